// Where each recording stands, and what must still be asked to know.
import { computed, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { language } from "../core/language";
import { campaignName } from "../core/place";
import { allRuns } from "../core/runs";
import { campaign, campaignProblem } from "../core/session";
import type { importing } from "../core/types";
import { type Answer, answerTo, type Question, want } from "./answers";
import { type Item, isHalfTyped, isToldMore, type Recording } from "./bench";

/** By campaign: the series that takes the runs, if their speed is not to decide. */
export const chosenSeries = signal<Record<string, string>>({});

const importedRuns = computed(() => allRuns.value.filter((run) => run.reading));

/** A run that is being recorded changes no preview, and so costs no new reading. */
const campaignState = computed(() => {
  const { vehicle, loads, series } = campaign.value?.evaluation.inputs ?? {};
  const runs = importedRuns.value.map((run) => [run.id, run.reading, run.status === "discarded"]);
  return JSON.stringify([vehicle, loads, series, runs, campaignProblem.value]);
});

/** A scale that is half typed is left out, so that the columns still follow the other choices. */
function inspecting({ reading }: Item): Question<"import/inspect"> {
  const choices = reading.choices.map((choice) => (isHalfTyped(choice) ? { ...choice, scale: null } : choice));
  const request = { reading: { ...reading, choices, join: "", offset_s: "" } };
  return { slot: `columns ${reading.file}`, route: "import/inspect", request, campaign: "", given: language.value };
}

const previewing = (recording: Recording, series: string): Question<"import/preview"> => ({
  slot: `stops ${recording.map((item) => item.file.id).join(" ")}`,
  route: "import/preview",
  request: { series, files: recording.map((item) => item.reading) },
  campaign: campaignName.value,
  given: [language.value, campaignState.value],
});

/** What the files would give if they aligned themselves, to hold a stated offset against. */
function aligning([first, ...further]: Recording, series: string): Question<"import/preview"> | undefined {
  if (further.every(({ reading }) => reading.join === "auto")) return undefined;
  const aligned = further.map((item) => ({ ...item, reading: { ...item.reading, join: "auto", offset_s: "" } }));
  const question = previewing([first, ...aligned], series);
  return { ...question, slot: `aligned ${question.slot}` };
}

export const inspectionOf = (item: Item): Answer<importing.Inspection> => answerTo(inspecting(item));

/** As with the command, a file that was imported with choices needs none again to be known. */
function importedAs([{ file, reading }, ...further]: Recording): string[] {
  if (further.length > 0 || isToldMore(reading)) return [];
  const wasTold = (files: { maps?: string[]; scales?: string[] }[]) =>
    files.length > 1 || files.some(({ maps = [], scales = [] }) => maps.length + scales.length > 0);
  const hasIt = (files: { sha256: string }[]) => files.some((one) => one.sha256 === file.sha256);
  return importedRuns.value
    .filter(({ reading: own }) => own && hasIt(own.files) && wasTold(own.files))
    .map((run) => run.id);
}

export type Standing = {
  recording: Recording;
  state: "reading" | "results" | "stray" | "imported" | "unread" | "unmeasured" | "otherwise" | "ready";
  /** The runs that it is in the campaign as. */
  known: string[];
  /** How many runs it would add. */
  fresh: number;
  preview: Answer<importing.Preview>;
  /** The preview with every offset found by itself, where one is stated and that is known. */
  aligned?: importing.Preview;
  /** They are open, or their answers are in use. */
  questions: Question[];
};

/** With `again`, the files are a run's own, and that they are in the campaign is no obstacle. */
export function standingOf(recording: Recording, series: string, again = false): Standing {
  const [first] = recording;
  const question = previewing(recording, series);
  const preview = answerTo(question);
  const inspections = recording.map(inspectionOf);
  const known = again ? [] : importedAs(recording);
  const alignment = aligning(recording, series);
  const yardstick = alignment && answerTo(alignment);
  const aligned = yardstick?.loading || yardstick?.problem ? undefined : yardstick?.reply;
  const base = { recording, known, fresh: 0, preview, aligned, questions: recording.map<Question>(inspecting) };
  const kind = first.insisted || again || recording.length > 1 ? "" : inspections[0]?.reply?.kind;
  if (known.length > 0) return { ...base, state: "imported" };
  if (kind === "results" || kind === "stray") return { ...base, state: kind };
  if (inspections.some((one) => one.loading)) return { ...base, state: "reading" };
  const isUnsettled = recording.some((item) => item.reading.choices.some(isHalfTyped));
  if (isUnsettled || inspections.some((one) => one.problem || one.reply?.problem)) return { ...base, state: "unread" };
  const isEvaluated = campaignName.value === "" || campaign.value !== undefined || campaignProblem.value !== "";
  if (isEvaluated) base.questions.push(question);
  const found = preview.reply;
  if (preview.loading) return { ...base, state: "reading" };
  if (alignment) base.questions.push(alignment);
  if (preview.problem || !found || found.problem) return { ...base, state: "unmeasured" };
  if (!again && found.read_otherwise.length > 0) return { ...base, state: "otherwise", known: found.read_otherwise };
  const had = found.stops.flatMap((stop) => stop.known || []);
  return { ...base, state: "ready", known: had, fresh: found.stops.length - had.length };
}

/** These hold up the import of all, since each may be a run. */
export const needsAttention = ({ state }: Standing): boolean => ["unread", "unmeasured", "otherwise"].includes(state);

export function useAnswers(standings: Standing[]): void {
  useEffect(() => want(standings.flatMap((standing) => standing.questions)));
}
