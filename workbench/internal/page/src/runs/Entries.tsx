import { useAction } from "../core/hooks";
import { capital, term } from "../core/language";
import { editable, figure } from "../core/numbers";
import type { Run } from "../core/runs";
import { campaign } from "../core/session";
import { Button } from "../ui/Button";
import { Form, SelectField, TextField } from "../ui/Field";
import { Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { entered, fieldNames } from "./amendWords";
import { groups } from "./choice";
import { draftOf, type Texts } from "./drafts";
import { NumberField, type NumberName, numberLabels, useNumber, vetted } from "./numbers";

/** A gradient that comes from the track is not the run's own, and is only hinted at. */
const valuesOf = (run: Run): Texts => ({
  series: run.series,
  start_m: editable(run.start_m),
  direction: run.direction ?? "",
  gradient_permille: editable(run.gradient_source === "run" ? run.gradient_permille : null),
  wheel_temperature_c: editable(run.conditions?.wheel_temperature_c),
  wind_mps: editable(run.conditions?.wind_mps),
  rail: run.conditions?.rail ?? "",
  note: run.conditions?.note ?? "",
});

/** The wheels cool and heat, so their temperature is never carried over. */
const carried = ["start_m", "direction", "gradient_permille", "wind_mps", "rail"];

/** The value that all the runs have, or undefined. */
function shared(values: (string | undefined)[]): string | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

function runBefore(first: Run | undefined): Run | undefined {
  const runs = groups.value.find((group) => first && group.runs.includes(first))?.runs ?? [];
  return runs.slice(0, first && runs.indexOf(first)).findLast((run) => run.status !== "discarded");
}

function Cautions({ wheels, rail }: { wheels: string; rail: string }) {
  const wheelC = useNumber("wheel_temperature_c", wheels).value ?? Number.NaN;
  const { coolest_wheel_c: fromC = 0, warmest_wheel_c: toC = 0 } = campaign.value?.evaluation.rules ?? {};
  return (
    <>
      {(wheelC < fromC || wheelC > toC) && (
        <Notice tone="caution">{entered.wheels({ from: figure(fromC), to: figure(toC) })}</Notice>
      )}
      {rail !== "" && rail !== "dry" && <Notice tone="caution">{entered.dry()}</Notice>}
    </>
  );
}

export function Entries({ runs }: { runs: Run[] }) {
  const draft = draftOf("entries", runs);
  const action = useAction();
  const saved = (field: string) => shared(runs.map((run) => valuesOf(run)[field]));
  const shown = (field: string) => draft.texts[field] ?? saved(field) ?? "";
  const before = runBefore(runs[0]);

  const wiring = (field: string) => ({
    value: shown(field),
    onInput: (text: string) => draft.set({ [field]: text === (saved(field) ?? "") ? undefined : text }),
    placeholder: saved(field) === undefined ? entered.differs() : undefined,
  });
  function select(field: "series" | "direction" | "rail", values: string[], text = (v: string) => capital(term(v))) {
    const blank = ["", saved(field) === undefined ? entered.differs() : ""] as const;
    const options = [blank, ...values.map((value) => [value, text(value)] as const)];
    return <SelectField {...wiring(field)} name={field} label={fieldNames[field]()} options={options} />;
  }
  const number = (field: NumberName) => <NumberField {...wiring(field)} field={field} />;
  const ofTrack = shared(runs.map((run) => (run.gradient_source === "run" ? "" : figure(run.gradient_permille, 2))));

  /** Only what none of the runs has is filled in. */
  function fillIn(from: Run) {
    const lacking = carried.filter((field) => saved(field) === "" && shown(field) === "");
    draft.set(Object.fromEntries(lacking.map((field) => [field, valuesOf(from)[field] || undefined])));
  }

  async function save() {
    const { reason: _, ...typed } = draft.texts;
    const read = await vetted(typed, runs.length === 1 ? runs[0]?.key : "");
    const asShown = (field: string, text: string) => (field in numberLabels && text ? editable(Number(text)) : text);
    const changes = Object.entries(read).filter(([field, text]) => asShown(field, text) !== saved(field));
    if (changes.length > 0) await draft.amend(Object.fromEntries(changes), true);
    draft.clear();
    return changes.length > 0 ? common.saved() : entered.unchanged();
  }

  return (
    <Form class="stack runs-entries" onSubmit={() => action.run(save)}>
      <div class="runs-fields">
        {select("series", campaign.value?.evaluation.series.map(({ id }) => id) ?? [], String)}
        <NumberField
          {...wiring("gradient_permille")}
          field="gradient_permille"
          help={ofTrack && ofTrack !== figure(null) ? entered.fromTrack({ value: ofTrack }) : undefined}
        />
        {number("start_m")}
        {select("direction", ["increasing", "decreasing"])}
        {number("wind_mps")}
        {select("rail", ["dry", "damp", "wet"])}
        {number("wheel_temperature_c")}
        <TextField {...wiring("note")} name="note" label={fieldNames.note()} wide />
        <TextField
          name="reason"
          label={entered.reason()}
          value={draft.texts.reason ?? ""}
          onInput={(text) => draft.set({ reason: text || undefined })}
          problem={action.field === "reason" && !draft.texts.reason ? action.problem : undefined}
          wide
        />
      </div>
      <Cautions wheels={shown("wheel_temperature_c")} rail={shown("rail")} />
      <div class="row">
        <Button kind="primary" submit>
          {common.save()}
        </Button>
        {before && <Button onClick={() => fillIn(before)}>{entered.copy({ id: before.id })}</Button>}
        {Object.keys(draft.texts).length > 0 && <Button icon="undo" label={entered.undo()} onClick={draft.clear} />}
      </div>
      <Outcome action={action} />
    </Form>
  );
}
