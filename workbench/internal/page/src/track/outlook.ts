// What the server says that this view should show and offer.
import { computed, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { ask } from "../core/api";
import { language } from "../core/language";
import { campaignName } from "../core/place";
import { allRuns, type Run } from "../core/runs";
import { campaign, isRecording, recorder, refreshCampaign } from "../core/session";
import type { track } from "../core/types";

/** Another browser may set the wind, and a day may end, with no change to the campaign. */
const pollMs = 1500;

export const outlook = signal<track.Outlook | undefined>(undefined);
export const chosenSeries = computed(() => recorder.value?.series ?? "");

export const runOf = (key: string | undefined): Run | undefined => allRuns.value.find((run) => run.key === key);

// An answer that is overtaken by a later one is dropped.
let turns = 0;
let shownTurn = 0;

async function refreshOutlook(): Promise<void> {
  const [turn, name] = [++turns, campaignName.peek()];
  // The shell tells of a server that is gone.
  const fresh = await ask("track/outlook", {}, { signal: AbortSignal.timeout(20000) }).catch(() => undefined);
  if (!fresh || turn < shownTurn || name !== campaignName.peek()) return;
  shownTurn = turn;
  // One that is ahead of the evaluation is asked for again when that has come.
  if (fresh.last !== "" && !runOf(fresh.last)) return;
  if (JSON.stringify(fresh) !== JSON.stringify(outlook.peek())) outlook.value = fresh;
}

/** Lets what follows a change see its effect. The change stands, whatever becomes of this. */
export async function refresh(): Promise<void> {
  await refreshCampaign().catch(() => undefined);
  await refreshOutlook();
}

export function useOutlook(): void {
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let following = true;
    async function poll() {
      await refreshOutlook();
      if (following) timer = setTimeout(poll, pollMs);
    }
    poll();
    return () => {
      following = false;
      clearTimeout(timer);
    };
  }, [campaign.value, chosenSeries.value, isRecording.value, language.value]);
  useEffect(
    () => () => {
      shownTurn = ++turns;
      outlook.value = undefined;
    },
    [],
  );
}
