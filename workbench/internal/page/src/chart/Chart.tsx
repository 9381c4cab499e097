import "uplot/dist/uPlot.min.css";
import "./chart.css";
import { useLayoutEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { language } from "../core/language";
import { figure } from "../core/numbers";
import type { Look } from "./looks";

/** A null y breaks the line. Lines of one unit share an axis. */
export type Line = Look & { label: string; unit: string; x: number[]; y: (number | null)[] };
/** An upright line at x, or a band from there to toX. */
export type Mark = { x: number; toX?: number; label: string };

export type ChartProps = {
  /** Says what the chart shows, for a screen reader. */
  label: string;
  lines: Line[];
  xUnit: string;
  xRange?: [number, number];
  /** By unit: the axis goes from 0 to at least this. */
  least?: Record<string, number>;
  marks?: Mark[];
};

const font = '600 13px "Segoe UI", "Helvetica Neue", Roboto, "Liberation Sans", Arial, sans-serif';

const axis = (unit: string, more: uPlot.Axis): uPlot.Axis => ({
  label: unit,
  font,
  labelFont: font,
  labelSize: 18,
  stroke: "#111b27",
  values: (_, ticks) => ticks.map((tick) => figure(Number(tick.toPrecision(10)))),
  ...more,
});

function drawMarks(plot: uPlot, marks: Mark[]) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  Object.assign(ctx, { textAlign: "left", font: font.replace("13", String(13 * devicePixelRatio)) });
  for (const { x, toX, label } of marks) {
    const from = plot.valToPos(x, "x", true);
    ctx.fillStyle = toX === undefined ? "#111b27" : "#0b57b822";
    ctx.fillRect(from, bbox.top, Math.max(plot.valToPos(toX ?? x, "x", true) - from, devicePixelRatio), bbox.height);
    ctx.fillStyle = "#111b27";
    ctx.fillText(label, from + 4 * devicePixelRatio, bbox.top + bbox.height / 2);
  }
  ctx.restore();
}

/** It fills its parent, which must have a height. */
export function Chart(props: ChartProps) {
  const { label, lines, xUnit } = props;
  const node = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const latest = useRef(props);
  latest.current = props;
  const shape = JSON.stringify([lines.map(({ x, y, ...look }) => look), xUnit, language.value]);

  useLayoutEffect(() => {
    const parent = node.current;
    if (!parent) return;
    const size = () => ({ width: parent.clientWidth, height: parent.clientHeight });
    const units = [...new Set(lines.map((line) => line.unit))];
    const scale = (unit: string): uPlot.Scale => ({
      range: (_, low, high) => [Math.min(0, low ?? 0), Math.max(latest.current.least?.[unit] ?? 1, high * 1.05)],
    });
    const options: uPlot.Options = {
      ...size(),
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (_, low, high) => latest.current.xRange ?? [low, high] },
        ...Object.fromEntries(units.map((unit) => [`y ${unit}`, scale(unit)])),
      },
      axes: [
        axis(xUnit, { size: 28 }),
        ...units.map((unit, i) => axis(unit, { scale: `y ${unit}`, size: 42, side: i ? 1 : 3, grid: { show: !i } })),
      ],
      series: [
        {},
        ...lines.map(({ colour, dash, width, unit }) => ({
          stroke: colour,
          dash,
          width,
          scale: `y ${unit}`,
          points: { show: false },
        })),
      ],
      hooks: { draw: [(drawn) => drawMarks(drawn, latest.current.marks ?? [])] },
    };
    const made = new uPlot(options, [[], ...lines.map(() => [])], parent);
    const watcher = new ResizeObserver(() => made.setSize(size()));
    watcher.observe(parent);
    plot.current = made;
    return () => {
      watcher.disconnect();
      made.destroy();
    };
  }, [shape]);

  useLayoutEffect(() => {
    plot.current?.setData(lines.length ? uPlot.join(lines.map(({ x, y }) => [x, y])) : [[]]);
  });

  return (
    <figure class="chart" aria-label={label}>
      <div class="plot" ref={node} />
      <figcaption>
        {lines.map((line) => (
          <span key={line.label}>
            <Swatch look={line} /> {line.label}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}

export const Swatch = ({ look }: { look: Look }) => (
  <svg width="28" height="10" aria-hidden="true">
    <path d="M0 5h28" stroke={look.colour} stroke-width="3" stroke-dasharray={look.dash.join(" ")} />
  </svg>
);
