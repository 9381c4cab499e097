import "./columns.css";
import { useState } from "preact/hooks";
import { figure } from "../core/numbers";
import type { importing } from "../core/types";
import { Button } from "../ui/Button";
import { TextField } from "../ui/Field";
import { Notice } from "../ui/Status";
import { forgetProblems, shares } from "./answers";
import { type Bench, changeReading, type Item, isToldMore } from "./bench";
import { ColumnRow } from "./ColumnRow";
import { channelOptions, nameOf, sentence } from "./channels";
import { column as say } from "./columnWords";
import { Meter } from "./Intake";
import { inspectionOf } from "./standing";
import { say as all } from "./words";

type Props = { bench: Bench; item: Item };

const mostShown = 24;

/** A file's columns. They are folded away until the file needs telling, and then stay open. */
export function Columns({ bench, item, wanted }: Props & { wanted: boolean }) {
  const { reply, problem, field, loading } = inspectionOf(item);
  const [isOpen, setOpen] = useState(isToldMore(item.reading));
  const [sought, setSought] = useState("");
  const fault = problem && !field ? problem : loading ? "" : (reply?.problem ?? "");
  if (!reply && loading) return <Meter text={all.reading()} share={shares.value[`columns ${item.file.id}`]} />;
  const columns = reply?.columns ?? [];
  const choiceOf = (i: number) => item.reading.choices.find((choice) => choice.column === i + 1);
  const channels = columns.map((column, i) => choiceOf(i)?.channel ?? column.channel);
  const options = channelOptions(channels, reply?.takes_time ?? false);
  const numbered = columns.map((column, i) => ({ column, i }));
  const fitting = numbered.filter(({ column }) =>
    `${column.name} ${column.alias}`.toLowerCase().includes(sought.toLowerCase()),
  );
  const shown = fitting.filter(({ i }, place) => place < mostShown || channels[i] || choiceOf(i));
  const isNeeded = wanted || fault !== "";
  if (isNeeded && !isOpen) setOpen(true);
  return (
    <>
      {fault && <Fault {...{ fault, reply }} canRetry={!!problem} />}
      {reply && columns.length > 0 && (
        <details class="import-columns" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
          <summary>
            {say.columns({ count: figure(columns.length) })}
            <span class="muted">
              {" "}
              · {[...new Set(channels.filter(Boolean))].map(nameOf).join(", ") || say.noneKnown()}
            </span>
          </summary>
          <div class="stack">
            {columns.length > mostShown && <TextField label={say.find()} value={sought} onInput={setSought} />}
            <ol aria-busy={loading}>
              {shown.map(({ column, i }) => (
                <ColumnRow
                  key={i}
                  {...{ bench, item, columns, column, options }}
                  number={i + 1}
                  problem={field === `${item.file.id}.scale.${i + 1}` ? problem : undefined}
                />
              ))}
            </ol>
            {shown.length < fitting.length && (
              <p class="help">{say.more({ count: figure(fitting.length - shown.length) })}</p>
            )}
            {reply.partial && <p class="help">{say.partial()}</p>}
            {reply.takes_time && (!channels.includes("time_s") || item.reading.rate_hz !== "") && (
              <div class="fields">
                <TextField
                  label={say.rate()}
                  unit="Hz"
                  help={say.rateHelp()}
                  value={item.reading.rate_hz}
                  problem={field === `${item.file.id}.rate` ? problem : undefined}
                  onInput={(rate_hz) => changeReading(bench, item.file.id, { rate_hz })}
                />
              </div>
            )}
            <Spread {...{ bench, item, columns }} />
          </div>
        </details>
      )}
    </>
  );
}

/** Where the form shows what is lacking, the reader's own words stand back. */
function Fault({ fault, reply, canRetry }: { fault: string; reply?: importing.Inspection; canRetry: boolean }) {
  const cures = [reply?.lacks_time && say.needsTime(), reply?.columns.some((one) => one.unfit) && say.needsUnits()];
  const cure = canRetry ? "" : cures.filter(Boolean).join(" ");
  return (
    <Notice tone={cure ? "caution" : "bad"}>
      {cure && (
        <p>
          <strong>{cure}</strong>
        </p>
      )}
      <p class={cure ? "import-lines help" : "import-lines"}>{sentence(fault)}</p>
      {canRetry && <Button onClick={forgetProblems}>{all.retry()}</Button>}
    </Notice>
  );
}

const layoutOf = (columns: importing.Column[] = []) =>
  JSON.stringify(columns.map(({ name, alias, unit }) => [name, alias, unit]));

const toldOf = ({ reading: { choices, absent, rate_hz } }: Item) => ({ choices, absent, rate_hz });

/** Offers one file's choices to the others that have the same columns. */
function Spread({ bench, item, columns }: Props & { columns: importing.Column[] }) {
  if (!isToldMore(item.reading)) return null;
  const [layout, told] = [layoutOf(columns), toldOf(item)];
  const alike = bench.value.filter(
    (other) => other !== item && layoutOf(inspectionOf(other).reply?.columns) === layout,
  );
  const differing = alike.filter((other) => JSON.stringify(toldOf(other)) !== JSON.stringify(told));
  function spread() {
    for (const other of differing) changeReading(bench, other.file.id, told);
  }
  return (
    <div class="row">
      {differing.length > 0 && (
        <Button icon="copy" onClick={spread}>
          {say.spread({ count: figure(differing.length) })}
        </Button>
      )}
      {alike.length > 0 && differing.length === 0 && <output class="help">{say.spreadDone()}</output>}
      <Button
        kind="quiet"
        icon="undo"
        onClick={() => changeReading(bench, item.file.id, { choices: [], absent: [], rate_hz: "" })}
      >
        {say.reset()}
      </Button>
    </div>
  );
}
