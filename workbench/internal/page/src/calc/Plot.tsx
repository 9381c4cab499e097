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
          <path key={curve.label} class={lookOf(curve)} d={`M${curve.points.map(([a, b]) => [x.at(a), y.at(b)])}`} />
        ))}
        {results.flatMap(stretchesOf).map(([[x0, y0], [x1, y1]]) => (
          <g key={[x0, y0].join()} class="calc-marks">
            <circle cx={x.at(x0)} cy={y.at(y0)} r="3" />
            <circle cx={x.at(x1)} cy={y.at(y1)} r="3" />
            <text x={x.at(x0) + 5} y={y.at(y0) - 7}>
              {yText(y0)}
            </text>
            {y0 !== y1 && (
              <text x={x.at(x1) - 3} y={y.at(y1) + 17} text-anchor="end">
                {yText(y1)}
              </text>
            )}
          </g>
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
