import { onSubmit, post } from "./api.js";
import { $, field, fill, options, outputOf } from "./dom.js";
import { follow, put, showProblem, vetted } from "./numbers.js";

const form = $("entry-form");
const strikeForm = $("strike-form");
const numbers = ["start_m", "gradient_permille", "wheel_temperature_c", "wind_mps"];
const fields = ["series", "direction", "rail", "note", ...numbers];

/** @type {Run | undefined} */
let shown;
/** @type {Run | undefined} */
let before;
/** @type {Record<string, string>} */
let saved = {};
let wheelC = NaN;
/** @type {Rules | undefined} */
let rules;

/**
 * A gradient that comes from the track is not the run's own, and is only hinted at.
 * @type {(run: Run) => Record<string, string>}
 */
function valuesOf(run) {
  const ownPermille = run.gradient_source === "run" ? run.gradient_permille : null;
  /** @type {Record<string, unknown>} */
  const all = { ...run, ...run.conditions, gradient_permille: ownPermille };
  return Object.fromEntries(fields.map((name) => [name, String(all[name] ?? "")]));
}

const changed = () => (shown ? fields.filter((name) => field(form, name).value !== saved[name]) : []);

export const hasUnsavedEntries = () => changed().length > 0 || field(strikeForm, "reason").value !== "";

/** @type {(run: Run | undefined, earlier: Run | undefined, evaluation: Evaluation) => void} */
export function showEntries(run, earlier, evaluation) {
  rules = evaluation.rules;
  $("entries").hidden = !run;
  const same = run?.key === shown?.key;
  const typed = Object.fromEntries((same ? changed() : []).map((name) => [name, field(form, name).value]));
  [shown, before] = [run, earlier];
  if (!run) return;
  fill($("entries-title"), `Entries for run ${run.id}`);
  fill(field(form, "series"), options([["", ""], ...evaluation.series.map((s) => [s.id, s.id])]));
  if (!same) {
    for (const one of [form, strikeForm]) {
      field(one, "reason").value = "";
      fill(outputOf(one));
    }
    for (const name of numbers) showProblem(field(form, name));
  }
  saved = valuesOf(run);
  for (const name of fields) put(field(form, name), typed[name] ?? saved[name]);
  const hint = run.gradient_permille?.toFixed(2).concat(` from the ${run.gradient_source}`);
  field(form, "gradient_permille").placeholder = hint ?? "";
  $("copy").disabled = !before;
  caution();
}

function caution() {
  const rail = field(form, "rail").value;
  const cautions = [];
  const { coolest_wheel_c: coolestC = NaN, warmest_wheel_c: warmestC = NaN } = rules ?? {};
  if (wheelC < coolestC || wheelC > warmestC)
    cautions.push(`⚠ The wheels are outside the ${coolestC}–${warmestC} °C of S.3.1.3.`);
  if (rail && rail !== "dry") cautions.push("⚠ S.3.1.1 calls for dry rail.");
  fill($("cautions"), cautions.join(" "));
}

form.addEventListener("input", caution);

for (const name of numbers) {
  follow(field(form, name), (value) => {
    if (name === "wheel_temperature_c") wheelC = value;
    caution();
  });
}

$("copy").addEventListener("click", () => {
  if (!before) return;
  for (const name of ["start_m", "direction", "gradient_permille", "wind_mps", "rail"]) {
    const input = field(form, name);
    put(input, input.value || valuesOf(before)[name]);
  }
});

onSubmit(form, async () => {
  // All is taken before the first wait, in which the page may turn to another run.
  const [run, was, given] = [shown, saved, field(form, "reason").value];
  if (!run) return "";
  const typed = Object.fromEntries(changed().map((name) => [name, field(form, name).value]));
  const changes = { ...typed };
  const typedNumbers = numbers.filter((name) => name in typed);
  const inputs = typedNumbers.map((name) => field(form, name));
  for (const [i, number] of (await vetted(inputs, run.key)).entries()) {
    const name = typedNumbers[i];
    changes[name] = number?.text ?? "";
    if (String(number?.value ?? "") === was[name]) delete changes[name];
  }

  const names = Object.keys(changes);
  const replacesTrack = names.includes("gradient_permille") && run.gradient_permille !== null;
  const first = names.every((name) => was[name] === "") && !replacesTrack;
  const reason = given || (first ? "entered in the console" : "");
  if (names.length > 0) await post("amend", { run: run.key, changes, reason });
  if (shown?.key === run.key) {
    Object.assign(saved, typed);
    field(form, "reason").value = "";
  }
  return names.length > 0 ? "Saved" : "Nothing was changed";
});

// Enter in the reason would otherwise press the first button, and strike the run out.
field(strikeForm, "reason").addEventListener("keydown", (event) => {
  if (event.key === "Enter") event.preventDefault();
});

onSubmit(strikeForm, async (fate) => {
  if (!shown) return "";
  const { id, key } = shown;
  const reason = field(strikeForm, "reason");
  await post("amend", { run: key, changes: { standing: fate }, reason: reason.value });
  reason.value = "";
  return `Run ${id} is ${fate.replace("-", " ")}`;
});
