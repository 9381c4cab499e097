import "uplot/dist/uPlot.min.css";
import { useLayoutEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { language } from "../core/language";
import { figure } from "../core/numbers";
import { drawLine, fontOf, ink } from "./draw";
import type { Line, Mark, Range } from "./lines";
import { drawLabels, drawMark } from "./marks";

/** The room beside a plot is fixed, so that those of a stack line up. */
export const axisPx = 60;
export const marginPx = 14;

type Props = {
  lines: Line[];
  x: Range;
  /** By unit. The first has the left axis. */
  y: Map<string, Range>;
  /** With none, the x axis has only its grid. */
  xLabel?: string;
  /** Says that a title above it gives the unit. */
  titled?: boolean;
  marks: Mark[];
  labels: Mark[];
  samples?: boolean;
};

const axis = (more: uPlot.Axis): uPlot.Axis => ({
  font: fontOf(13),
  labelFont: fontOf(13),
  labelSize: 18,
  stroke: ink,
  grid: { stroke: "#e3e8ee", width: 1 },
  ticks: { stroke: "#7d8b9b", width: 1, size: 4 },
  gap: 3,
  values: (_, ticks) => ticks.map((tick) => figure(Number(tick.toPrecision(14)))),
  ...more,
});

function draw(plot: uPlot, { lines, marks, labels, samples }: Props) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  for (const mark of marks) drawMark(plot, mark);
  for (const line of lines) drawLine(plot, line, samples ?? false);
  drawLabels(plot, labels, lines);
  ctx.restore();
}

/** Axes and lines over given ranges. It fills its parent, which must be positioned. */
export function Plot(props: Props) {
  const { xLabel, titled } = props;
  const units = [...props.y.keys()];
  const node = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const latest = useRef(props);
  latest.current = props;
  const shape = JSON.stringify([units, xLabel, titled, language.value]);

  useLayoutEffect(() => {
    const parent = node.current;
    if (!parent) return;
    const size = () => ({ width: parent.clientWidth, height: parent.clientHeight });
    const scale = (unit: string): uPlot.Scale => ({ range: () => latest.current.y.get(unit) ?? [0, 1] });
    const named = (unit: string): uPlot.Axis => (titled ? { size: axisPx } : { label: unit, size: axisPx - 18 });
    const options: uPlot.Options = {
      ...size(),
      padding: [7, units.length > 1 ? 0 : marginPx, xLabel === undefined ? 7 : 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => latest.current.x },
        ...Object.fromEntries(units.map((unit) => [`y ${unit}`, scale(unit)])),
      },
      axes: [
        axis({ space: 70, ...(xLabel === undefined ? { size: 0, values: () => [] } : { label: xLabel, size: 22 }) }),
        ...units.map((unit, i) =>
          axis({ ...named(unit), scale: `y ${unit}`, space: 24, ...(i > 0 && { side: 1, grid: { show: false } }) }),
        ),
      ],
      series: [{}, ...units.map((unit) => ({ scale: `y ${unit}`, paths: () => null, points: { show: false } }))],
      hooks: { draw: [(drawn) => draw(drawn, latest.current)] },
    };
    const made = new uPlot(options, [props.x, ...props.y.values()], parent);
    const watcher = new ResizeObserver(() => made.setSize(size()));
    watcher.observe(parent);
    plot.current = made;
    return () => {
      watcher.disconnect();
      made.destroy();
    };
  }, [shape]);

  useLayoutEffect(() => {
    plot.current?.setData([props.x, ...props.y.values()]);
  });

  return <div class="plot" ref={node} />;
}
