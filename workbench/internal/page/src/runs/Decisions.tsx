// The forms in which a person answers for a run that its data does not bear out.
import { channelName } from "../core/channels";
import { useAction } from "../core/hooks";
import { allRuns, type Run } from "../core/runs";
import { campaign } from "../core/session";
import { Button } from "../ui/Button";
import { Field, Form, TextField } from "../ui/Field";
import { Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { decided, withdrawals } from "./amendWords";
import { checkName, stateOf } from "./Checks";
import { inForce } from "./choice";
import { draftOf } from "./drafts";

const Reason = ({ draft }: { draft: ReturnType<typeof draftOf> }) => (
  <TextField
    label={common.reason()}
    value={draft.texts.reason ?? ""}
    onInput={(text) => draft.set({ reason: text || undefined })}
    required
  />
);

/** It is no form, since Enter in the reason would press the first button, and strike the run out. */
export function Standing({ runs }: { runs: Run[] }) {
  const draft = draftOf("standing", runs);
  const action = useAction();
  async function put(standing: string) {
    await draft.amend({ standing });
    draft.clear();
    return decided.onRecord();
  }
  return (
    <section class="stack runs-standing">
      <h3>{decided.standing()}</h3>
      <Reason draft={draft} />
      <div class="row">
        {(["struck-out", "discarded", "reinstated"] as const).map((fate) => (
          <Button
            key={fate}
            kind={fate === "reinstated" ? undefined : "danger"}
            onClick={() => action.run(() => put(fate))}
          >
            {decided[fate]()}
          </Button>
        ))}
      </div>
      <Outcome action={action} />
      <p class="help">{decided.standingHint()}</p>
    </section>
  );
}

/** A source may be named with its logger, as LOGGER/CHANNEL. */
export const sourceName = (source: string): string => source.replace(/[^/]*$/, channelName).replace("/", ": ");

/** The value is FIELD=VALUE. */
type Option = [value: string, text: string];

function placesOf(run: Run, others: Run[]): Option[] {
  const keys = others.filter((other) => other.series === run.series).map((other) => other.key);
  const moves = campaign.value?.evaluation.amendments.filter((a) => a.run === run.key && a.field.startsWith("made_"));
  return [
    ...keys.slice(0, 1).map((id): Option => [`made_before=${id}`, decided.before({ id })]),
    ...keys.map((id): Option => [`made_after=${id}`, decided.after({ id })]),
    ...(moves?.at(-1)?.new ? [["made_after=", decided.unplace()] as Option] : []),
  ];
}

function optionsOf(run: Run): [title: string, options: Option[]][] {
  const { sources = [], trusted, checks = [] } = run.stop ?? {};
  const others = allRuns.value.filter((other) => other !== run && other.status !== "discarded");
  const twins = campaign.value?.may_repeat[run.key] ?? [];
  const distinct = (id: string): Option => [`distinct_from=${id}`, decided.distinct({ id })];
  const trust = (source: string): Option => [`trust=${source}`, decided.trust({ source: sourceName(source) })];
  const overrule = (code: string): Option => [`overrule=${code}`, decided.overrule({ check: checkName(code) })];
  const contradicted = checks.filter((check) => stateOf(check) === "contradicted").map((check) => check.code);
  const standing = Object.entries(withdrawals).filter(([field]) => inForce(run, field));
  return [
    [decided.twins(), twins.map(distinct)],
    [decided.sources(), sources.filter((source) => source !== trusted).map(trust)],
    [decided.checks(), contradicted.map(overrule)],
    [decided.earlier(), standing.map(([field, text]) => [`${field}=`, text()])],
    [decided.alike(), others.flatMap(({ key }) => (twins.includes(key) ? [] : [distinct(key)]))],
    [decided.place(), campaign.value?.movable.includes(run.key) ? placesOf(run, others) : []],
  ];
}

export function Decisions({ run }: { run: Run }) {
  const draft = draftOf("decision", [run]);
  const action = useAction();
  const decision = draft.texts.decision ?? "";
  async function put() {
    const [field = "", ...value] = decision.split("=");
    await draft.amend({ [field]: value.join("=") });
    draft.clear();
    return decided.onRecord();
  }
  const groups = optionsOf(run).filter(([, options]) => options.length > 0);
  return (
    <Form class="stack runs-decisions" onSubmit={() => action.run(put)}>
      <h3>{decided.title()}</h3>
      <Field label={decided.decision()} name="decision">
        {(wiring) => (
          <select
            {...wiring}
            required
            value={decision}
            onChange={(event) => draft.set({ decision: event.currentTarget.value || undefined })}
          >
            <option value="">{decided.prompt()}</option>
            {groups.map(([title, options]) => (
              <optgroup key={title} label={title}>
                {options.map(([value, text]) => (
                  <option key={value} value={value}>
                    {text}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
        )}
      </Field>
      <Reason draft={draft} />
      <div class="row">
        <Button submit>{decided.save()}</Button>
      </div>
      <Outcome action={action} />
      <p class="help">{decided.hint()}</p>
    </Form>
  );
}
