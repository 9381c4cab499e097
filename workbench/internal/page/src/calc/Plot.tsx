// A small plot as SVG, which prints sharply. Its legend says in words what each line shows.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { beside } from "../core/decimals";
import { capital } from "../core/language";
import { figure, quantity } from "../core/numbers";
import type { calculating } from "../core/types";
import { scaleOf } from "./scale";
import { say } from "./words";

type Point = [x: number, y: number];

const margin = { left: 40, right: 14, top: 30, bottom: 44 };

/** An axis' label ends in its unit. */
const unitOf = (label: string): string => /\(([^()]*)\)$/.exec(label)?.[1] ?? "";

/** A curve of steps is a row of flat stretches. Any other is one stretch, from end to end. */
function stretchesOf({ points }: calculating.Curve): [Point, Point][] {
  const pairs = points.flatMap((to, i): [Point, Point][] => {
    const from = points[i - 1];
    return from && from[0] !== to[0] ? [[from, to]] : [];
  });
  const [first, last] = [points[0], points.at(-1)];
  if (pairs.length > 0 && pairs.every(([from, to]) => from[1] === to[1])) return pairs;
  return first && last ? [[first, last]] : [];
}

function useWidth() {
  const holder = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(480);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.max(240, entry?.contentRect.width ?? 0)));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  return { holder, width };
}

export function Plot({ plot }: { plot: calculating.Plot }) {
  const { holder, width } = useWidth();
  const height = Math.min(340, Math.max(270, width * 0.6));
  const [right, foot] = [width - margin.right, height - margin.bottom];
  const all = plot.curves.flatMap(({ points }) => points);
  const xs = all.map(([value]) => value);
  const x = scaleOf(xs, width / 55, margin.left, right);
  // The highest line needs room for its figure.
  const y = scaleOf([0, ...all.map(([, value]) => value * 1.08)], 8, foot, margin.top);
  const limits = plot.curves.filter((curve) => curve.is_limit);
  const results = plot.curves.filter((curve) => !curve.is_limit);
  const lookOf = (curve: calculating.Curve) =>
    curve.is_limit
      ? `calc-limit calc-limit-${limits.indexOf(curve)}`
      : `calc-line calc-line-${results.indexOf(curve)}`;
  const levels = limits.flatMap(({ points }) => points.map(([, value]) => value));
  const yText = (value: number) => figure(value, beside(value, 1, ...levels.filter((level) => level !== value)));
  const xText = (value: number) => quantity(Number(value.toFixed(2)), undefined, unitOf(plot.x_label));
  const told = ([[x0, y0], [x1, y1]]: [Point, Point]) => {
    const [first, last] = [y0, y1].map((value) => `${yText(value)}\u00a0${unitOf(plot.y_label)}`);
    const ends = { first: first ?? "", from: xText(x0), to: xText(x1) };
    return y0 === y1 ? say.flat(ends) : say.sloping({ ...ends, last: last ?? "" });
  };
  const place = ([a, b]: Point): Point => [x.at(a), y.at(b)];
  const shaded = plot.window;
  return (
    <figure ref={holder} class="calc-plot">
      <h3>{plot.title}</h3>
      <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
        {shaded && (
          <rect
            class="calc-window"
            x={x.at(shaded.from) - 1}
            width={x.at(shaded.to) - x.at(shaded.from) + 2}
            y={margin.top}
            height={foot - margin.top}
          />
        )}
        {y.ticks.map((tick) => (
          <g key={tick} transform={`translate(0 ${y.at(tick)})`}>
            <path class={tick === 0 ? "calc-axis" : "calc-grid"} d={`M${margin.left} 0H${right}`} />
            <text x={margin.left - 6} y="4" text-anchor="end">
              {figure(tick, y.decimals)}
            </text>
          </g>
        ))}
        {x.ticks.map((tick) => (
          <g key={tick} transform={`translate(${x.at(tick)} ${foot})`}>
            <path class="calc-axis" d="M0 0v5" />
            <text y="19" text-anchor="middle">
              {figure(tick, x.decimals)}
            </text>
          </g>
        ))}
        <text y="14">{plot.y_label}</text>
        <text x={(margin.left + right) / 2} y={height - 5} text-anchor="middle">
          {plot.x_label}
        </text>
        {[...limits, ...results].map((curve) => (
          <path key={curve.label} class={lookOf(curve)} d={`M${curve.points.map(place)}`} />
        ))}
        {results.flatMap(stretchesOf).map(([from, to]) => (
          <Marks
            key={from.join()}
            from={place(from)}
            to={place(to)}
            foot={foot}
            texts={[yText(from[1]), yText(to[1])]}
          />
        ))}
      </svg>
      <figcaption>
        <ul class="calc-legend">
          {shaded && (
            <li>
              <svg viewBox="0 0 32 14" aria-hidden="true">
                <rect class="calc-window" x="1" y="1" width="30" height="12" />
              </svg>
              <span>
                <strong>{shaded.label}</strong> {say.between({ from: xText(shaded.from), to: xText(shaded.to) })}
              </span>
            </li>
          )}
          {plot.curves.map((curve) => (
            <li key={curve.label}>
              <svg viewBox="0 0 32 14" aria-hidden="true">
                <path class={lookOf(curve)} d="M1 7H31" />
              </svg>
              <span>
                <strong>{capital(curve.label)}</strong>{" "}
                <span class={curve.is_limit ? "unseen" : ""}>{stretchesOf(curve).map(told).join("; ")}</span>
              </span>
            </li>
          ))}
        </ul>
      </figcaption>
    </figure>
  );
}

type MarksProps = { from: Point; to: Point; foot: number; texts: [first: string, last: string] };

/** The ends of a stretch, in pixels. A flat one has its figure at the foot of its area, away from the limits. */
function Marks({ from: [x0, y0], to: [x1, y1], foot, texts: [first, last] }: MarksProps) {
  const isFlat = y0 === y1 && x1 > x0;
  const hasRoom = x1 - x0 > 44 && foot - y0 > 24;
  return (
    <g class="calc-marks">
      {isFlat && <rect class="calc-area" x={x0} y={y0} width={x1 - x0} height={foot - y0} />}
      <circle cx={x0} cy={y0} r="3" />
      <circle cx={x1} cy={y1} r="3" />
      {isFlat && hasRoom ? (
        <text x={(x0 + x1) / 2} y={foot - 7} text-anchor="middle">
          {first}
        </text>
      ) : (
        <text x={x0 + 5} y={y0 - 7}>
          {first}
        </text>
      )}
      {y0 !== y1 && (
        <text x={x1 - 3} y={y1 + 17} text-anchor="end">
          {last}
        </text>
      )}
    </g>
  );
}
