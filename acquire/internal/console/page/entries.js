import { onSubmit, post } from "./api.js";
import { $, fill, options } from "./dom.js";

const form = $("entry-form");
const standingForm = $("standing-form");
const fields = ["series", "start_m", "direction", "gradient_permille", "wheel_temperature_c", "wind_mps", "rail", "note"];

let shown, before, saved;

// A gradient that comes from the track is not the run's own, and is only hinted at.
function valuesOf(run) {
  const all = { ...run, ...run.conditions, gradient_permille: run.gradient_source === "run" ? run.gradient_permille : null };
  return Object.fromEntries(fields.map((name) => [name, String(all[name] ?? "")]));
}

const changed = () => (shown ? fields.filter((name) => form.elements[name].value !== saved[name]) : []);

// isBeingEdited keeps a new run from taking the page away from under the crew's hands.
export const isBeingEdited = () => changed().length > 0 || standingForm.elements.reason.value !== "";

export function showEntries(run, earlier, allSeries) {
  $("entries").hidden = !run;
  const same = run?.key === shown?.key;
  const typed = same ? changed().map((name) => [name, form.elements[name].value]) : [];
  [shown, before] = [run, earlier];
  if (!run) return;
  fill($("entries-title"), `Entries for run ${run.id}`);
  fill(form.elements.series, options([["", ""], ...allSeries.map((s) => [s.id, s.id])]));
  if (!same) {
    for (const one of [form, standingForm]) {
      one.elements.reason.value = "";
      fill(one.querySelector("output"));
    }
  }
  saved = valuesOf(run);
  for (const [name, value] of [...Object.entries(saved), ...typed]) form.elements[name].value = value;
  form.elements.gradient_permille.placeholder = run.gradient_permille === null ? "" : `${run.gradient_permille.toFixed(2)} from the ${run.gradient_source}`;
  $("copy").disabled = !before;
  caution();
}

function caution() {
  const { wheel_temperature_c: wheel, rail } = form.elements;
  const cautions = [];
  if (wheel.valueAsNumber < 50 || wheel.valueAsNumber > 60) cautions.push("⚠ The wheels are outside the 50–60 °C of S.3.1.3.");
  if (rail.value && rail.value !== "dry") cautions.push("⚠ S.3.1.1 calls for dry rail.");
  fill($("cautions"), cautions.join(" "));
}

form.addEventListener("input", caution);

$("copy").addEventListener("click", () => {
  for (const name of ["start_m", "direction", "gradient_permille", "wind_mps", "rail"]) form.elements[name].value ||= valuesOf(before)[name];
  caution();
});

onSubmit(form, async () => {
  const names = changed();
  if (names.length === 0) return "Nothing was changed";
  const first = names.every((name) => saved[name] === "") && !(names.includes("gradient_permille") && shown.gradient_permille !== null);
  const changes = Object.fromEntries(names.map((name) => [name, form.elements[name].value.trim()]));
  await post("amend", { run: shown.key, changes, reason: form.elements.reason.value || (first ? "entered in the console" : "") });
  for (const name of names) saved[name] = form.elements[name].value;
  form.elements.reason.value = "";
  return "Saved";
});

// Enter in the reason would otherwise press the first button, and strike the run out.
standingForm.elements.reason.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());

onSubmit(standingForm, async (standing) => {
  const { id, key } = shown;
  await post("amend", { run: key, changes: { standing }, reason: standingForm.elements.reason.value });
  standingForm.elements.reason.value = "";
  return `Run ${id} is ${standing.replace("-", " ")}`;
});
