/** An axis: its ticks, and where a value lies on it. */
export type Scale = { ticks: number[]; decimals: number; at: (value: number) => number };

/** Spans the values in about so many steps of 1, 2 or 5, from one pixel to another. */
export function scaleOf(values: number[], steps: number, fromPx: number, toPx: number): Scale {
  const least = Math.min(...values);
  const most = Math.max(...values, least + 1);
  const rough = (most - least) / steps;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  const count = Math.ceil(most / step) - first;
  return {
    ticks: Array.from({ length: count + 1 }, (_, i) => (first + i) * step),
    decimals: Math.max(0, -Math.floor(Math.log10(step))),
    at: (value) => fromPx + ((toPx - fromPx) * (value / step - first)) / count,
  };
}
