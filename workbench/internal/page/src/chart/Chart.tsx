import "./chart.css";
import { Legend } from "./Legend";
import { extentOfX, type Line } from "./lines";
import { rangesOf } from "./Pane";
import { Plot } from "./Plot";
import { Stack, type StackProps } from "./Stack";

export { Swatch } from "./Legend";
export type { Line, Mark } from "./lines";

export type ChartProps = Omit<StackProps, "panes"> & {
  lines: Line[];
  /** By unit: the axis goes from 0 to at least this. */
  least?: Record<string, number>;
  /** With this or `cursors`, it has a row of tools, and follows the mouse, touch and the keyboard. */
  zoom?: boolean;
};

/** One plot. It fills its parent, which must have a height. */
export function Chart(props: ChartProps) {
  const { label, lines, least = {}, xUnit, xLabel = xUnit, marks = [] } = props;
  if (props.zoom || props.cursors) return <Stack {...props} panes={[{ key: "", title: "", lines, least }]} />;
  const x = props.xRange ?? extentOfX(lines);
  return (
    <figure class="chart" aria-label={label}>
      <div class="chart-still">
        <Plot {...{ lines, x, xLabel, marks }} y={rangesOf({ lines, least }, x, true)} labels={marks} />
      </div>
      <figcaption>
        <Legend lines={lines} />
      </figcaption>
    </figure>
  );
}
