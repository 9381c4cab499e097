// Which channels, stretch and marks show what each check rests on. The marks are those that the analysis found.
import type { Mark, Range } from "../chart/lines";
import { channelName, kindOf } from "../core/channels";
import { figure, quantity } from "../core/numbers";
import type { runs } from "../core/types";
import { checkName } from "./Checks";
import { apart, deceleration, pressure, speed } from "./panes";
import { charted, markNames } from "./words";

type Evidence = {
  panes: string[];
  marks: string[];
  /** The seconds that are shown before the first mark, and after the last. */
  marginS: Range;
};

const ends = ["standstill", "end", "final-speed"];
const wholeStop: Evidence = { panes: [], marks: ["trigger", ...ends], marginS: [4, 3] };

const byCheck: Record<string, Evidence> = {
  application: {
    panes: [pressure, "trigger", speed],
    marks: ["trigger", "contact", "pipe-fall", "first-air"],
    marginS: [1, 1.5],
  },
  // A brake takes up to 20 s to release, and the check looks back for 30 s.
  released: { panes: [pressure, speed, deceleration], marks: ["trigger"], marginS: [30, 2] },
  clocks: { panes: [pressure, deceleration, speed], marks: ["trigger", "first-air", "knee"], marginS: [3, 6] },
  speed: { ...wholeStop, panes: [speed, apart] },
  motion: { ...wholeStop, panes: [speed, deceleration, pressure] },
  filling: { panes: [pressure], marks: ["trigger", "first-air", "filled"], marginS: [1, 6] },
};

export const evidenceOf = (check = ""): Evidence => (Object.hasOwn(byCheck, check) && byCheck[check]) || wholeStop;

/** With no check, the whole stop shows what any of them suspects. */
const foundFor = (marks: runs.Mark[], check: string | undefined) =>
  marks.filter((m) => (m.kind === "suspect" ? !check || m.check === check : evidenceOf(check).marks.includes(m.kind)));

/** The panes that a check needs beside its usual ones, such as the count of satellites. */
export const suspectPanes = (chart: runs.Chart | undefined, check: string): string[] =>
  foundFor(chart?.marks ?? [], check)
    .map((mark) => (mark.kind === "suspect" ? kindOf(mark.channel) : ""))
    .filter((pane) => chart?.panes.includes(pane) && pane !== "distance_m");

/** The stretch to show, or undefined for a run that could not be measured. */
export function stretchOf(charts: runs.Chart[], check: string | undefined): Range | undefined {
  const xs = charts.flatMap((chart) => foundFor(chart.marks, check)).flatMap((mark) => [mark.x, mark.to_x]);
  if (xs.length === 0) return undefined;
  const [from, to] = [Math.min(...xs), Math.max(...xs)];
  if (charts[0]?.over_distance) return [from - 0.04 * to - 1, 1.03 * to + 1];
  const [beforeS, afterS] = evidenceOf(check).marginS;
  const firstS = Math.min(from - 1, ...charts.flatMap((chart) => chart.lines.map((line) => line.x[0] ?? 0)));
  return [Math.max(check === "released" ? Math.min(-beforeS, from - 1) : from - beforeS, firstS), to + afterS];
}

export const signed = (value: number, decimals: number, unit: string): string =>
  (/[1-9]/.test(figure(value, decimals)) && value > 0 ? "+" : "") + quantity(value, decimals, unit);

function paneOf({ kind, channel }: runs.Mark): string {
  if (kind === "knee") return deceleration;
  return ["cylinder_bar", "pipe_bar"].includes(kindOf(channel)) ? pressure : kindOf(channel) || speed;
}

export function marksOf({ marks, over_distance }: runs.Chart, check: string | undefined): Mark[] {
  const found = foundFor(marks, check);
  const whose = (mark: runs.Mark) =>
    found.some((other) => other.kind === mark.kind && other.channel !== mark.channel)
      ? ` (${channelName(mark.channel)})`
      : "";
  return found.flatMap((mark): Mark[] => {
    const { kind, x, to_x: toX } = mark;
    const pane = paneOf(mark);
    if (kind === "suspect") return [{ x, toX, pane, bad: true, label: `! ${checkName(mark.check)}` }];
    if (kind === "trigger") return [{ x, label: markNames.trigger() }];
    const name = Object.entries(markNames).find(([known]) => known === kind)?.[1]() ?? kind;
    const place = over_distance ? quantity(x, 1, "m") : signed(x, 2, "s").replace(ends.includes(kind) ? "+" : "", "");
    const line = { x, pane, label: `${name} ${place}${whose(mark)}` };
    const air = found.find((other) => other.kind === "first-air" && other.channel === mark.channel);
    if (kind !== "filled" || !air) return [line];
    const label = charted.fillingTime({ value: quantity(x - air.x, 2, "s") }) + whose(mark);
    return [line, { x: air.x, toX: x, pane, label }];
  });
}
