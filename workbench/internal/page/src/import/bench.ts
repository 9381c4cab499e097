// The files in hand, with what a person has said of them. They belong to no campaign until they are imported.
import { type Signal, signal } from "@preact/signals";
import { ask } from "../core/api";
import { kindOf } from "../core/channels";
import type { importing } from "../core/types";

export type Item = {
  file: importing.File;
  reading: importing.Reading;
  /** The ID of the file that it goes with, or "" for a first file. */
  goesWith: string;
  /** It is to be read, though it looks like no recording. */
  insisted?: boolean;
};

/** Undated files count as made in this order. */
export type Bench = Signal<Item[]>;

/** A first file, and any further ones of the same stops. */
export type Recording = [first: Item, ...further: Item[]];

export const newFiles: Bench = signal([]);
/** The ID of the first file whose recording is shown. */
export const shownID = signal("");

export const itemOf = (file: importing.File, goesWith = ""): Item => ({
  file,
  goesWith,
  reading: { file: file.id, choices: [], absent: [], rate_hz: "", join: "auto", offset_s: "" },
});

export const recordingsOf = (items: Item[]): Recording[] =>
  items
    .filter((item) => item.goesWith === "")
    .map((first) => [first, ...items.filter((item) => item.goesWith === first.file.id)]);

export function change(bench: Bench, id: string, by: Partial<Item>): void {
  bench.value = bench.value.map((item) => (item.file.id === id ? { ...item, ...by } : item));
}

export function changeReading(bench: Bench, id: string, by: Partial<importing.Reading>): void {
  const item = bench.value.find((one) => one.file.id === id);
  if (item) change(bench, id, { reading: { ...item.reading, ...by } });
}

export const isTime = (channel: string): boolean => kindOf(channel) === "time_s";

/**
 * The reader drops what it had found once it is told of a neighbour: the other parts of a split time, and the channels
 * that only a logger's settings name. So those become choices too.
 */
function implied(columns: importing.Column[], choice: importing.Choice): importing.Choice[] {
  const isSplitTime = isTime(choice.channel) && columns[choice.column - 1]?.channel === choice.channel;
  const stays = ({ channel, alias }: importing.Column) =>
    isTime(channel) ? isSplitTime && channel === choice.channel : channel !== "" && alias !== "";
  return columns.flatMap((one, i) =>
    stays(one) ? { column: i + 1, channel: one.channel, unit: "", scale: null } : [],
  );
}

/** A channel has one column, but a time may be split over several. */
export function choose(bench: Bench, item: Item, columns: importing.Column[], choice: importing.Choice): void {
  const choices = [choice];
  for (const other of [...item.reading.choices, ...implied(columns, choice)]) {
    const isRival = ({ column, channel }: importing.Choice) =>
      column === other.column || (channel === other.channel && channel !== "" && !isTime(channel));
    if (!choices.some(isRival)) choices.push(other);
  }
  choices.sort((a, b) => a.column - b.column);
  changeReading(bench, item.file.id, { choices, rate_hz: choice.channel === "time_s" ? "" : item.reading.rate_hz });
}

export const isToldMore = ({ choices, absent, rate_hz }: importing.Reading): boolean =>
  choices.length + absent.length > 0 || rate_hz.trim() !== "";

export const isHalfTyped = ({ scale }: importing.Choice): boolean =>
  !!scale && [...scale.raw, ...scale.value].some((text) => text.trim() === "");

/** A file that went with one of them stands by itself again. */
export function remove(bench: Bench, ids: string[]): void {
  bench.value = bench.value
    .filter((item) => !ids.includes(item.file.id))
    .map((item) => (ids.includes(item.goesWith) ? { ...item, goesWith: "" } : item));
  // What stays behind goes when slipbrake ends.
  ask("import/remove", { files: ids }, { campaign: "" }).catch(() => undefined);
}

export function moveBefore(bench: Bench, item: Item, other: Item): void {
  bench.value = bench.value.flatMap((one) => (one === item ? [] : one === other ? [item, other] : [one]));
}

let recovered = false;

/** After a reload, the files are still on the server. */
export async function recoverFiles(): Promise<void> {
  if (recovered) return;
  recovered = true;
  const files = await ask("import/files", {}, { campaign: "" }).catch(() => []);
  if (newFiles.value.length === 0) newFiles.value = files.map((file) => itemOf(file));
}
