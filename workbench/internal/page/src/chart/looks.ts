import { channelName, kindOf, unitOf } from "../core/channels";
import type { curves } from "../core/types";
import type { Line } from "./Chart";

/** Each line has its own dashes too, for those who cannot tell the colours apart. */
export type Look = { colour: string; dash: number[]; width: number };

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
