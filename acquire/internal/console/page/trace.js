import { get, onSubmit, post } from "./api.js";
import { Chart, drawLine } from "./charts.js";
import { $, figure, fill } from "./dom.js";

const overlay = new Chart($("overlay-chart"), 230);
const chart = new Chart($("trace-chart"), 320);
const form = $("trigger-form");
const mostOverlaid = 12;

// A run's curves change only if its measurement does.
const version = (run) => (run?.stop ? `${run.key} ${run.stop.trigger_s} ${run.distance_m}` : "");

const curves = new Map();
let wantedOverlay, shown;

function curveOf(run) {
  const key = version(run);
  if (!curves.has(key)) {
    curves.set(key, get(`overlay?run=${encodeURIComponent(run.key)}`).then((curve) => ({ ...curve, name: run.id }), () => void curves.delete(key)));
  }
  return curves.get(key);
}

export async function showOverlay(run, others) {
  const runs = [...others.filter((r) => r !== run && r.status !== "discarded"), run].filter((r) => r?.stop).slice(-mostOverlaid);
  wantedOverlay = runs;
  const loaded = await Promise.all(runs.map(curveOf));
  if (wantedOverlay === runs) overlay.overDistance(loaded.filter(Boolean));
}

function drawMarks(plot) {
  drawLine(plot, 0, "trigger", 0);
  drawLine(plot, shown?.stop?.duration_s, "standstill", 0);
  drawLine(plot, form.elements.shift.valueAsNumber, "new trigger", 1);
}

function pickOnClick(plot) {
  let downX;
  plot.over.addEventListener("pointerdown", (event) => (downX = event.clientX));
  plot.over.addEventListener("pointerup", (event) => {
    if (Math.abs(event.clientX - downX) > 4) return;
    form.elements.shift.value = plot.posToVal(event.clientX - plot.over.getBoundingClientRect().left, "x").toFixed(3);
    preview();
  });
}

export async function showTrace(run) {
  if (version(run) === version(shown) && run?.key === shown?.key) return;
  if (run?.key !== shown?.key) fill(form.querySelector("output"));
  shown = run;
  // Until its own curves have come, the last run's must not stand under this one's name.
  $("trace-chart").style.visibility = "hidden";
  if (($("trace").hidden = !run?.stop)) return;
  form.elements.shift.value = form.elements.reason.value = "";
  fill($("trace-title"), `Trace of run ${run.id}; trigger source: ${run.stop.trigger_source}`);
  try {
    const trace = await get(`trace?run=${encodeURIComponent(run.key)}`);
    if (shown !== run) return;
    chart.overTime(trace.curves, "s since the trigger", { points: { size: 6, space: 7 }, cursor: { drag: { x: true, dist: 5 } }, legend: { live: true }, hooks: { draw: [drawMarks], ready: [pickOnClick] } });
    $("trace-chart").style.visibility = "";
    preview();
  } catch (error) {
    fill($("trace-title"), `Run ${run.id} has no trace: ${error.message}`);
    shown = undefined;
  }
}

function preview() {
  const metres = (form.elements.shift.valueAsNumber * shown.speed_kmh) / 3.6;
  fill($("trigger-effect"), Math.abs(metres) > 0 && `This makes the distance about ${figure(Math.abs(metres), 1)} m ${metres > 0 ? "SHORTER, which flatters the brake" : "longer"}.`);
  if (chart.plot?.status === 1) chart.plot.redraw(false);
}

form.elements.shift.addEventListener("input", preview);

$("zoom-in").addEventListener("click", () => {
  const { min, max } = chart.plot.scales.x;
  const halfS = Math.min(2, Math.max(0.05, (max - min) / 8));
  chart.plot.setScale("x", { min: -halfS, max: halfS });
});

$("zoom-out").addEventListener("click", () => chart.plot.setData(chart.plot.data));

onSubmit(form, async (action) => {
  const triggerS = action === "restore" ? "" : (shown.stop.trigger_s + form.elements.shift.valueAsNumber).toFixed(4);
  await post("amend", { run: shown.key, changes: { trigger_s: triggerS }, reason: form.elements.reason.value });
  return action === "restore" ? "Restored" : "Moved";
});
