import { ask } from "../core/api";
import { useAction } from "../core/hooks";
import { term } from "../core/language";
import { editable, figure } from "../core/numbers";
import { allRuns, type Run } from "../core/runs";
import { campaign } from "../core/session";
import { NumberField, type NumberName, useNumber, vetted } from "../runs/numbers";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Form, SelectField, TextField } from "../ui/Field";
import { Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { changeDraft, type Draft, draftOf } from "./drafts";
import { rails, entries as say } from "./entryWords";
import { refresh } from "./outlook";

/** A gradient that comes from the track is not the run's own, and is only hinted at. */
const valuesOf = (run: Run): Draft => ({
  start_m: editable(run.start_m),
  direction: run.direction ?? "",
  gradient_permille: editable(run.gradient_source === "run" ? run.gradient_permille : null),
  wheel_temperature_c: editable(run.conditions?.wheel_temperature_c),
  wind_mps: editable(run.conditions?.wind_mps),
  rail: run.conditions?.rail ?? "",
  series: run.series,
  note: run.conditions?.note ?? "",
});

const placeFields = ["start_m", "direction", "gradient_permille"];

function runBefore(run: Run): Run | undefined {
  const own = allRuns.value.filter((one) => one.series === run.series && (one.status !== "discarded" || one === run));
  return own[own.indexOf(run) - 1];
}

function Cautions({ run, shown }: { run: Run; shown: Draft }) {
  const { rules, series } = campaign.value?.evaluation ?? {};
  const wheelC = useNumber("wheel_temperature_c", shown.wheel_temperature_c ?? "").value ?? Number.NaN;
  const isWatered = series?.find(({ id }) => id === run.series)?.watered;
  return (
    <>
      {rules && (wheelC < rules.coolest_wheel_c || wheelC > rules.warmest_wheel_c) && (
        <Notice tone="caution">
          {say.wheelsOutside({ span: `${figure(rules.coolest_wheel_c)}–${figure(rules.warmest_wheel_c)}` })}
        </Notice>
      )}
      {shown.rail && shown.rail !== "dry" && !isWatered && <Notice tone="caution">{say.railNotDry()}</Notice>}
    </>
  );
}

export function Entries({ run, onClose }: { run: Run; onClose: () => void }) {
  const action = useAction();
  const [saved, draft, before] = [valuesOf(run), draftOf(run.key), runBefore(run)];
  const shown = { ...saved, ...draft };
  const changed = Object.keys(saved).filter((field) => shown[field] !== saved[field]);
  const replaces = (field: string) =>
    saved[field] !== "" || (field === "gradient_permille" && run.gradient_permille !== null);
  const needsReason = changed.some(replaces);

  const enter = (field: string, text: string | undefined) =>
    changeDraft(run.key, { [field]: text === saved[field] ? undefined : text });
  const wired = (field: string) => ({
    value: shown[field] ?? "",
    problem: action.field === field ? action.problem : undefined,
    onInput: (text: string) => enter(field, text),
  });
  const number = (field: NumberName, help?: string) => <NumberField field={field} help={help} {...wired(field)} />;
  const list = (field: string, label: string, values: string[], name = term) => (
    <SelectField
      name={field}
      label={label}
      {...wired(field)}
      options={["", ...values].map((v) => [v, v && name(v)])}
    />
  );

  function forget() {
    for (const field of [...Object.keys(saved), "reason"]) enter(field, undefined);
    onClose();
  }
  function copy(from: Run) {
    for (const field of placeFields) enter(field, shown[field] || valuesOf(from)[field]);
  }
  async function save() {
    const changes = await vetted(Object.fromEntries(changed.map((field) => [field, shown[field] ?? ""])), run.key);
    const reason = needsReason ? (draft.reason ?? "") : "";
    if (changed.length > 0)
      await ask("amend", { runs: [run.key], changes, reason, first: !needsReason }).then(refresh);
    forget();
  }

  const isTracks = run.gradient_source !== "run" && run.gradient_permille !== null;
  const allSeries = campaign.value?.evaluation.series.map(({ id }) => id) ?? [];
  return (
    <Dialog title={say.title({ id: run.id })} onClose={onClose}>
      <Form onSubmit={() => action.run(save)}>
        <div class="fields track-fields">
          {number("wheel_temperature_c")}
          {number("start_m")}
          {list("direction", say.direction(), ["increasing", "decreasing"])}
          {number("gradient_permille", isTracks ? say.fromTrack({ value: figure(run.gradient_permille, 2) }) : "")}
          {number("wind_mps")}
          {list("rail", say.rail(), rails)}
          {list("series", say.series(), allSeries, (id) => id)}
          <TextField name="note" label={say.note()} {...wired("note")} />
          {needsReason && <TextField name="reason" label={say.reasonOfChange()} required wide {...wired("reason")} />}
        </div>
        <Cautions run={run} shown={shown} />
        <div class="row end">
          {before && placeFields.some((field) => !shown[field] && valuesOf(before)[field]) && (
            <Button icon="copy" onClick={() => copy(before)}>
              {say.copy({ id: before.id })}
            </Button>
          )}
          <Button onClick={forget}>{common.cancel()}</Button>
          <Button kind="primary" submit>
            {common.save()}
          </Button>
        </div>
        <Outcome action={action} />
      </Form>
    </Dialog>
  );
}
