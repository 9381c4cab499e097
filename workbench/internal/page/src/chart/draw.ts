// Lines are drawn here, since uPlot wants all of them on one list of x, and each logger has its own.
import type uPlot from "uplot";
import { indexOf, type Line, type Mark } from "./lines";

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

/** Dashes count the length of a path, which noise makes endless. So they are cut from the line by its course. */
function dashMask(stretches: Point[][], dash: number[], plot: uPlot): Path2D {
  const mask = new Path2D();
  const { top, height, left, width } = plot.bbox;
  const strideX = 3 * devicePixelRatio;
  let [turn, leftOfTurn] = [0, dash[0] ?? 0];
  for (const points of stretches) {
    let from = points[0];
    for (const [i, to] of points.entries()) {
      if (!from || (to[0] - from[0] < strideX && i < points.length - 1)) continue;
      const slant = Math.min(2, Math.hypot(1, (to[1] - from[1]) / Math.max(to[0] - from[0], 1)));
      const endX = Math.min(to[0], left + width);
      for (let x = Math.max(from[0], left); x < endX; ) {
        const stepX = Math.min(endX - x, leftOfTurn / slant);
        // A steep edge must never fall into a blank.
        if (turn % 2 === 0 || Math.abs(to[1] - from[1]) > 8 * (to[0] - from[0])) mask.rect(x, top, stepX, height);
        x += Math.max(stepX, 0.01);
        leftOfTurn -= stepX * slant;
        if (leftOfTurn < 0.01) leftOfTurn = dash[++turn % dash.length] ?? 1;
      }
      from = to;
    }
  }
  return mask;
}

/** With `samples`, each gets a dot once there is room for it. */
export function drawLine(plot: uPlot, line: Line, samples: boolean) {
  const { ctx, bbox } = plot;
  const { stretches, count } = stretchesOf(plot, line);
  const [path, dots] = [new Path2D(), new Path2D()];
  const dotted = samples && !line.guide && count * 8 * devicePixelRatio < bbox.width;
  const radius = 2.6 * devicePixelRatio;
  for (const points of stretches) {
    for (const [i, [x, y]] of points.entries()) {
      if (i === 0) path.moveTo(x, y);
      else path.lineTo(x, y);
      if (!dotted && points.length > 1) continue;
      dots.moveTo(x + radius, y);
      dots.arc(x, y, radius, 0, 2 * Math.PI);
    }
  }
  ctx.save();
  Object.assign(ctx, { strokeStyle: line.colour, fillStyle: line.colour, lineJoin: "round", lineCap: "butt" });
  ctx.setLineDash([]);
  ctx.fill(dots);
  if (line.dash.length > 0) {
    // A hairline runs through the blanks, so that no peak is lost in one.
    Object.assign(ctx, { lineWidth: devicePixelRatio, globalAlpha: line.guide ? 0 : 0.3 }).stroke(path);
    const dash = line.dash.map((px) => px * devicePixelRatio);
    ctx.clip(dashMask(stretches, dash, plot));
  }
  Object.assign(ctx, { lineWidth: line.width * devicePixelRatio, globalAlpha: 1 }).stroke(path);
  ctx.restore();
}

export function drawMark(plot: uPlot, { x, toX, bad }: Mark) {
  const { ctx, bbox } = plot;
  const [from, to] = [plot.valToPos(x, "x", true), plot.valToPos(toX ?? x, "x", true)];
  const edge = (left: number) => ctx.fillRect(Math.round(left), bbox.top, devicePixelRatio, bbox.height);
  ctx.fillStyle = bad ? "#b3161b22" : "#0b57b81c";
  ctx.fillRect(from, bbox.top, to - from, bbox.height);
  ctx.fillStyle = bad ? "#b3161b" : ink;
  if (bad || toX === undefined) edge(from);
  if (bad) edge(to);
}

/** Each label takes the first row in which it covers no other. */
export function drawLabels(plot: uPlot, marks: Mark[]) {
  const { ctx, bbox } = plot;
  const [gap, rowHeight, right] = [4 * devicePixelRatio, 16 * devicePixelRatio, bbox.left + bbox.width];
  const taken: { row: number; from: number; to: number }[] = [];
  Object.assign(ctx, { textAlign: "left", textBaseline: "middle", font: fontOf(12 * devicePixelRatio) });
  Object.assign(ctx, { strokeStyle: "#fff", lineWidth: gap, lineJoin: "round" });
  ctx.setLineDash([]);
  for (const { x, toX, label, bad } of marks) {
    const [start, end] = [plot.valToPos(x, "x", true), plot.valToPos(toX ?? x, "x", true)];
    if (end < bbox.left || start > right) continue;
    const width = ctx.measureText(label).width;
    const beside = Math.max(start, bbox.left) + gap;
    const from = beside + width < right ? beside : Math.max(bbox.left, Math.min(start, right) - gap - width);
    let row = 0;
    while (taken.some((other) => other.row === row && other.from < from + width + gap && from < other.to + gap)) row++;
    taken.push({ row, from, to: from + width });
    const top = bbox.top + bbox.height * 0.4 + row * rowHeight;
    ctx.fillStyle = bad ? "#b3161b" : ink;
    ctx.strokeText(label, from, top);
    ctx.fillText(label, from, top);
  }
}
