import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { capital, term } from "../core/language";
import { figure, quantity } from "../core/numbers";
import { allRuns, type Run } from "../core/runs";
import { campaign } from "../core/session";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Badge, Findings, Notice, StatusBadge, toneOf } from "../ui/Status";
import { common } from "../ui/words";
import { recorded } from "./amendWords";
import { CheckChip, CheckEvidence, checkQuestion, sentence, stateName, stateOf } from "./Checks";
import { choice, choose, chooseRuns, inForce } from "./choice";
import { OffsetBadge } from "./Offset";
import { figures } from "./RunTable";
import { charted, say } from "./words";

const Pairs = ({ pairs, estimates }: { pairs: [string, string][]; estimates?: boolean }) => (
  <dl class="runs-figures">
    {pairs.map(([name, value]) => (
      <div key={name}>
        <dt>{name}</dt>
        <dd class={estimates ? "runs-estimate" : undefined}>{value}</dd>
      </div>
    ))}
  </dl>
);

const figuresOf = (run: Run) =>
  figures.map(({ name, of, decimals, unit }): [string, string] => [name(), quantity(of(run), decimals(run), unit)]);

const isCorrected = (run: Run) =>
  campaign.value?.evaluation.amendments.some((a) => a.run === run.key && a.kind === "correction");

function Details({ run, onClose }: { run: Run; onClose: () => void }) {
  const { stop } = run;
  const more: [string, string][] = stop
    ? [
        [say.duration(), quantity(stop.duration_s, 2, "s")],
        [say.cylinder(), quantity(stop.cylinder_bar, 2, "bar")],
        [say.equivalentTime(), quantity(stop.equivalent_time_s, 2, "s")],
        [say.triggerSource(), term(stop.trigger_source)],
      ]
    : [];
  return (
    <Dialog title={say.runNamed({ id: run.id })} wide onClose={onClose}>
      {run.reason && <Notice tone={toneOf(run.status)}>{sentence(run.reason)}</Notice>}
      <Pairs pairs={[...figuresOf(run), ...more]} estimates={stop?.usable === false} />
      <Pairs pairs={[[say.source(), campaign.value?.sources[run.key] ?? run.origin]]} />
      <Findings findings={stop?.findings ?? []} />
      {stop && <h3>{say.checks()}</h3>}
      <CheckEvidence checks={stop?.checks} />
    </Dialog>
  );
}

/** Each check is a button that puts its evidence on the chart. */
function CheckButtons({ run }: { run: Run }) {
  function press(code: string) {
    chooseRuns([run.key]);
    choose({ check: choice.value.check === code ? undefined : code, movingTrigger: false, main: "chart" });
  }
  return (
    <fieldset class="runs-check-buttons" aria-label={say.checks()}>
      {!!run.stop?.checks.length && <span class="help">{say.evidence()}</span>}
      {run.stop?.checks.map((check) => (
        <button
          key={check.code}
          type="button"
          aria-pressed={choice.value.check === check.code}
          title={`${checkQuestion(check.code)} ${capital(stateName(check))}`}
          onClick={() => press(check.code)}
        >
          <CheckChip check={check} brief />
        </button>
      ))}
    </fieldset>
  );
}

function Verdict({ run }: { run: Run }) {
  const check = run.stop?.checks.find(({ code }) => code === choice.value.check);
  if (!check) return run.reason ? <Notice tone={toneOf(run.status)}>{sentence(run.reason)}</Notice> : null;
  // A check that lacks no channel, and still cannot tell, refers to a warning.
  const refers = check.outcome === "not-possible" && !check.needs;
  const warnings = run.stop?.findings.filter(({ level }) => refers && level === "warning");
  return (
    <Notice tone={toneOf(stateOf(check))}>
      <Button kind="quiet" icon="bad" label={charted.whole()} onClick={() => choose({ check: undefined })} />
      <strong>{checkQuestion(check.code)}</strong> {sentence(check.message)}
      {warnings?.map(({ message }) => (
        <p key={message}>{common.labelled({ label: capital(term("warning")), text: message })}</p>
      ))}
    </Notice>
  );
}

function Step({ run, by }: { run: Run; by: -1 | 1 }) {
  const to = allRuns.value[allRuns.value.indexOf(run) + by];
  const [icon, label] = by < 0 ? (["back", say.earlier()] as const) : (["next", say.later()] as const);
  return <Button kind="quiet" {...{ icon, label }} disabled={!to} onClick={() => to && chooseRuns([to.key])} />;
}

type Props = { run: Run; withFigures: boolean; children: ComponentChildren };

export function RunHead({ run, withFigures, children }: Props) {
  const [detailed, setDetailed] = useState(false);
  const warnings = run.stop?.findings.filter(({ level }) => level === "warning").length ?? 0;
  const more = warnings > 0 ? `${say.details()} · ${say.warnings({ n: figure(warnings) })}` : say.details();
  const estimates = run.stop?.usable === false;
  return (
    <header class="runs-head">
      <div class="runs-title">
        <h1>{say.runNamed({ id: run.id })}</h1>
        <StatusBadge status={run.status} />
        {isCorrected(run) && <Badge tone="caution">{recorded.amended()}</Badge>}
        {withFigures && <Pairs pairs={figuresOf(run)} estimates={estimates} />}
        <span class="runs-steps">
          <Step run={run} by={-1} />
          <Step run={run} by={1} />
        </span>
        <Button icon={warnings > 0 ? "caution" : "info"} label={more} onClick={() => setDetailed(true)}>
          {warnings > 0 && figure(warnings)}
        </Button>
        {children}
      </div>
      {withFigures && (
        <div class="runs-facts">
          <CheckButtons run={run} />
          {estimates && <Badge tone="bad">{say.estimates()}</Badge>}
          {inForce(run, "trigger_s") && <Badge tone="caution">{say.triggerMoved()}</Badge>}
          <OffsetBadge stop={run.stop} />
        </div>
      )}
      {withFigures && <Verdict run={run} />}
      {detailed && <Details run={run} onClose={() => setDetailed(false)} />}
    </header>
  );
}
