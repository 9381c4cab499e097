// What the analyst has chosen to look at. It outlasts a visit to another view.
import { computed, signal } from "@preact/signals";
import { nthLook } from "../chart/looks";
import { campaignName, replacePlace } from "../core/place";
import { allRuns, type Run } from "../core/runs";
import { campaign } from "../core/session";

type Choice = {
  /** The keys of the runs that are drawn and amended, and of the one among them whose figures are shown. */
  keys?: string[];
  key?: string;
  /** The check whose evidence is shown. */
  check?: string;
  movingTrigger?: boolean;
  overDistance?: boolean;
  panes?: string[];
  main?: "chart" | "table" | "record";
  side?: "list" | "amend";
  /** The chart takes the room of the list too. */
  wide?: boolean;
  /** A phone has room for only one of the two. */
  sideInFront?: boolean;
};

const byCampaign = signal<Record<string, Choice>>({});

export const choice = computed<Choice>(() => byCampaign.value[campaignName.value] ?? {});

export function choose(change: Choice): void {
  byCampaign.value = { ...byCampaign.peek(), [campaignName.peek()]: { ...choice.peek(), ...change } };
}

/** Imported runs may have no date, so it goes by the number that each was saved under. */
function newestOf(runs: Run[]): Run | undefined {
  const tests = runs.filter((run) => run.status !== "discarded");
  const number = (run: Run) => (run.stop ? Number(run.id.slice(1)) : 0);
  return (tests.length > 0 ? tests : runs).toSorted((a, b) => number(a) - number(b)).at(-1);
}

/** Until a person chooses or types, the view follows the newest run. */
export const shownRun = computed(
  () => allRuns.value.find((run) => run.key === choice.value.key) ?? newestOf(allRuns.value),
);

export const chosenRuns = computed(() =>
  allRuns.value.filter((run) => run === shownRun.value || choice.value.keys?.includes(run.key)),
);

export const isChosen = (run: Run): boolean => chosenRuns.value.includes(run);

export const lookOf = (run: Run) => nthLook(chosenRuns.value.filter((other) => other.stop).indexOf(run));

export function chooseRuns(keys: string[], key = keys.at(-1)): void {
  if (key === undefined) return;
  // A check and a trigger are those of one run.
  choose({ keys, key, ...(keys.length > 1 && { check: undefined, movingTrigger: false }) });
  replacePlace("runs", { run: key });
}

const chosenKeys = () => chosenRuns.value.map((run) => run.key);

/** Keeps a new run from taking the view away. */
export const holdChoice = () => chooseRuns(chosenKeys(), shownRun.value?.key);

/** One of an overlay comes to the front; any other is shown alone. */
export const showRun = (run: Run) => chooseRuns(isChosen(run) ? chosenKeys() : [run.key], run.key);

export function tickRun(run: Run, ticked: boolean): void {
  const others = chosenKeys().filter((key) => key !== run.key);
  const shown = shownRun.value?.key;
  if (ticked) chooseRuns([...others, run.key], shown);
  else if (others.length > 0) chooseRuns(others, shown === run.key ? undefined : shown);
  else holdChoice();
}

export const groups = computed(() => {
  const { series = [], unassigned = [] } = campaign.value?.evaluation ?? {};
  const withKeys = (runs: { id: string; origin: string }[]) =>
    allRuns.value.filter((run) => runs.some(({ id, origin }) => id === run.id && origin === run.origin));
  const all = series.map((one) => ({ id: one.id, series: one as typeof one | undefined, runs: withKeys(one.runs) }));
  return unassigned.length > 0 ? [...all, { id: "", series: undefined, runs: withKeys(unassigned) }] : all;
});

export type Group = (typeof groups.value)[number];

/** What was no test stays out of an overlay, unless there is nothing else. */
export function testsOf({ runs }: Group): Run[] {
  const tests = runs.filter((run) => run.status !== "discarded");
  return tests.length > 0 ? tests : runs;
}

export const chooseGroup = (group: Group) => chooseRuns(testsOf(group).map((run) => run.key));

/** The amendment that holds for a field of a run, or "". */
export const inForce = (run: Run, field: string): string =>
  campaign.value?.evaluation.amendments.findLast((a) => a.run === run.key && a.field === field)?.new ?? "";
