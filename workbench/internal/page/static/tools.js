import { onSubmit, post } from "./api.js";
import { $, el, field, figure, fill, mark, rows } from "./dom.js";
import { pressuresOf } from "./live.js";

/** @type {Record<string, string>} */
const steps = {
  apply: "1. Make an emergency application now.",
  hold: "2. Keep the brake on.",
  release: "3. Release the brake now.",
  releasing: "4. Wait while it releases.",
};

let testing = false;

/** @type {(recorder: Recorder, amendments: Amendment[]) => void} */
export function showTools(recorder, amendments) {
  /** @param {string} key */
  const zeroOf = (key) => amendments.findLast((a) => a.field === "zero_bar" && a.run === key)?.new;
  fill(
    $("zeros"),
    pressuresOf(recorder).map(({ key }) =>
      el(
        "li",
        { class: "row" },
        el("button", { value: key }, `Zero ${key}`),
        zeroOf(key) ? `zeroed at ${zeroOf(key)} bar` : "not zeroed",
      ),
    ),
  );

  const test = recorder.standing;
  testing = Boolean(test && !test.over);
  fill($("rest-button"), testing ? "Give up the test" : "Start a standing test");
  // The slowest cylinder decides the next step.
  const step = Object.keys(steps).find((phase) => test?.cylinders.some((c) => c.phase === phase));
  fill($("rest-step"), test?.problem ? mark(false, `NO RESULT: ${test.problem}`) : testing && step && steps[step]);
}

/** @param {StandingResult[] | null} results */
export function showStanding(results) {
  /** @type {(met: boolean, limitsS: number[]) => HTMLElement} */
  const within = (met, [least, most]) => mark(met, `${least}–${most} s`);
  fill(
    $("rest-results"),
    results?.map((r) =>
      el(
        "table",
        null,
        rows(
          [r.sensor, "Filling", "Release"],
          [
            ["Last measured", `${figure(r.filling_s, 2)} s`, `${figure(r.release_s, 2)} s`],
            ...r.positions.map((p) => [
              `Position ${p.name}`,
              within(p.filling_met, p.filling_s),
              within(p.release_met, p.release_s),
            ]),
          ],
        ),
      ),
    ) ?? "None has been made.",
  );
}

onSubmit($("rest-form"), async () => {
  await post("standing", { start: !testing });
  return "";
});

onSubmit($("zero-form"), async (sensor) => {
  await post("zero", { sensor });
  return `${sensor} is zeroed`;
});

onSubmit($("report-form"), async () => {
  const language = field($("report-form"), "language").value;
  const href = URL.createObjectURL(await (await post("report", { language })).blob());
  el("a", { href, download: `report-${language}.zip` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  return "Downloaded";
});

$("author").value = localStorage.getItem("author") ?? "";
$("author").addEventListener("input", () => localStorage.setItem("author", $("author").value));
