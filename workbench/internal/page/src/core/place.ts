// Where the page is: the address's fragment, so that Back, a reload and a link all work.
import { computed, signal } from "@preact/signals";

export const views = ["campaigns", "setup", "rig", "track", "runs", "import", "result", "compare", "calc"] as const;
export type View = (typeof views)[number];
type Details = Record<string, string>;

const fragment = signal(location.hash);
addEventListener("hashchange", () => {
  fragment.value = location.hash;
});

const parts = computed(() => new URLSearchParams(fragment.value.slice(1)));

/** Undefined until the server has said what it was opened on. */
export const view = computed(() => views.find((name) => name === parts.value.get("view")));

/** The folder of the campaign that is shown, or "". */
export const campaignName = computed(() => parts.value.get("campaign") ?? "");

/** What a link asks of a view, such as its run or field. */
export const detail = (name: string): string => parts.value.get(name) ?? "";

/** A link to a view of the same campaign, unless the details name another. */
export function link(to: View, details: Details = {}): string {
  const all = Object.entries({ view: to, campaign: campaignName.value, ...details });
  return `#${new URLSearchParams(all.filter(([, value]) => value !== ""))}`;
}

export function go(to: View, details: Details = {}): void {
  location.hash = link(to, details);
  fragment.value = location.hash;
}

/** As `go`, with no step for Back. */
export function replacePlace(to: View, details: Details = {}): void {
  history.replaceState(null, "", link(to, details));
  fragment.value = location.hash;
}
