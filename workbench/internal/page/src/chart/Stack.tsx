import "./chart.css";
import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Cursor, type Group, Readout } from "./Cursors";
import type { Move } from "./gestures";
import { at, extentOfX, type Mark, part, type Range, rounded, stepOf } from "./lines";
import { type Pane, PaneView, rangesOf } from "./Pane";
import { axisPx, marginPx } from "./Plot";
import { Tools } from "./Tools";

/** What a person is looking at: the range of x if it is zoomed, and the cursors if they are out. */
export type Sight = { x?: Range; cursors?: Range };

export type StackProps = {
  /** Says what the chart shows, for a screen reader. */
  label: string;
  panes: Pane[];
  xUnit: string;
  /** Stands for the unit under the axis. */
  xLabel?: string;
  /** What it shows until it is zoomed, if not all. */
  xRange?: Range;
  marks?: Mark[];
  cursors?: boolean;
  /** Further lines that the cursors read, and that are not drawn. */
  alsoRead?: Group[];
  /** When this changes, the zoom is reset. */
  subject?: string;
  /** Takes a press on the chart, which otherwise brings the nearer cursor. */
  onPick?: (x: number) => void;
  onSight?: (sight: Sight) => void;
  /** They stand in the row of its tools. */
  children?: ComponentChildren;
};

type Zoom = { x?: Range; y: Record<string, Map<string, Range>> };

/** Panes over one x axis, to zoom and to measure on. It fills its parent, which must have a height. */
export function Stack(props: StackProps) {
  const { label, panes, xUnit, xLabel = xUnit, marks = [], subject, onPick, onSight } = props;
  // A signal, since several moves may come before the next render, and each builds on the last.
  const zoom = useSignal<Zoom>({ y: {} });
  const [measuring, setMeasuring] = useState(false);
  const [cursors, setCursors] = useState<Range | undefined>(undefined);
  const [pans, setPans] = useState(false);
  const home = props.xRange ?? extentOfX(panes.flatMap((pane) => pane.lines));
  const x = zoom.value.x ?? home;
  const yOf = (pane: Pane) => zoom.value.y[pane.key] ?? rangesOf(pane, x, !zoom.value.x && !!pane.least);

  function reset() {
    zoom.value = { y: {} };
  }
  useLayoutEffect(reset, [subject, xUnit]);
  // The cursors wait for lines to stand on, and stay while other lines are fetched.
  const hasLines = panes.some((pane) => pane.lines.length > 0);
  const placedFor = useRef("");
  useLayoutEffect(() => {
    const purpose = JSON.stringify([measuring, subject, xUnit]);
    if (!hasLines || purpose === placedFor.current) return;
    placedFor.current = purpose;
    setCursors(measuring ? placed(zoom.peek().x ?? home) : undefined);
  }, [measuring, subject, xUnit, hasLines]);
  useEffect(() => onSight?.({ x: zoom.value.x, cursors }), [zoom.value.x, cursors]);

  function move(by: Move, pane?: Pane) {
    const [was, y] = [zoom.value, by.y];
    const values = pane && y && { [pane.key]: new Map([...yOf(pane)].map(([unit, range]) => [unit, part(range, y)])) };
    zoom.value = { x: by.x ? part(was.x ?? home, by.x) : was.x, y: { ...was.y, ...values } };
  }

  function pick(share: number) {
    if (onPick) return onPick(rounded(at(x, share), stepOf(x) / 10));
    if (!cursors) return;
    const [[a, b], here] = [cursors, rounded(at(x, share), stepOf(x))];
    setCursors(Math.abs(here - a) <= Math.abs(here - b) ? [here, b] : [a, here]);
  }

  // Where the panes do not all fit, a finger that moves up or down scrolls them.
  const scroller = useRef<HTMLDivElement>(null);
  const [overflows, setOverflows] = useState(false);
  useEffect(() => {
    const box = scroller.current;
    if (!box) return;
    const observer = new ResizeObserver(() => setOverflows(box.scrollHeight > box.clientHeight + 1));
    for (const one of [box, ...box.children]) observer.observe(one);
    return () => observer.disconnect();
  }, []);

  const bearer = (mark: Mark) => panes.find((pane) => pane.key === mark.pane) ?? panes[0];
  const rightAxes = new Set(panes[0]?.lines.map((line) => line.unit)).size - 1;
  const margins = { "--left": `${axisPx}px`, "--right": `${rightAxes > 0 ? rightAxes * axisPx : marginPx}px` };
  return (
    <figure class="chart chart-stack" aria-label={label} style={margins}>
      <div class="chart-bar">
        {props.children}
        <Tools
          {...{ move, reset, pans }}
          isZoomed={!!zoom.value.x || Object.keys(zoom.value.y).length > 0}
          onPans={() => setPans(!pans)}
          hasCursors={props.cursors ? measuring : undefined}
          onCursors={() => setMeasuring(!measuring)}
        />
      </div>
      <div class="chart-body">
        <div ref={scroller} class={`chart-scroll ${overflows ? "chart-overflows" : ""}`}>
          <div class="chart-panes">
            {panes.map((pane) => (
              <PaneView
                key={pane.key}
                {...{ pane, label, x, marks }}
                y={yOf(pane)}
                xLabel={pane === panes.at(-1) ? xLabel : undefined}
                labels={marks.filter((mark) => bearer(mark) === pane)}
                handlers={{ move: (by) => move(by, pane), reset, pick, pans, yFollows: !zoom.value.y[pane.key] }}
              />
            ))}
            {cursors && (
              <div class="chart-area">
                <Cursor name="A" x={cursors[0]} range={x} unit={xUnit} onMove={(a) => setCursors([a, cursors[1]])} />
                <Cursor name="B" x={cursors[1]} range={x} unit={xUnit} onMove={(b) => setCursors([cursors[0], b])} />
              </div>
            )}
          </div>
        </div>
        {cursors && <Readout {...{ cursors, xLabel }} groups={[...panes, ...(props.alsoRead ?? [])]} />}
      </div>
    </figure>
  );
}

const placed = (x: Range): Range => [rounded(at(x, 1 / 3), 10 * stepOf(x)), rounded(at(x, 2 / 3), 10 * stepOf(x))];
