// The server's curves, as the panes of a chart.
import type { Line, Look } from "../chart/lines";
import { lineOf, nthLook } from "../chart/looks";
import type { Pane } from "../chart/Pane";
import { channelName, kindOf, unitOf } from "../core/channels";
import { quantity } from "../core/numbers";
import type { Run } from "../core/runs";
import type { runs } from "../core/types";
import { lookOf } from "./choice";
import { charted } from "./words";

export const [speed, deceleration, pressure] = ["speed_kmh", ":deceleration", ":pressure"];
export const [travelled, elapsed, apart] = [":travelled", ":elapsed", ":apart"];
export const usualPanes = [speed, deceleration, pressure];

type Kind = { title?: () => string; decimals?: number; least?: number; leastSpan?: number };

const kinds = new Map<string, Kind>([
  [speed, { decimals: 2, least: 20, leastSpan: 1 }],
  [deceleration, { title: charted.deceleration, least: 0.5, leastSpan: 0.2 }],
  [pressure, { title: charted.pressure, least: 1, leastSpan: 0.2 }],
  ["trigger", { decimals: 1, leastSpan: 1 }],
  [travelled, { title: charted.travelled, decimals: 2 }],
  [elapsed, { title: charted.elapsed }],
  [apart, { title: charted.apart, decimals: 2 }],
  ["latitude_deg", { decimals: 7 }],
  ["longitude_deg", { decimals: 7 }],
]);

export function paneTitle(pane: string): string {
  const unit = unitOf(pane);
  return kinds.get(pane)?.title?.() ?? (unit ? `${channelName(pane)} (${unit})` : channelName(pane));
}

/** The panes that the program knows come first, and the rest in the order recorded. */
export const inOrder = (panes: string[]): string[] => [
  ...new Set([...[...kinds.keys()].filter((pane) => panes.includes(pane) && !pane.endsWith("_deg")), ...panes]),
];

function nameOf({ pane, role, name, logger, y }: runs.Line, alone: boolean): string {
  const channel = logger ? `${channelName(name)} (${logger})` : channelName(name);
  const level = Math.abs(y[0] ?? 0);
  if (role === "guide" && pane === apart) return charted.allowed({ value: quantity(level, 1, "m") });
  if (role === "guide") return charted.equivalent({ value: quantity(level, 3, "m/s²") });
  if (pane === deceleration) return charted.smoothed();
  if (pane === elapsed) return charted.time();
  if (pane === apart) return kindOf(name) === "latitude_deg" ? charted.positions() : channel;
  if (role === "derived") return charted.from({ channel });
  return role === "measured-on" && !alone ? charted.measuredOn({ channel }) : channel;
}

const guideLook: Look = { colour: "#4a5868", dash: [6, 4], width: 1.5 };

/** The first pressure of each kind looks as it does in every view. */
function lookAmong(line: runs.Line, all: runs.Line[]): Look {
  if (line.role === "guide") return guideLook;
  if (line.pane !== pressure) return nthLook(all.indexOf(line));
  const n = all.filter((other) => kindOf(other.name) === kindOf(line.name)).indexOf(line);
  const { colour, dash, width } = n === 0 ? lineOf(line) : nthLook(kindOf(line.name) === "pipe_bar" ? 7 - n : 2 + n);
  return { colour, dash, width };
}

export type Drawn = { run: Run; chart: runs.Chart };

const isLeading = (line: runs.Line) => line.role === "measured-on" || line.role === "derived";

function linesOf(pane: string, { run, chart }: Drawn, overlaid: boolean): Line[] {
  const all = chart.lines.filter((line) => line.pane === pane).toSorted((a, b) => +isLeading(b) - +isLeading(a));
  const lead = pane === speed ? all.slice(0, 1) : all.filter((line) => line.role !== "guide");
  const own = overlaid ? lead : all;
  return own.map((line, i) => {
    const name = nameOf(line, own.length === 1);
    const common = {
      unit: "",
      x: line.x,
      y: line.y,
      decimals: kinds.get(pane)?.decimals,
      guide: line.role === "guide",
    };
    if (!overlaid) return { ...common, ...lookAmong(line, all), label: name };
    // A run keeps its colour and dashes, so its further lines in a pane are thinner.
    return { ...common, ...lookOf(run), width: i ? 1.2 : 2, label: own.length > 1 ? `${run.id} ${name}` : run.id };
  });
}

/** With `fitted`, the values fill each pane; otherwise speeds and pressures begin at 0. */
export function panesOf(wanted: string[], drawn: Drawn[], overlaid: boolean, fitted: boolean): Pane[] {
  const panes = wanted.map((key): Pane => {
    const lines = drawn.flatMap((one) => linesOf(key, one, overlaid));
    const { least, leastSpan } = kinds.get(key) ?? {};
    const title = paneTitle(key);
    const distinct = lines.filter(({ label }, i) => label !== lines[i - 1]?.label);
    const isNamed = overlaid || (lines.length === 1 && title.startsWith(lines[0]?.label ?? ""));
    return {
      ...{ key, lines, leastSpan },
      title: overlaid && lines.length === 1 ? `${title}, ${lines[0]?.label}` : title,
      named: isNamed ? [] : distinct,
      least: least === undefined || fitted ? undefined : { "": least },
    };
  });
  const filled = panes.filter((pane) => pane.lines.length > 0);
  const runLegend = drawn.map(({ run }) => ({ ...lookOf(run), label: run.id }));
  return filled.map((pane, i) => (overlaid && i === 0 ? { ...pane, named: runLegend } : pane));
}
