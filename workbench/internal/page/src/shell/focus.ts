// A control that is removed or disabled drops the focus, and a person at the keyboard then has no place on the page.

/** The control that had the focus last, and then all that held it, outwards. */
let trail: HTMLElement[] = [];
/** The same, for the last control outside any dialog. */
let beneath: HTMLElement[] = [];
/** Has the focus in place of a control that cannot take it. */
let standIn: HTMLElement | undefined;
/** After a touch, a field that took the focus back would bring up the screen's keyboard. */
let byKeyboard = false;

function remember({ target }: FocusEvent): void {
  if (!(target instanceof HTMLElement) || target === standIn) return;
  trail = [];
  for (let node: HTMLElement | null = target; node; node = node.parentElement) trail.push(node);
  if (!target.closest("dialog")) beneath = trail;
}

function takesFocus(node: HTMLElement): boolean {
  node.focus({ preventScroll: true });
  return document.activeElement === node && !node.matches(":disabled");
}

function standsIn(node: HTMLElement): boolean {
  standIn = node;
  if (node.tabIndex < 0 && !node.hasAttribute("tabindex")) {
    node.tabIndex = -1;
    node.addEventListener("blur", () => node.removeAttribute("tabindex"), { once: true });
  }
  return takesFocus(node);
}

function recover(): void {
  const active = document.activeElement;
  const isDropped = active === document.body || active === standIn || active?.matches(":disabled");
  if (!byKeyboard || !isDropped || !document.hasFocus()) return;
  if (trail.some((node) => node.matches("dialog:not([open])"))) trail = beneath;
  const [control, ...holders] = trail;
  if (!control || takesFocus(control) || active === standIn) return;
  holders.some((node) => node.isConnected && standsIn(node));
}

/** Takes the keyboard to a part that is new, unless that has put the focus on a field of its own. */
export function leadInto(part: HTMLElement): void {
  if (!byKeyboard || part.contains(document.activeElement)) return;
  trail = [];
  standsIn(part);
}

/** Gives a dropped focus back to its control, or until then to what holds that. It returns its own undoing. */
export function keepFocus(): () => void {
  const ending = new AbortController();
  const options = { capture: true, signal: ending.signal };
  const heed = ({ type }: Event) => {
    byKeyboard = type === "keydown";
  };
  addEventListener("keydown", heed, options);
  addEventListener("pointerdown", heed, options);
  addEventListener("focusin", remember, options);
  // Not at once: a field that is left may show its error while the focus is still on its way to the next.
  const changes = new MutationObserver(() => setTimeout(recover));
  changes.observe(document.body, { subtree: true, childList: true, attributeFilter: ["disabled"] });
  return () => {
    ending.abort();
    changes.disconnect();
  };
}
