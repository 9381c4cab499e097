/** The element of a dotted path, or else of the nearest thing that holds it. */
function elementOf(path: string): HTMLElement | null {
  const marked = (more: string) => document.querySelector<HTMLElement>(`[data-path="${CSS.escape(path)}"]${more}`);
  // A key may have an editor of its own beside its field, which then leads unless the field is at fault.
  const found = marked(":has([aria-invalid=true])") ?? marked("[data-leads]") ?? marked("");
  return found ?? (path.includes(".") ? elementOf(path.slice(0, path.lastIndexOf("."))) : null);
}

/** Unfolds, shows and focuses the field of a dotted path. */
export function reveal(path: string): void {
  const found = elementOf(path);
  if (!found) return;
  for (let fold = found.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
  }
  // An entry that was folded has yet to draw its fields.
  if (found.matches("details:not(:has(> div))")) {
    found.addEventListener("toggle", () => revealSoon(path), { once: true });
    return;
  }
  const enabled = (selector: string) => found.querySelector<HTMLElement>(`:is(${selector}):enabled`);
  (enabled("input:not([type=file]), select, textarea") ?? enabled("button"))?.focus({ preventScroll: true });
  found.scrollIntoView({ block: found.offsetHeight > innerHeight / 2 ? "start" : "center" });
}

/** As `reveal`, once the page has been drawn anew. */
export const revealSoon = (path: string): void => void setTimeout(reveal, 0, path);
