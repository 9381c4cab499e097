// What a chart shows, and the arithmetic of its ranges.

/** Each line has its own dashes too, for those who cannot tell the colours apart. */
export type Look = { colour: string; dash: number[]; width: number };

/** Its x never falls, and a null y breaks it. Lines of one unit share an axis. */
export type Line = Look & {
  label: string;
  unit: string;
  x: number[];
  y: (number | null)[];
  /** The cursors' values have so many decimals, or else 3. */
  decimals?: number;
  /** A guide, such as a limit, has no samples to show or to read. */
  guide?: boolean;
};

/** An upright line at x, or a band from there to toX. */
export type Mark = {
  x: number;
  toX?: number;
  label: string;
  /** It marks what is wrong. */
  bad?: boolean;
  /** The key of the pane that bears its label. Any other key stands for the first. */
  pane?: string;
};

export type Range = [from: number, to: number];

/** The index of the first x that is not below a value. */
export function indexOf(xs: number[], x: number): number {
  let [low, high] = [0, xs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((xs[middle] ?? x) < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Interpolates. There is no value in a gap, or beyond the ends. */
export function valueAt({ x: xs, y: ys }: Line, x: number): number | undefined {
  const i = indexOf(xs, x);
  const [fromX, toX, fromY, toY] = [xs[i - 1], xs[i], ys[i - 1], ys[i]];
  if (toX === x) return toY ?? undefined;
  if (fromX === undefined || toX === undefined || typeof fromY !== "number" || typeof toY !== "number") return;
  return fromY + ((toY - fromY) * (x - fromX)) / (toX - fromX);
}

export function extentOfX(lines: Line[]): Range {
  const ends = lines.flatMap(({ x }) => [...x.slice(0, 1), ...x.slice(-1)]);
  const [from, to] = [Math.min(...ends), Math.max(...ends)];
  if (ends.length === 0) return [0, 1];
  return from < to ? [from, to] : [from - 1, to + 1];
}

/** The least and the greatest value that lie in a range of x. */
export function extentOfY(lines: Line[], [fromX, toX]: Range): Range | undefined {
  let [least, most] = [Infinity, -Infinity];
  function take(y: number | null | undefined) {
    if (typeof y === "number") [least, most] = [Math.min(least, y), Math.max(most, y)];
  }
  for (const line of lines) {
    for (let i = indexOf(line.x, fromX), end = indexOf(line.x, toX); i < end; i++) take(line.y[i]);
    take(valueAt(line, fromX));
    take(valueAt(line, toX));
  }
  return least <= most ? [least, most] : undefined;
}

/** The value at a share of a range. */
export const at = ([from, to]: Range, share: number): number => from + share * (to - from);

/** The part of a range between two shares of it, which may lie beyond it. An axis cannot be drawn at every size. */
export function part(range: Range, [fromShare, toShare]: Range): Range {
  const [from, to] = [at(range, fromShare), at(range, toShare)];
  return to - from > Math.max(1e-5, 1e-12 * Math.abs(from)) && to - from < 1e10 ? [from, to] : range;
}

/** A power of ten that is between a thousandth and a hundredth of a range. */
export const stepOf = ([from, to]: Range): number => 10 ** Math.floor(Math.log10((to - from) / 100));

export const rounded = (value: number, step: number): number => Number((Math.round(value / step) * step).toFixed(8));
