// What is typed for a run and not yet saved. It outlasts a new run, a dialog that is closed, and the view.
import { computed, signal } from "@preact/signals";
import { campaignName } from "../core/place";

/** By field. */
export type Draft = Record<string, string>;

const drafts = signal<{ campaign: string; key: string; draft: Draft }[]>([]);
const own = computed(() => drafts.value.filter(({ campaign }) => campaign === campaignName.value));

export const draftOf = (key: string): Draft => own.value.find((one) => one.key === key)?.draft ?? {};

export function putDraft(key: string, draft: Draft): void {
  const campaign = campaignName.peek();
  const others = drafts.value.filter((one) => one.campaign !== campaign || one.key !== key);
  drafts.value = Object.keys(draft).length > 0 ? [...others, { campaign, key, draft }] : others;
}

/** Changes some fields of a draft. An undefined text takes its field out. */
export function changeDraft(key: string, changes: Record<string, string | undefined>): void {
  const all = Object.entries({ ...draftOf(key), ...changes });
  putDraft(key, Object.fromEntries(all.flatMap(([field, text]) => (text === undefined ? [] : [[field, text]]))));
}

/** The keys of the runs for which something waits to be saved. A reason alone is nothing to save. */
export const draftedKeys = computed(() =>
  own.value.filter(({ draft }) => Object.keys(draft).some((field) => !field.endsWith("reason"))).map(({ key }) => key),
);
