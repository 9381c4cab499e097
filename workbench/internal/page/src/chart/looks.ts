import { channelName, kindOf, unitOf } from "../core/channels";
import type { curves } from "../core/types";
import type { Line, Look } from "./lines";

export type { Look };

const byKind: Record<string, Look> = {
  speed_kmh: { colour: "#111b27", dash: [], width: 2.5 },
  cylinder_bar: { colour: "#b3161b", dash: [10, 5], width: 2.5 },
  pipe_bar: { colour: "#0b57b8", dash: [3, 4], width: 2.5 },
};
const other: Look = { colour: "#0b6630", dash: [], width: 1.5 };

/** A channel as every chart shows it. A trigger is 0 or 1, and borrows the axis of the pressures. */
export const lineOf = ({ name, x, y }: curves.Curve): Line => ({
  ...(byKind[kindOf(name)] ?? other),
  label: channelName(name),
  unit: kindOf(name) === "trigger" ? "bar" : unitOf(name),
  x,
  y,
});

/** Dark enough for sunlight, and apart for those who confuse red and green. */
const colours = ["#111b27", "#d55e00", "#0072b2", "#00875f", "#b0489a", "#a07400", "#5b3fc4", "#b3161b"];
const dashes = [[], [12, 5], [3, 4], [14, 4, 3, 4], [7, 7], [22, 6], [9, 3, 3, 3, 3, 3]];

/** The look of one among several lines of a kind. The two lists differ in length, so 56 looks pass before one recurs. */
export const nthLook = (n: number): Look => ({
  colour: colours[n % colours.length] ?? "",
  dash: dashes[n % dashes.length] ?? [],
  width: 2,
});
