// What is half typed stays with the runs that it was begun for.
import { computed, signal } from "@preact/signals";
import { ask } from "../core/api";
import { campaignName } from "../core/place";
import type { Run } from "../core/runs";
import { refreshCampaign } from "../core/session";
import { holdChoice } from "./choice";

export type Texts = Record<string, string>;
type Draft = { campaign: string; keys: string[]; texts: Texts };

const all = signal<Record<string, Draft>>({});

export const unsaved = computed(() =>
  Object.values(all.value).filter(
    ({ campaign, texts }) => campaign === campaignName.value && Object.keys(texts).length,
  ),
);

/** One form's texts for some runs. Setting a text to undefined takes it out. */
export function draftOf(form: string, runs: Run[]) {
  const [campaign, keys] = [campaignName.value, runs.map((run) => run.key).toSorted()];
  const id = JSON.stringify([campaign, form, keys]);
  const texts = all.value[id]?.texts ?? {};
  function put(changes: Partial<Texts>) {
    const merged = Object.entries({ ...all.peek()[id]?.texts, ...changes });
    const kept = merged.flatMap(([name, text]) => (text === undefined ? [] : [[name, text]]));
    all.value = { ...all.peek(), [id]: { campaign, keys, texts: Object.fromEntries(kept) } };
  }
  return {
    texts,
    set(changes: Partial<Texts>) {
      holdChoice();
      put(changes);
    },
    /** Takes out these texts, but none that was typed since. */
    clear() {
      const now = all.peek()[id]?.texts ?? {};
      const same = Object.keys(texts).filter((name) => now[name] === texts[name]);
      put(Object.fromEntries(same.map((name) => [name, undefined])));
    },
    /** Puts changes on record for these runs, wherever the view has turned meanwhile. */
    async amend(changes: Texts, first = false) {
      await ask("amend", { runs: keys, changes, reason: texts.reason ?? "", first }, { campaign });
      await refreshCampaign().catch(() => undefined);
    },
  };
}
