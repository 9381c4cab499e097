import { figure, quantity } from "../core/numbers";
import { Table } from "../ui/Card";
import { Swatch } from "./Legend";
import { at, type Line, type Range, rounded, stepOf, valueAt } from "./lines";
import { say } from "./words";

type Props = { name: string; x: number; range: Range; unit: string; onMove: (x: number) => void };

/** One that is out of sight waits at the edge. */
export function Cursor({ name, x, range, unit, onMove }: Props) {
  const [from, to] = range;
  const inSight = Math.max(from, Math.min(to, x));
  const moveTo = (wanted: number) => onMove(rounded(Math.max(from, Math.min(to, wanted)), stepOf(range)));
  function drag(event: PointerEvent) {
    const handle = event.currentTarget as HTMLElement;
    const area = handle.parentElement?.getBoundingClientRect();
    if (area && handle.hasPointerCapture(event.pointerId)) moveTo(at(range, (event.clientX - area.left) / area.width));
  }
  function step(event: KeyboardEvent) {
    const way = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (!way) return;
    event.preventDefault();
    moveTo(inSight + way * stepOf(range) * (event.shiftKey ? 10 : 1));
  }
  return (
    <div
      class={inSight === x ? "chart-cursor" : "chart-cursor away"}
      style={{ left: `${(100 * (inSight - from)) / (to - from)}%` }}
      role="slider"
      tabIndex={0}
      aria-label={say.cursor({ name })}
      aria-valuemin={from}
      aria-valuemax={to}
      aria-valuenow={x}
      aria-valuetext={quantity(x, undefined, unit)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onKeyDown={step}
    >
      <b>{name}</b>
    </div>
  );
}

const Values = ({ a, b, decimals }: { a: number | undefined; b: number | undefined; decimals: number }) => (
  <>
    <td class="number">{figure(a, decimals)}</td>
    <td class="number">{figure(b, decimals)}</td>
    <td class="number">{figure(a === undefined || b === undefined ? undefined : b - a, decimals)}</td>
  </>
);

export type Group = { title: string; lines: Line[] };

/** A line that is alone in its pane takes the pane's title. */
function Rows({ group: { title, lines }, a, b }: { group: Group; a: number; b: number }) {
  const read = lines.filter((line) => !line.guide);
  function nameOf({ label, unit }: Line) {
    if (title) return read.length > 1 ? label : title;
    return unit ? `${label} (${unit})` : label;
  }
  return (
    <tbody>
      {title && read.length > 1 && (
        <tr>
          <th colSpan={4} scope="rowgroup">
            {title}
          </th>
        </tr>
      )}
      {read.map((line) => (
        <tr key={line.label}>
          <th scope="row" class={title && read.length === 1 ? undefined : "chart-name"}>
            <Swatch look={line} /> {nameOf(line)}
          </th>
          <Values a={valueAt(line, a)} b={valueAt(line, b)} decimals={line.decimals ?? 3} />
        </tr>
      ))}
    </tbody>
  );
}

export function Readout({ cursors: [a, b], xLabel, groups }: { cursors: Range; xLabel: string; groups: Group[] }) {
  const decimals = Math.max(...[a, b].map((x) => String(x).split(".")[1]?.length ?? 0), 1);
  return (
    <div class="chart-readout">
      <Table label={say.values()}>
        <thead>
          <tr>
            <td />
            <th class="number">A</th>
            <th class="number">B</th>
            <th class="number">B − A</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">{xLabel}</th>
            <Values {...{ a, b, decimals }} />
          </tr>
        </tbody>
        {groups.map((group) => (
          <Rows key={group.title} {...{ group, a, b }} />
        ))}
      </Table>
    </div>
  );
}
