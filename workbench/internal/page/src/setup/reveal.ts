/** Unfolds, shows and focuses the field of a dotted path, or else the nearest thing that holds it. */
export function reveal(path: string): void {
  const marked = (more: string) => document.querySelector<HTMLElement>(`[data-path="${CSS.escape(path)}"]${more}`);
  // A key may have an editor of its own beside its field, which then leads unless the field is at fault.
  const found = marked(":has([aria-invalid=true])") ?? marked("[data-leads]") ?? marked("");
  if (!found) {
    if (path.includes(".")) reveal(path.slice(0, path.lastIndexOf(".")));
    return;
  }
  for (let fold = found.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
  }
  const enabled = (selector: string) => found.querySelector<HTMLElement>(`:is(${selector}):enabled`);
  (enabled("input, select, textarea") ?? enabled("button"))?.focus({ preventScroll: true });
  found.scrollIntoView({ block: found.offsetHeight > innerHeight / 2 ? "start" : "center" });
}

/** As `reveal`, once the page has been drawn anew. */
export const revealSoon = (path: string): void => void setTimeout(reveal, 0, path);
