// What a column may be taken for, and in which units.
import { channelName, kindOf } from "../core/channels";
import { capital } from "../core/language";
import type { importing } from "../core/types";
import { isTime } from "./bench";
import { column as say } from "./columnWords";

type Option = [value: string, text: string];

export function nameOf(channel: string): string {
  if (channel === "") return say.unused();
  if (channel === "speed_kmh.wheel") return say.wheel();
  if (channel === "event_age_s") return say.eventAge();
  if (isTime(channel)) return channel === "time_s" ? say.time() : say.groupTime({ nth: channel.slice(7) });
  return channelName(channel);
}

/** Beside those in use, there is always one more cylinder and one more time. */
export function channelOptions(inUse: string[], takesTime: boolean): Option[] {
  function withNext(kind: string): string[] {
    const all = [kind];
    while (inUse.includes(all.at(-1) ?? "")) all.push(`${kind}.${all.length + 1}`);
    return all;
  }
  const [time = "", ...groupTimes] = takesTime ? withNext("time_s") : [];
  const usual = ["speed_kmh", "distance_m", ...withNext("cylinder_bar"), "pipe_bar", "trigger"];
  const all = ["", time, ...usual, "speed_kmh.wheel", "event_age_s", ...groupTimes];
  const others = inUse.filter((channel) => takesTime || !isTime(channel));
  return [...new Set([...all, ...others])].map((channel) => [channel, nameOf(channel)]);
}

const pressures = ["bar", "mbar", "kPa", "MPa", "Pa", "psi"];
const units: Record<string, string[]> = {
  speed_kmh: ["km/h", "m/s", "mph", "knots", "mm/s", "cm/s"],
  distance_m: ["m", "km", "cm", "mm", "ft"],
  cylinder_bar: pressures,
  pipe_bar: pressures,
  event_age_s: ["s", "ms", "µs"],
  time_s: ["s", "ms", "µs", "ns", "min", "h"],
};

/** Stands in the list of units. */
export const byScale = "scale";

/** A column in volts or the like gets no unit to choose: to call it bar would give a figure that looks right. */
export function unitOptions(channel: string, column: importing.Column, chosen: string): Option[] {
  const own = column.unit ? say.asInFile({ unit: column.unit }) : column.unfit ? say.chooseUnit() : say.asItStands();
  const dates: Option[] = [
    ["hhmmss", say.hhmmss()],
    ["dmy", say.dmy()],
    ["mdy", say.mdy()],
    ["ymd", say.ymd()],
  ];
  const plain = (column.raw ? [] : (units[kindOf(channel)] ?? [])).map<Option>((unit) => [unit, unit]);
  const all: Option[] = [["", own], ...plain, ...(isTime(channel) ? dates : [[byScale, say.byScale()] as Option])];
  return all.some(([value]) => value === chosen) ? all : [...all, [chosen, chosen]];
}

const codes =
  /(?<![\w"“„«/.]|« )(?:time_s|speed_kmh|distance_m|cylinder_bar|pipe_bar|event_age_s)(?:\.\w+)?(?![\w"”“»])/g;

/** A server's sentence with its channels in words. One in quotes is a header of the user's. */
export const worded = (text: string): string => text.replace(codes, nameOf);

/** A message may begin with a file's name, which keeps its case. */
export const sentence = (text: string): string =>
  worded(/^\S*[._/\d]|^[^:;]*\.\p{L}/u.test(text) ? text : capital(text));
