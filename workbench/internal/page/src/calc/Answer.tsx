import { capital } from "../core/language";
import { campaign } from "../core/session";
import type { calculating } from "../core/types";
import { Button } from "../ui/Button";
import { Card, Table } from "../ui/Card";
import { Icon } from "../ui/Icon";
import { Badge, Findings, Notice, StatusBadge, toneOf } from "../ui/Status";
import { common } from "../ui/words";
import type { Asked } from "./asking";
import { originOf } from "./Entry";
import { Plot } from "./Plot";
import { shownOf } from "./questions";
import { say } from "./words";

export const NotForOperating = () => (
  <p class="calc-warning">
    <Icon name="caution" />
    {say.notForOperating()}
  </p>
);

type Props = { form: calculating.Form; asked: Asked; onSeek: () => void };

/** The answer, or why there is none. A stale one keeps its room, so that the page does not jump, but is not seen. */
export function Outcome({ form, asked: { reply, failure, isStale }, onSeek }: Props) {
  const answer = isStale ? undefined : reply?.answer;
  return (
    <Card
      title={say.answer()}
      class="calc-answer"
      actions={
        <Button disabled={!answer} onClick={() => print()}>
          {say.print()}
        </Button>
      }
    >
      <output class="unseen">{answer?.headline}</output>
      {isStale && <p class="calc-waiting muted">{common.working()}</p>}
      <div class={isStale ? "stack calc-stale" : "stack"}>
        {failure && <Notice tone="bad">{capital(failure)}</Notice>}
        {reply?.answer && <Answer answer={reply.answer} reply={reply} />}
        {reply && !reply.answer && <Lacking {...{ form, onSeek }} problems={reply.problems} />}
      </div>
    </Card>
  );
}

function Lacking({ form, problems, onSeek }: Omit<Props, "asked"> & { problems: calculating.Problem[] }) {
  function seek(key: string) {
    const control = document.querySelector<HTMLElement>(`.calc-form [name="${key}"]`);
    control?.closest("details")?.setAttribute("open", "");
    control?.focus();
    onSeek();
  }
  const missing = form.fields.filter(({ key }) => problems.some((problem) => problem.missing && problem.key === key));
  return (
    <>
      {problems
        .filter((problem) => !problem.missing)
        .map(({ said }) => (
          <Notice key={said} tone="bad">
            {said}
          </Notice>
        ))}
      {missing.length > 0 && <p class="muted">{say.stillNeeded()}</p>}
      <div class="row">
        {missing.map(({ key, label }) => (
          <Button key={key} icon="edit" onClick={() => seek(key)}>
            {label}
          </Button>
        ))}
      </div>
    </>
  );
}

/** A figure stays on one line with its unit. */
const unbroken = (text: string): string => text.replace(/(\d) (?=(?:t|m|km\/h|kW|MJ|min|%|‰)(?!\p{L}))/gu, "$1\u00a0");

function Answer({ answer, reply }: { answer: calculating.Answer; reply: calculating.Reply }) {
  const isUrgent = ({ level }: { level: string }) => level !== "note" && level !== "assumption";
  const notes = answer.findings.filter((finding) => !isUrgent(finding));
  return (
    <>
      <div class={`calc-headline ${answer.verdict ? toneOf(answer.verdict) : "info"}`}>
        <p class="help">{answer.title}</p>
        <p class="calc-said">{unbroken(answer.headline)}</p>
        <div class="row">
          {answer.verdict ? <StatusBadge status={answer.verdict} /> : <Badge tone="info">{say.noVerdict()}</Badge>}
          {answer.provisional && <Badge tone="caution">{say.provisional()}</Badge>}
          {reply.simulated && <Badge tone="caution">{say.simulated()}</Badge>}
        </div>
      </div>
      <Findings findings={answer.findings.filter(isUrgent)} />
      <dl class="calc-figures">
        {answer.figures.map(({ label, value }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <ul class="calc-conditions">
        {answer.conditions.map(({ met, said }) => (
          <li key={said}>
            <StatusBadge status={met ? "met" : "not-met"} />
            <span>{capital(said)}</span>
          </li>
        ))}
      </ul>
      {answer.plot && <Plot plot={answer.plot} />}
      {answer.table.length > 0 && <Rows label={answer.title} rows={answer.table} />}
      {notes.length > 0 && <h3>{say.notes()}</h3>}
      <Findings findings={notes} />
      <Given reply={reply} />
    </>
  );
}

function Rows({ label, rows: [head = [], ...rows] }: { label: string; rows: string[][] }) {
  const classes = head.map((_, i) => (i > 0 && rows.every((row) => !/\p{L}/u.test(row[i] ?? "")) ? "number" : ""));
  return (
    <Table label={label}>
      <thead>
        {/* A printed table repeats its head, so each of its pages says what it is. */}
        <tr class="calc-printed">
          <td colSpan={head.length}>{label}</td>
        </tr>
        <tr>
          {head.map((text, i) => (
            <th key={text} scope="col" class={classes[i]}>
              {text}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, line) => (
          <tr key={line}>
            {row.map((text, i) => (
              <td key={head[i]} class={classes[i]}>
                {text}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

/** On paper, this stands in for the form. */
function Given({ reply: { inputs, simulated } }: { reply: calculating.Reply }) {
  const id = inputs.some(({ source }) => source) && campaign.value?.evaluation.inputs.id;
  return (
    <section class="calc-given">
      <h3>{id ? say.givenWith({ id }) : say.given()}</h3>
      <dl class="calc-figures">
        {inputs.map((input) => (
          <div key={input.key}>
            <dt>
              {input.label}
              {input.source && <small>{originOf(input, simulated)}</small>}
            </dt>
            <dd>{shownOf(input)}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
