import { type Signal, signal } from "@preact/signals";
import { campaignName } from "../core/place";

/** Gives the shown campaign's draft, which outlives the view. */
export function drafts<Draft>(blank: () => Draft): () => Signal<Draft> {
  const byCampaign = new Map<string, Signal<Draft>>();
  return () => {
    const draft = byCampaign.get(campaignName.value) ?? signal(blank());
    byCampaign.set(campaignName.value, draft);
    return draft;
  };
}
