import { type Handlers, useGestures } from "./gestures";
import { Legend } from "./Legend";
import { extentOfY, type Line, type Look, type Mark, type Range } from "./lines";
import { Plot } from "./Plot";

/** One of the plots that share an x axis. */
export type Pane = {
  key: string;
  /** It gives the unit. With none, each axis gives its own. */
  title: string;
  lines: Line[];
  /** Those that are named above it, if not all. */
  named?: (Look & { label: string })[];
  /** By unit: until it is zoomed, the axis goes from 0 to at least this. */
  least?: Record<string, number>;
  /** Values that follow what is in sight span at least this, so that noise does not fill the plot. */
  leastSpan?: number;
};

/** The range of each unit's values. Unless they are to begin at 0, they fill the plot. */
export function rangesOf(pane: Omit<Pane, "key" | "title">, x: Range, fromZero: boolean): Map<string, Range> {
  const { lines, least, leastSpan } = pane;
  function rangeOf(unit: string): Range {
    const own = lines.filter((line) => line.unit === unit);
    const [low, high] = extentOfY(own, x) ?? [0, 0];
    const top = Math.max(least?.[unit] ?? 1, high * 1.05);
    // A line at 0 must not hide in the frame.
    if (fromZero) return [Math.min(0, low) - 0.02 * top, top];
    const half = 0.56 * Math.max(high - low, leastSpan ?? (high - low > 1e-5 ? 0 : 1));
    return [(low + high) / 2 - half, (low + high) / 2 + half];
  }
  const units = lines.length > 0 ? lines.map((line) => line.unit) : [""];
  return new Map([...new Set(units)].map((unit) => [unit, rangeOf(unit)]));
}

type Props = {
  pane: Pane;
  label: string;
  x: Range;
  y: Map<string, Range>;
  xLabel: string | undefined;
  marks: Mark[];
  labels: Mark[];
  handlers: Handlers;
};

const percent = (share: number) => `${100 * share}%`;

export function PaneView({ pane, label, handlers, ...plot }: Props) {
  const { box, listeners } = useGestures(handlers);
  const [[left, right], [bottom, top]] = [box.x ?? [0, 1], box.y ?? [0, 1]];
  return (
    <div class={plot.xLabel === undefined ? "chart-pane" : "chart-pane last"}>
      <div class="chart-title">
        {pane.title && <strong>{pane.title}</strong>}
        <Legend lines={pane.named ?? pane.lines} />
      </div>
      <div
        class="chart-surface"
        role="application"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard zooms and moves it
        tabIndex={0}
        aria-label={pane.title || label}
        data-x={plot.x.join(" ")}
        data-y={[...plot.y.values()][0]?.join(" ")}
        {...listeners}
      >
        <Plot {...plot} lines={pane.lines} titled={pane.title !== ""} samples />
        {(box.x || box.y) && (
          <div class="chart-area">
            <div class="chart-box" style={{ inset: [1 - top, 1 - right, bottom, left].map(percent).join(" ") }} />
          </div>
        )}
      </div>
    </div>
  );
}
