import { computed } from "@preact/signals";
import { campaign } from "./session";
import type { analysis } from "./types";

/** A run with its key, which is what amendments and links call it. */
export type Run = analysis.RunResult & { key: string };

/** Every run: those of each series in the order made, then those in none. */
export const allRuns = computed<Run[]>(() => {
  const shown = campaign.value;
  if (!shown) return [];
  const { series, unassigned } = shown.evaluation;
  const runs = [...series.flatMap((one) => one.runs), ...unassigned];
  return runs.map((run) => ({ ...run, key: shown.keys[`${run.origin} ${run.id}`] ?? run.id }));
});
