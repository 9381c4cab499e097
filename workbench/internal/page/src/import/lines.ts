// The lines of this view's charts.
import type { Line } from "../chart/Chart";
import { lineOf, nthLook } from "../chart/looks";
import { kindOf } from "../core/channels";
import type { curves } from "../core/types";
import { nameOf } from "./channels";

/** The curves of one file, and what to add to their times. */
export type Drawn = { name: string; curves: curves.Curve[]; shiftS: number };

/** A channel that comes again gets another look, and with several files each line says whose it is. */
export function linesOf(files: Drawn[]): Line[] {
  const all = files.flatMap((file) => file.curves.map((curve) => ({ ...file, curve, kind: kindOf(curve.name) })));
  const hasSpeed = all.some(({ kind }) => kind === "speed_kmh");
  const shown = all.filter(({ kind }) => kind !== "distance_m" || !hasSpeed);
  // The first line's axis is the left one.
  shown.sort((a, b) => Number(b.kind === "speed_kmh") - Number(a.kind === "speed_kmh"));
  let repeats = 0;
  return shown.map(({ name, curve, shiftS, kind }, i) => ({
    ...lineOf({ ...curve, x: curve.x.map((timeS) => timeS + shiftS) }),
    ...(shown.findIndex((other) => other.kind === kind) < i ? nthLook([1, 4, 6, 5][repeats++ % 4] ?? 0) : {}),
    label: files.length > 1 ? `${nameOf(curve.name)} (${name})` : nameOf(curve.name),
  }));
}

/** The first and the last time of some curves. */
export function spanOf(all: curves.Curve[]): [fromS: number, toS: number] {
  const ends = all.flatMap(({ x }) => [...x.slice(0, 1), ...x.slice(-1)]);
  return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, 0];
}
