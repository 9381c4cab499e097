// The one way in which any view reads and saves campaign.toml.
import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { ask, causeOf } from "../core/api";
import { language } from "../core/language";
import { campaignName } from "../core/place";
import { refreshCampaign, revision } from "../core/session";
import type { editing } from "../core/types";
import { tellOfNextStart } from "./NextStart";
import { askReason } from "./Reason";

/**
 * Null removes a key or a table, the next free index appends, and a date is {date: "2026-06-30"}.
 * Changes are made one after the other, so remove the entries of a list from the last to the first.
 */
export type Change = editing.Change;

/** The version is "" until the settings have come. `field` is the dotted path that the problem lies at. */
export type Settings = editing.Settings;

const none: Settings = { version: "", values: {}, problem: "", field: "", unfinished: false };
const latest = signal({ name: "", settings: none });

let asked = "";
// An answer that is overtaken by a later one, or by a save, is dropped.
let turns = 0;

async function load(name: string, question: string): Promise<void> {
  if (name === "" || question === asked) return;
  asked = question;
  const turn = ++turns;
  const settings = await ask("settings", {}, { campaign: name }).catch((error) => {
    const known = latest.peek();
    if (turn === turns) asked = "";
    return { ...(known.name === name ? known.settings : none), problem: causeOf(error) };
  });
  if (turn === turns) latest.value = { name, settings };
}

/** The settings of the campaign that is shown, also while they are invalid. They follow the file. */
export function useSettings(): Settings {
  const name = campaignName.value;
  const question = JSON.stringify([name, language.value, revision.value]);
  useEffect(() => void load(name, question), [question]);
  return latest.value.name === name ? latest.value.settings : none;
}

/** The page's latest saves, so that one which waited for another is no conflict. */
let lineage: string[] = [];
let queue: Promise<unknown> = Promise.resolve();

const shiftsIndexes = ({ path, value }: Change) =>
  Array.isArray(value) || (/^\d+$/.test(path.at(-1) ?? "") && typeof value === "object");

async function save(name: string, changes: Change[], version: string): Promise<boolean> {
  const send = (on: string, reason: string) =>
    ask("settings/save", { changes, version: on, reason }, { campaign: name });
  const base = lineage.includes(version) ? (lineage.at(-1) ?? "") : version;
  const trial = await send(base, "");
  const outcome = trial.saved ? trial : await askReason(trial, (reason) => send(trial.settings.version, reason));
  if (!outcome) return false;
  const earlier = lineage.includes(base) ? lineage : [base];
  lineage = base === "" || changes.some(shiftsIndexes) ? [] : [...earlier, outcome.settings.version];
  if (name !== campaignName.peek()) return true;
  if (outcome.at_next_start) tellOfNextStart();
  turns++;
  latest.value = { name, settings: outcome.settings };
  // Settings that are not complete yet have no evaluation.
  await refreshCampaign().catch(() => undefined);
  return true;
}

/**
 * Saves changes that were made on a version, or else on whatever the file says. If a figure would move it first asks
 * for a reason; false means that the person cancelled. It throws a `Refusal` whose field is the dotted path at fault,
 * or whose code is "conflict". Once it returns, `useSettings` and `campaign` show the change.
 */
export function saveSettings(changes: Change[], version = ""): Promise<boolean> {
  const name = campaignName.peek();
  const done = queue.then(() => save(name, changes, version));
  queue = done.catch(() => undefined);
  return done;
}
