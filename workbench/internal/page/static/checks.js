import { $, each, el, fill, list } from "./dom.js";

const looks = {
  confirmed: { sign: "✔", word: "confirmed", after: "" },
  contradicted: { sign: "✘", word: "contradicted", after: " CONTRADICTED" },
  overruled: { sign: "⚠", word: "overruled", after: " OVERRULED" },
  "not-possible": { sign: "–", word: "not possible", after: " not checked" },
};

/** @type {(check: ShownCheck) => HTMLElement} */
function chip({ code, state }) {
  return el("span", { class: `check ${state}` }, `${looks[state].sign} ${code}${looks[state].after}`);
}

/**
 * checksOfRun has the outcomes for a glance, and the evidence behind a click.
 * @type {(checks?: ShownCheck[]) => Content}
 */
export function checksOfRun(checks) {
  if (!checks) return el("p", { id: "checks" }, "No checks: a typed result has no recording.");
  const evidence = checks.filter((c) => c.message).map((c) => [el("strong", null, `${c.code}: `), c.message]);
  return [
    el("p", { id: "checks", class: "row" }, checks.map(chip)),
    el("details", null, el("summary", null, "What the checks found"), list(evidence)),
  ];
}

/** @type {(checks?: ShownCheck[]) => Content} */
export function signsOfRun(checks) {
  /** @param {ShownCheck} check */
  const sign = ({ code, state }) =>
    el("span", { class: `check ${state}`, title: `${code}: ${looks[state].word}` }, looks[state].sign);
  return checks ? el("span", { class: "signs" }, checks.map(sign)) : "none: typed";
}

/**
 * showGaps explains the signs, and says once what could not be checked in a series.
 * @type {(sample: ShownCheck[] | undefined, gaps?: string[]) => void}
 */
export function showGaps(sample, gaps = []) {
  const order = sample?.map((c) => c.code).join(", ");
  const key = Object.values(looks).map(({ sign, word }) => `${sign}\u00a0${word}`);
  fill($("gaps"), order && el("p", { class: "hint" }, `Checks: ${order}. ${key.join(", ")}.`), list(gaps));
}

/**
 * showRig folds itself away at the first application, to leave the room to the result.
 * @type {(recorder: Recorder) => void}
 */
export function showRig({ uncheckable, braking }) {
  $("rig-section").hidden = uncheckable.length === 0;
  if (braking) $("rig").open = false;
  fill($("rig-summary"), `This rig cannot check: ${uncheckable.map((c) => c.code).join(", ")}`);
  const cures = uncheckable.map((c) => [el("strong", null, `${c.code}: `), c.message]);
  fill($("rig-cures"), each("li", cures));
}
