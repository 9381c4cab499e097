import { type Signal, signal } from "@preact/signals";
import { campaignName } from "../core/place";

/** Makes a store of what is half done, by campaign and key, which outlives a dialog and the view. */
export function drafts<Draft>(blank: Draft): (key: string) => Signal<Draft> {
  const all = new Map<string, Signal<Draft>>();
  return (key) => {
    const name = JSON.stringify([campaignName.value, key]);
    const draft = all.get(name) ?? signal(blank);
    all.set(name, draft);
    return draft;
  };
}
