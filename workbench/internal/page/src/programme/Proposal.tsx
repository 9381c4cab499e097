import "./programme.css";
import { useAction, useAnswer } from "../core/hooks";
import { capital, term } from "../core/language";
import { figure, quantity } from "../core/numbers";
import { revision } from "../core/session";
import type { programme } from "../core/types";
import { saveSettings, useSettings } from "../editing/settings";
import { Button } from "../ui/Button";
import { Card, Table } from "../ui/Card";
import { Form, SelectField, TextField, Tick } from "../ui/Field";
import { Notice, Outcome } from "../ui/Status";
import { drafts } from "./drafts";
import { conditions, say } from "./proposalWords";

const blank = (): programme.Answers => ({ vehicle: {}, inseparable: false, loads: {} });
const draftOf = drafts(blank);

const kinds = ["bogie-wagon", "two-axle-wagon", "articulated-wagon", "coach", "locomotive", "multiple-unit"];
const listed = (codes: string[]) => codes.map((code) => [code, capital(term(code))] as const);

function choices(key: string): { label: string; options: (readonly [string, string])[] } {
  if (key === "kind") return { label: say.kind(), options: listed(kinds) };
  if (key === "brake") return { label: say.brake(), options: listed(["P10-Bg", "P10-Bgu", "K", "LL", "disc"]) };
  const options = [
    ["none", say.noDevice()],
    ["empty-loaded", say.changeover()],
    ["variable", say.selfAdjusting()],
  ] as const;
  return { label: say.device(), options: [...options] };
}

function answersFor(state: string): programme.LoadAnswers {
  const given = draftOf().value.loads[state];
  return { mass_t: "", max_speed_kmh: "", existing: "", ...given, name: conditions[state]?.name() ?? "" };
}

export function Proposal() {
  const draft = draftOf();
  const action = useAction();
  const { version } = useSettings();
  const loads = Object.fromEntries(Object.keys(conditions).map((state) => [state, answersFor(state)]));
  const answer = useAnswer("programme/propose", { ...draft.value, loads }, [version, revision.value]);
  const { reply, problem, loading } = answer;
  const isReady = !!reply && !loading && reply.changes.length > 0 && Object.keys(reply.problems).length === 0;

  async function save() {
    if (!isReady || !(await saveSettings(reply.changes, version))) return "";
    draft.value = blank();
    return say.added();
  }

  const isWhole = reply?.answered && reply.changes.length + reply.loads.length === 0;
  return (
    <Card title={say.title()} id="proposal">
      {problem && <Notice tone="bad">{problem}</Notice>}
      {isWhole && <Notice tone="good">{say.nothingLacks()}</Notice>}
      {reply && !isWhole && (
        <Form onSubmit={() => action.run(save)}>
          <p class="muted">{say.intro()}</p>
          <Questions proposal={reply} />
          {reply.loads.length > 0 && <h3>{say.loads()}</h3>}
          {reply.loads.some((load) => load.condition === "") && <p>{say.anyLoad()}</p>}
          {reply.loads.map((load) => (
            <Load key={load.state} load={load} proposal={reply} />
          ))}
          <Series series={reply.series} />
          <div class="row">
            <Button submit kind="primary" icon="add" disabled={!isReady}>
              {say.add()}
            </Button>
          </div>
        </Form>
      )}
      <Outcome action={action} />
    </Card>
  );
}

function Questions({ proposal: { questions, problems, group } }: { proposal: programme.Proposal }) {
  const draft = draftOf();
  const { vehicle, inseparable } = draft.value;
  function question(key: string) {
    const field = {
      name: `proposal.${key}`,
      value: vehicle[key] ?? "",
      problem: problems[key] ?? "",
      onInput: (value: string) => {
        draft.value = { ...draft.value, vehicle: { ...draft.value.vehicle, [key]: value } };
      },
    };
    if (key === "max_speed_kmh") return <TextField key={key} {...field} label={say.topSpeed()} unit="km/h" />;
    const { label, options } = choices(key);
    return <SelectField key={key} {...field} label={label} options={[["", ""], ...options]} />;
  }
  return (
    <>
      {questions.length > 0 && <div class="fields">{questions.map(question)}</div>}
      {group > 0 && (
        <Notice tone="info">
          <p>{inseparable ? say.asSet() : say.asGroup({ count: figure(group) })}</p>
          <Tick
            label={say.inseparable()}
            checked={inseparable}
            onChange={(checked) => {
              draft.value = { ...draft.value, inseparable: checked };
            }}
          />
        </Notice>
      )}
    </>
  );
}

function Load({ load, proposal }: { load: programme.ProposedLoad; proposal: programme.Proposal }) {
  const draft = draftOf();
  const answers = answersFor(load.state);
  const field = (key: keyof programme.LoadAnswers) => ({
    name: `proposal.${load.state}.${key}`,
    value: answers[key],
    problem: proposal.problems[`${load.state}.${key}`] ?? "",
    onInput: (value: string) => {
      const loads = { ...draft.value.loads, [load.state]: { ...answersFor(load.state), [key]: value } };
      draft.value = { ...draft.value, loads };
    },
  });
  const isTaken = (id: string) => proposal.loads.some((other) => other !== load && other.id === id);
  const free = proposal.unclassed.filter((id) => !isTaken(id));
  return (
    <fieldset class="programme-load">
      <legend>{load.condition ? `${capital(load.condition)} (S.1.3.1.2)` : capital(term(load.state))}</legend>
      <div class="fields">
        {free.length > 0 && (
          <SelectField
            {...field("existing")}
            label={say.loadState()}
            options={[["", say.newLoad()], ...free.map((id) => [id, id] as const)]}
          />
        )}
        {!free.includes(answers.existing) && (
          <>
            <TextField
              {...field("mass_t")}
              label={conditions[load.state]?.mass() ?? ""}
              unit="t"
              help={load.id ? say.named({ name: load.id }) : say.needsMass()}
            />
            <TextField {...field("max_speed_kmh")} label={say.ownSpeed()} unit="km/h" help={say.ownSpeedHelp()} />
          </>
        )}
      </div>
    </fieldset>
  );
}

function Series({ series }: { series: programme.ProposedSeries[] }) {
  if (series.length === 0) return null;
  return (
    <>
      <h3>{say.series()}</h3>
      <Table label={say.series()}>
        <thead>
          <tr>
            <th scope="col">{say.name()}</th>
            <th scope="col">{say.loadState()}</th>
            <th scope="col" class="number">
              {say.speed()}
            </th>
            <th scope="col">{say.clause()}</th>
          </tr>
        </thead>
        <tbody>
          {series.map(({ id, load, speed_kmh, clause }) => (
            <tr key={id}>
              <th scope="row">{id}</th>
              <td>{load}</td>
              <td class="number">{quantity(speed_kmh, 0, "km/h")}</td>
              <td>{clause}</td>
            </tr>
          ))}
        </tbody>
      </Table>
    </>
  );
}
