import type uPlot from "uplot";
import { fontOf, ink } from "./draw";
import { extentOfY, type Line, type Mark, type Range } from "./lines";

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

type Box = { x: Range; y: Range };

const overlap = (a: Range, b: Range) => a[0] < b[1] && b[0] < a[1];

/** The pixels, from the top, that a line passes through between two others from the left. */
function heightsOf(plot: uPlot, line: Line, [left, right]: Range): Range {
  const [low, high] = extentOfY([line], [plot.posToVal(left, "x", true), plot.posToVal(right, "x", true)]) ?? [];
  const pixel = (value = Number.NaN) => plot.valToPos(value, `y ${line.unit}`, true);
  return [pixel(high), pixel(low)];
}

/** Each label takes the highest row in which it covers no other, and if it can, no line. */
export function drawLabels(plot: uPlot, marks: Mark[], lines: Line[]) {
  const { ctx, bbox } = plot;
  const [gap, rowPx, right] = [4 * devicePixelRatio, 15 * devicePixelRatio, bbox.left + bbox.width];
  const rowAt = (n: number): Range => [bbox.top + gap / 2 + n * rowPx, bbox.top + gap / 2 + (n + 1) * rowPx];
  const rows = Array.from({ length: Math.floor((bbox.height - gap) / rowPx) }, (_, n) => rowAt(n));
  const taken: Box[] = [];
  Object.assign(ctx, { textAlign: "left", textBaseline: "middle", font: fontOf(12 * devicePixelRatio) });
  Object.assign(ctx, { strokeStyle: "#fff", lineWidth: gap, lineJoin: "round" });
  ctx.setLineDash([]);
  for (const mark of marks) {
    const [start, end] = [plot.valToPos(mark.x, "x", true), plot.valToPos(mark.toX ?? mark.x, "x", true)];
    if (end < bbox.left || start > right) continue;
    const width = ctx.measureText(mark.label).width;
    const beside = Math.max(start, bbox.left) + gap;
    const left = beside + width < right ? beside : Math.max(bbox.left, Math.min(start, right) - gap - width);
    const x: Range = [left - gap, left + width + gap];
    const crossed = lines.map((line) => heightsOf(plot, line, x));
    const free = rows.filter((row) => !taken.some((box) => overlap(box.x, x) && overlap(box.y, row)));
    const y = free.find((row) => !crossed.some((heights) => overlap(heights, row))) ?? free[0];
    if (!y) continue;
    taken.push({ x, y });
    ctx.fillStyle = mark.bad ? "#b3161b" : ink;
    ctx.strokeText(mark.label, left, y[0] + rowPx / 2);
    ctx.fillText(mark.label, left, y[0] + rowPx / 2);
  }
}
