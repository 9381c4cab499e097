/**
 * @typedef {import("uplot")} Plot
 * @typedef {Partial<import("uplot").Options>} Options
 * @typedef {import("uplot").Series} Line
 */

const font = "600 15px system-ui, sans-serif";

/** @type {(more: import("uplot").Axis) => import("uplot").Axis} */
const axis = (more) => ({
  font,
  labelFont: font,
  labelSize: 20,
  stroke: "#000",
  size: 46,
  grid: { stroke: "#ccc", width: 1 },
  ...more,
});

/**
 * Each kind has its own dashes, for those who cannot tell the colours apart.
 * @type {Record<string, Line>}
 */
const looks = {
  speed_kmh: { scale: "kmh", stroke: "#000", width: 3 },
  cylinder_bar: { scale: "bar", stroke: "#a80000", width: 3, dash: [10, 5] },
  pipe_bar: { scale: "bar", stroke: "#0047b3", width: 3, dash: [3, 4] },
  trigger: { scale: "bar", stroke: "#0a5c1f", width: 1 },
};

/** @type {(least: number) => import("uplot").Scale} */
const fromZero = (least) => ({ range: (_, __, most) => [0, Math.max(least, (most ?? 0) * 1.05)] });

// Chart keeps a uPlot as wide as its node, and builds it anew when its lines are others.
export class Chart {
  /**
   * @param {HTMLElement} node
   * @param {number} height
   */
  constructor(node, height) {
    this.node = node;
    this.height = height;
    this.shape = "";
    new ResizeObserver(() => this.plot?.setSize(this.size())).observe(node);
  }

  size() {
    return { width: this.node.clientWidth, height: this.height };
  }

  /** @type {(lines: Line[], curves: Curve[], options: Options) => void} */
  show(lines, curves, options) {
    /** @type {import("uplot").AlignedData} */
    const data = curves.length ? uPlot.join(curves.map((c) => [c.x, c.y])) : [[]];
    const shape = JSON.stringify(lines);
    if (shape === this.shape) return this.plot?.setData(data);
    this.plot?.destroy();
    this.shape = shape;
    /** @type {Line[]} */
    const series = [{ label: "s" }, ...lines.map((line) => ({ points: { show: false }, ...line }))];
    /** @type {import("uplot").Legend.Markers} */
    const markers = { dash: (_, i) => (series[i].dash ? (series[i].dash[0] > 5 ? "dashed" : "dotted") : "solid") };
    this.plot = new uPlot(
      {
        ...this.size(),
        series,
        cursor: { show: false },
        ...options,
        legend: { live: false, markers, ...options.legend },
      },
      data,
      this.node,
    );
  }

  /** @type {(curves: Curve[], label: string, options: Options & { points?: Line["points"], x?: object }) => void} */
  overTime(curves, label, { points = { show: false }, ...options }) {
    const lines = curves.map((c) => ({
      label: c.name.replace(/_(kmh|bar)/, ""),
      ...looks[c.name.split(".")[0]],
      points,
    }));
    this.show(lines, curves, {
      axes: [
        axis({ label, size: 28 }),
        axis({ scale: "kmh", label: "km/h" }),
        axis({ scale: "bar", label: "bar", side: 1, size: 34, grid: { show: false } }),
      ],
      ...options,
      scales: { x: { time: false, ...options.x }, kmh: fromZero(20), bar: fromZero(6) },
    });
  }

  /**
   * overDistance draws the last curve over the others.
   * @param {Curve[]} curves
   */
  overDistance(curves) {
    /** @param {number} i */
    const look = (i) =>
      i === curves.length - 1 ? { stroke: "#000", width: 4 } : { stroke: "#0047b3", width: 1.5, dash: [6, 4] };
    const lines = curves.map((c, i) => ({ label: c.name, scale: "kmh", ...look(i) }));
    this.show(lines, curves, {
      axes: [axis({ label: "m", size: 28 }), axis({ scale: "kmh", label: "km/h" })],
      scales: { x: { time: false, ...fromZero(100) }, kmh: fromZero(20) },
    });
  }
}

/** @type {(plot: Plot, x: number, label: string, row: number) => void} */
export function drawLine(plot, x, label, row) {
  const { ctx, bbox } = plot;
  const at = plot.valToPos(x, "x", true);
  if (!(at >= bbox.left && at <= bbox.left + bbox.width)) return;
  const scale = devicePixelRatio;
  const nearEdge = at > bbox.left + bbox.width * 0.75;
  ctx.save();
  Object.assign(ctx, {
    fillStyle: "#000",
    font: `700 ${15 * scale}px system-ui, sans-serif`,
    textAlign: nearEdge ? "right" : "left",
  });
  ctx.fillRect(at - scale, bbox.top, 2 * scale, bbox.height);
  /** @type {[string, number, number]} */
  const place = [label, at + (nearEdge ? -6 : 6) * scale, bbox.top + bbox.height * (0.5 + row * 0.1)];
  ctx.setLineDash([]);
  Object.assign(ctx, { strokeStyle: "#fff", lineWidth: 7 * scale, lineJoin: "round" }).strokeText(...place);
  ctx.fillText(...place);
  ctx.restore();
}
