// What every view shares: the present moment, which is asked for five times a second, and the campaign's evaluation.
import { batch, computed, effect, signal } from "@preact/signals";
import { ask, causeOf, Refusal } from "./api";
import { language, terms } from "./language";
import { campaignName, replacePlace, view } from "./place";
import type { overview } from "./types";

const pollMs = 200;
const lostMs = 1500;
const retryMs = 2000;
/** A connection that has died without a word gives no error. A slow one gets twice as long at each try. */
const firstPatienceMs = 10_000;

/** The latest answer. It changes all the time, so read one of the values that are derived from it. */
export const session = signal<overview.Session | undefined>(undefined);
export const recorder = computed(() => session.value?.recorder ?? undefined);
export const isRecording = computed(() => recorder.value !== undefined);
/** The campaign that is being recorded, which need not be the one that is shown. */
export const recordingName = computed(() => session.value?.recording ?? "");
export const isGuest = computed(() => session.value?.guest ?? false);
export const canRecord = computed(() => (session.value?.can_record ?? false) && !isGuest.value);
/** Changes with any file of the campaign. */
export const revision = computed(() => session.value?.revision ?? "");

/** For how long the server has been silent, in whole seconds; 0 while it answers. All live values are then stale. */
export const silentS = signal(0);
export const isLost = computed(() => silentS.value > 0);
/** Why the server refuses even the present moment. */
export const refusal = signal("");

export const campaign = signal<overview.Campaign | undefined>(undefined);
/** Why the campaign cannot be evaluated. Any evaluation that is shown is then out of date. */
export const campaignProblem = signal("");

/** The steady clock stands still while a tablet sleeps, and the wall clock may be set back, so an age takes both. */
const now = () => ({ steadyMs: performance.now(), wallMs: Date.now() });
const ageMs = (then: ReturnType<typeof now>) => Math.max(performance.now() - then.steadyMs, Date.now() - then.wallMs);

let heard = now();
let patienceMs = firstPatienceMs;
let loaded = "";
let loading = false;

const pause = (ms: number) => new Promise((resume) => setTimeout(resume, ms));

/** Fetches the evaluation now, so that what follows a change sees its effect. */
export async function refreshCampaign(): Promise<void> {
  await fetchCampaign({});
}

/** Says whether the answer was still wanted. */
async function fetchCampaign(options: { signal?: AbortSignal }): Promise<boolean> {
  const [name, inLanguage] = [campaignName.peek(), language.peek()];
  const turn = ++turns;
  const fresh = await ask("campaign", {}, options);
  if (name !== campaignName.peek() || inLanguage !== language.peek()) return false;
  if (turn < shownTurn) return true;
  shownTurn = turn;
  batch(() => {
    campaign.value = fresh;
    campaignProblem.value = "";
  });
  return true;
}

// An answer that is overtaken by a later one is dropped.
let turns = 0;
let shownTurn = 0;

async function loadCampaign(wanted: string): Promise<void> {
  const name = campaignName.peek();
  const signal = AbortSignal.timeout(patienceMs);
  loading = true;
  // Taking away a faulty file brings back a revision that was loaded before.
  loaded = "";
  try {
    if (await fetchCampaign({ signal })) loaded = wanted;
    patienceMs = firstPatienceMs;
  } catch (error) {
    // A first evaluation may take long, and nothing is shown meanwhile that could be out of date.
    const isOnlySlow = signal.aborted && campaign.peek() === undefined;
    if (name === campaignName.peek() && !isOnlySlow) campaignProblem.value = causeOf(error);
    if (signal.aborted) patienceMs *= 2;
    else await pause(retryMs);
  }
  loading = false;
}

/** Opens the view that suits what slipbrake was started for. A tablet follows the campaign that it may see. */
function settle({ current, recording, guest }: overview.Session): void {
  const first = recording || guest ? "track" : "runs";
  if (view.peek() === undefined) replacePlace(current || guest ? first : "campaigns", { campaign: current });
  else if (guest && campaignName.peek() !== current) replacePlace(first, { campaign: current });
}

async function askPresent(name: string): Promise<overview.Session> {
  const signal = AbortSignal.timeout(5000);
  try {
    const present = await ask("live", {}, { campaign: name, signal });
    refusal.value = "";
    return present;
  } catch (error) {
    refusal.value = error instanceof Refusal ? error.message : "";
    if (!(error instanceof Refusal) || name === "") throw error;
    // The campaign may be gone, or no longer the tablet's.
    return ask("live", {}, { campaign: "", signal });
  }
}

async function poll(): Promise<void> {
  const name = campaignName.peek();
  const asked = now();
  const present = await askPresent(name).catch(() => undefined);
  // An answer that was long on its way is stale when it comes.
  if (present) heard = ageMs(asked) > lostMs ? asked : now();
  if (present && name === campaignName.peek()) {
    session.value = present;
    const wanted = JSON.stringify([name, language.peek(), present.revision]);
    if (present.revision && wanted !== loaded && !loading) loadCampaign(wanted);
    settle(present);
  }
  setTimeout(poll, present && name !== campaignName.peek() ? 0 : pollMs);
}

/** Nothing of one campaign may show under the name of another. */
function forgetCampaign(): void {
  const present = session.peek();
  loaded = "";
  campaign.value = undefined;
  campaignProblem.value = "";
  if (present) session.value = { ...present, recorder: null, revision: "" };
}

async function loadTerms(wanted: string): Promise<void> {
  const all = await ask("terms", {}, { campaign: "" }).catch(() => undefined);
  if (wanted !== language.peek()) return;
  if (all) terms.value = all;
  else setTimeout(loadTerms, retryMs, wanted);
}

function judgeSilence(): void {
  const silentMs = ageMs(heard);
  silentS.value = silentMs > lostMs ? Math.round(silentMs / 1000) : 0;
}

export function followServer(): void {
  campaignName.subscribe(forgetCampaign);
  effect(() => void loadTerms(language.value));
  // This has its own clock, since a request that hangs gives no error for a while.
  setInterval(judgeSilence, 250);
  // A hidden tab's timers are slowed, so what it shows on its return may be a minute old.
  document.addEventListener("visibilitychange", judgeSilence);
  poll();
}
