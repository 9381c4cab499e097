import { Chart } from "./charts.js";
import { showRig } from "./checks.js";
import { $, each, el, figure, fill, mark, signed } from "./dom.js";

const gaugeKmh = 15;

const chart = new Chart($("live-chart"), 255);

/** @type {(tone: Tone, text: string) => void} */
export function showReady(tone, text) {
  $("ready").className = `banner ${tone}`;
  fill($("ready"), signed(tone, text));
}

/** @type {(recorder: Recorder, evaluation?: Evaluation) => void} */
export function showLive(recorder, evaluation) {
  const { braking, not_ready: notReady } = recorder;
  document.body.classList.toggle("is-braking", braking !== null);
  if (braking) showReady("open", `BRAKING for ${figure(braking.since_s, 0)} s`);
  else showReady(notReady.length ? "bad" : "good", notReady.length ? "NOT READY" : "READY");
  fill($("not-ready"), each("li", braking ? [] : notReady));
  showSpeed(recorder, evaluation?.series ?? [], evaluation?.rules.speed_window_kmh ?? NaN);
  showHealth(recorder);
  showRig(recorder);
  chart.overTime(recorder.chart, "s", { x: { range: [-60, 0] } });
}

/** @type {(recorder: Recorder, allSeries: Series[]) => number} */
function nominalKmh(recorder, allSeries) {
  const chosen = allSeries.find((s) => s.id === recorder.series);
  /** @param {Series} s */
  const off = (s) => Math.abs(s.speed_kmh - (recorder.speed_kmh ?? 0));
  return (chosen ?? [...allSeries].sort((a, b) => off(a) - off(b))[0])?.speed_kmh ?? NaN;
}

/** @type {(recorder: Recorder, allSeries: Series[], windowKmh: number) => void} */
function showSpeed(recorder, allSeries, windowKmh) {
  const { speed_kmh: kmh, braking } = recorder;
  const nominal = nominalKmh(recorder, allSeries);
  const off = (kmh ?? 0) - nominal;
  fill($("speed"), kmh === null ? "– – –" : figure(kmh, 1));
  $("gauge").hidden = kmh === null || !nominal || braking !== null;
  $("gauge-window").style.left = $("gauge-window").style.right = `${50 - (50 * windowKmh) / gaugeKmh}%`;
  $("gauge-needle").style.left = `${50 + 50 * Math.max(-1, Math.min(1, off / gaugeKmh))}%`;
  const span = `${nominal - windowKmh}–${nominal + windowKmh}`;
  if (kmh === null) fill($("window"), mark(false, "NO FRESH SPEED"));
  else if (braking)
    fill(
      $("window"),
      el(
        "span",
        { class: "figure" },
        el("span", null, figure(braking.distance_m, 0)),
        ` m from ${figure(braking.from_kmh, 1)}`,
      ),
    );
  else if (!nominal) fill($("window"));
  else if (kmh < 10) fill($("window"), `Aim for ${span} km/h`);
  else if (Math.abs(off) <= windowKmh) fill($("window"), mark(true, `IN THE WINDOW ${span}`));
  else fill($("window"), off < 0 ? `▲ TOO SLOW for ${span}` : `▼ TOO FAST for ${span}`);
}

/** @param {Recorder} recorder */
export const pressuresOf = (recorder) =>
  recorder.loggers.flatMap((l) =>
    l.values
      .filter((v) => v.channel.split(".")[0].endsWith("_bar") && !v.channel.startsWith("broken"))
      .map((v) => ({ ...v, key: `${l.id}/${v.channel}` })),
  );

/** @param {Logger} l */
function loggerLine(l) {
  const satellites = l.values.find((v) => v.channel === "satellites" && !v.stale);
  const facts = [
    `${figure(l.rate_hz, 0)} Hz`,
    l.age_s === null ? "no frame yet" : `age ${figure(l.age_s, 1)} s`,
    `${l.bad_frames} bad frames`,
  ];
  if (satellites) facts.push(`${satellites.value} satellites`);
  if (l.unread) facts.push(`speed not read from ${l.unread}`);
  return el(
    "li",
    null,
    el("div", { class: "large" }, mark(l.state === "ok", `${l.id}: ${l.state.toUpperCase()}`)),
    el("div", null, facts.join(" · ")),
    l.detail,
  );
}

/** @param {Recorder} recorder */
function showHealth(recorder) {
  const { disk_free_bytes: free, influx } = recorder;
  const lines = recorder.loggers.map(loggerLine);
  if (free !== null) lines.push(el("li", null, mark(free >= 2 ** 30, `Disk: ${figure(free / 1e9, 1)} GB free`)));
  if (influx) {
    const trouble = influx.problem ?? (influx.refused && `it refused ${influx.refused.at(-1)}`);
    lines.push(
      el(
        "li",
        null,
        mark(!trouble, `InfluxDB: ${figure(influx.backlog_bytes / 1e6, 1)} MB to send`),
        el("div", null, trouble),
      ),
    );
  }
  fill($("loggers"), lines);
  fill(
    $("pressures"),
    pressuresOf(recorder).map((v) =>
      el(
        "span",
        null,
        el("span", { class: v.stale ? "stale" : "" }, `${v.channel.replace("_bar", "")} ${figure(v.value, 2)} bar`),
        v.stale && " STALE",
      ),
    ),
  );
}
