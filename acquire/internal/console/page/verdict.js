import { $, banner, el, figure, fill, findings, list, mark, rows, words } from "./dom.js";

const runTones = { valid: "good", incomplete: "open", discarded: "open" };
const seriesTones = { accepted: "good", interrupted: "bad" };

export function showRun(run) {
  if (!run) return fill($("result"), banner("open", "No run yet"));
  const sound = run.stop?.usable ?? true;
  const told = (run.stop?.findings ?? []).filter((f) => f.code !== "distance-source" && !run.reason.includes(f.message));
  fill($("result"),
    banner(runTones[run.status] ?? "bad", `Run ${run.id}: ${words(run.status)}`),
    el("p", { class: "figure" }, el("span", { class: sound ? "" : "stale" }, figure(run.corrected_m, 1)), sound ? " m corrected" : " m, NOT USABLE"),
    el("p", { class: "large" }, `${figure(run.distance_m, 1)} m from ${figure(run.speed_kmh, 1)} km/h`),
    el("p", null, "Filling time t", el("sub", null, "s"), ` ${figure(run.filling_time_s, 2)} s · gradient ${figure(run.gradient_permille, 2)} mm/m`),
    el("p", { class: "caution" }, run.reason),
    findings(told));
}

export function showSeries(s, next) {
  if (!s) return fill($("series"), banner("open", "In no series"));
  const c = s.criteria;
  const share = s.valid / s.performed;
  fill($("series"),
    banner(seriesTones[s.status] ?? "open", `${s.id}: ${words(s.status)}`),
    s.lambda_pct !== null && el("p", { class: "figure" }, "λ ", el("span", null, figure(s.lambda_pct, 1)), s.provisional ? " %, PROVISIONAL" : " % from the curve"),
    s.mean_m !== null && el("p", null, `Mean ${figure(s.mean_m, 1)} m · σ ${figure(s.sigma_m, 2)} m`),
    c && el("p", null, mark(c.scatter_met, "Criterion 1"), ` σ is ${figure(c.scatter_pct, 2)} % of the mean; limit 3 %`),
    c && el("p", null, mark(c.extreme_met, "Criterion 2"), ` furthest ${figure(c.extreme_m, 2)} m; limit ${figure(c.extreme_limit_m, 2)} m`),
    s.performed > 0 && s.watered && el("p", null, `${s.valid} of ${s.performed} valid; least 4`),
    s.performed > 0 && !s.watered && el("p", null, mark(share >= 0.7 - 1e-9, "Share"), ` ${s.valid} of ${s.performed} valid, ${figure(100 * share, 0)} %; least 70 %`),
    el("p", null, s.reason && `${s.reason[0] === "σ" ? "σ" : s.reason[0].toUpperCase()}${s.reason.slice(1)}.`),
    next && el("div", { class: "caution", id: "next" }, next.map((line) => el("p", null, line.replace(/(\d) m\b/g, "$1\u00a0m")))),
    findings(s.findings));
}

export function showTable(evaluation, shownSeries, runs, shownKey) {
  const tab = (id, text) => el("button", { "data-series": id, "aria-pressed": id === shownSeries }, text);
  fill($("tabs"),
    evaluation.series.map((s) => tab(s.id, `${{ accepted: "✔ ", interrupted: "✘ " }[s.status] ?? ""}${s.id}`)),
    evaluation.unassigned.length > 0 && tab("", `In no series (${evaluation.unassigned.length})`));
  fill($("run-table"), rows(["Run", "km/h", "Measured m", "mm/m", "Corrected m", "Filling s", "Status"], runs.map((r) => [
    el("button", { "data-run": r.key, "aria-pressed": r.key === shownKey }, r.id),
    figure(r.speed_kmh, 1), figure(r.distance_m, 1), figure(r.gradient_permille, 2), figure(r.corrected_m, 1), figure(r.filling_time_s, 2),
    mark(r.status === "valid", r.status.replace("-", " ")),
  ])));
}

function loadLines(load) {
  if (load.braked_mass_t === null) return [el("p", { class: "large" }, `${load.id}: no result yet`), findings(load.findings.filter((f) => f.code !== "speed-missing"))];
  const marked = load.marked_mass_t === null ? "" : `; mark ${load.marked_mass_t} t`;
  return [el("p", { class: "large" }, mark(true, `${load.id}: λ ${figure(load.lambda_pct, 1)} %, braked mass ${figure(load.braked_mass_t, 1)} t${marked}`)), findings(load.findings)];
}

export function showProgramme({ evaluation, remaining }) {
  fill($("programme"),
    remaining && [el("h2", null, "Still to be tested"), list(remaining)],
    el("h2", null, "Load states"), evaluation.loads.flatMap(loadLines), findings(evaluation.findings.filter((f) => !remaining?.includes(f.message))));
  fill($("amendments"), rows(["Time", "Author", "Of", "Field", "Old", "New", "Reason"], [...(evaluation.amendments ?? [])].reverse().map((a) =>
    [new Date(a.time).toLocaleString("sv"), a.author, a.run, a.field, a.old, a.new, a.reason])));
}
