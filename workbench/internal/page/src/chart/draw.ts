// Lines are drawn here, since uPlot wants all of them on one list of x, and each logger has its own.
import type uPlot from "uplot";
import { indexOf, type Line } from "./lines";

export const fontOf = (px: number) =>
  `600 ${px}px "Segoe UI", "Helvetica Neue", Roboto, "Liberation Sans", Arial, sans-serif`;

export const ink = "#111b27";

type Point = [x: number, y: number];

/** Gives the points that are in sight, in runs between gaps. Of those on one pixel, the ends and the peaks stay. */
function stretchesOf(plot: uPlot, { x, y, unit }: Line): { stretches: Point[][]; count: number } {
  const { min = 0, max = 1 } = plot.scales.x ?? {};
  const [first, end] = [Math.max(0, indexOf(x, min) - 1), Math.min(x.length, indexOf(x, max) + 1)];
  const stretches: Point[][] = [[]];
  let column: Point[] = [];
  function flush() {
    const low = column.reduce((best, point, i) => (point[1] < (column[best]?.[1] ?? 0) ? i : best), 0);
    const high = column.reduce((best, point, i) => (point[1] > (column[best]?.[1] ?? 0) ? i : best), 0);
    stretches.at(-1)?.push(...column.filter((_, i) => i === 0 || i === low || i === high || i === column.length - 1));
    column = [];
  }
  for (let i = first; i < end; i++) {
    const value = y[i];
    const left = plot.valToPos(x[i] ?? 0, "x", true);
    if (typeof value !== "number" || Math.floor(left) !== Math.floor(column[0]?.[0] ?? left)) flush();
    if (typeof value === "number") column.push([left, plot.valToPos(value, `y ${unit}`, true)]);
    else stretches.push([]);
  }
  flush();
  return { stretches, count: end - first };
}

/** Leaves out each point that is within some pixels of the last, but for the ends. */
function pathOf(stretches: Point[][], withinPx: number): Path2D {
  const path = new Path2D();
  for (const points of stretches) {
    let last: Point | undefined;
    for (const point of points) {
      const isNear = last && Math.hypot(point[0] - last[0], point[1] - last[1]) < withinPx && point !== points.at(-1);
      if (isNear) continue;
      if (last) path.lineTo(...point);
      else path.moveTo(...point);
      last = point;
    }
  }
  return path;
}

function dotsOf(points: Point[]): Path2D {
  const [dots, radius] = [new Path2D(), 2.6 * devicePixelRatio];
  for (const [x, y] of points) {
    dots.moveTo(x + radius, y);
    dots.arc(x, y, radius, 0, 2 * Math.PI);
  }
  return dots;
}

/** A browser cuts dashes far out of sight too, which takes seconds in a deep zoom. */
const furthestDashedPx = 2e4;

/** With `samples`, each gets a dot once there is room for it. One between two gaps always has. */
export function drawLine(plot: uPlot, line: Line, samples: boolean) {
  const { ctx, bbox } = plot;
  const { stretches, count } = stretchesOf(plot, line);
  const dotted = samples && !line.guide && count * 8 * devicePixelRatio < bbox.width;
  const isFar = (point: Point) => Math.hypot(...point) > furthestDashedPx;
  const dashed = line.dash.length > 0 && !stretches.some((points) => points.some(isFar));
  ctx.save();
  Object.assign(ctx, { strokeStyle: line.colour, fillStyle: line.colour, lineJoin: "round", lineCap: "butt" });
  ctx.setLineDash([]);
  ctx.fill(dotsOf(stretches.filter((points) => dotted || points.length === 1).flat()));
  if (dashed && !line.guide) {
    // A hairline runs through the blanks, so that no peak is lost in one.
    Object.assign(ctx, { lineWidth: devicePixelRatio, globalAlpha: 0.35 }).stroke(pathOf(stretches, 0));
  }
  ctx.setLineDash(dashed ? line.dash.map((px) => px * devicePixelRatio) : []);
  // Dashes count the length of a path, so noise would close their blanks.
  const path = pathOf(stretches, dashed ? 3 * devicePixelRatio : 0);
  Object.assign(ctx, { lineWidth: line.width * devicePixelRatio, globalAlpha: 1 }).stroke(path);
  ctx.restore();
}
