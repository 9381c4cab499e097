import { useState } from "preact/hooks";
import { gradientDecimals, speedDecimals } from "../core/decimals";
import { term } from "../core/language";
import { figure, quantity } from "../core/numbers";
import { link } from "../core/place";
import type { Run } from "../core/runs";
import { campaign, campaignProblem } from "../core/session";
import type { finding } from "../core/types";
import { CheckChips, CheckEvidence, CheckSigns, sentence } from "../runs/Checks";
import { Button } from "../ui/Button";
import { StatusBadge, toneOf } from "../ui/Status";
import { draftedKeys } from "./drafts";
import { Entries } from "./Entries";
import { Fate } from "./Fate";
import { briefName } from "./names";
import { outlook, runOf } from "./outlook";
import { Line, Panel } from "./Panel";
import { results as say } from "./resultWords";
import { timeOf } from "./time";

export const findingLines = (findings: finding.Finding[]) =>
  findings.map(({ code, level, message }) => (
    <Line key={code + message} tone={level === "note" || level === "assumption" ? "info" : "caution"}>
      {sentence(message)}
    </Line>
  ));

function notedOf({ conditions: noted }: Run): string {
  const all = [
    noted?.wind_mps !== undefined && say.wind({ speed: quantity(noted.wind_mps, undefined, "m/s") }),
    noted?.rail && say.rail({ state: term(noted.rail) }),
    noted?.wheel_temperature_c !== undefined &&
      say.wheels({ heat: quantity(noted.wheel_temperature_c, undefined, "°C") }),
    noted?.note,
  ];
  return all.filter(Boolean).join(" · ");
}

function Lines({ run, inFull }: { run: Run; inFull?: boolean }) {
  const { stop, reason } = run;
  const isSound = stop?.usable ?? true;
  const told = stop?.findings.filter(({ code, message }) => code !== "distance-source" && !reason.includes(message));
  const evaluation = campaign.value?.evaluation;
  const speed = quantity(run.speed_kmh, speedDecimals(evaluation, run), "km/h");
  const measured = { distance: quantity(run.distance_m, 1, "m"), speed };
  const filling = quantity(run.filling_time_s, 2, "s");
  const gradient = quantity(run.gradient_permille, gradientDecimals(evaluation, run), "mm/m");
  const noted = notedOf(run);
  const hasCorrected = isSound && run.corrected_m !== null;
  // From afar, a large figure reads as a good one.
  const isLeading = hasCorrected && run.status === "valid";
  return (
    <>
      {isLeading && (
        <p class="track-figure">
          <strong>{figure(run.corrected_m, 1)}</strong> {say.corrected()}
        </p>
      )}
      <p class="track-large">
        <span class={isSound ? "" : "track-struck"}>{say.measured(measured)}</span> {!isSound && say.notUsable()}
      </p>
      {reason && <Line tone={toneOf(run.status)}>{sentence(reason)}</Line>}
      {run.status !== "discarded" && !inFull && (
        <div class="track-checks">
          <CheckChips checks={stop?.checks} linkTo={(check) => link("runs", { run: run.key, check })} />
          {stop && (
            <a class="track-signs" href={link("runs", { run: run.key })} title={say.toCurves()}>
              <CheckSigns checks={stop.checks} />
            </a>
          )}
        </div>
      )}
      {hasCorrected && !isLeading && (
        <p>
          {figure(run.corrected_m, 1)} {say.corrected()}
        </p>
      )}
      <p>{say.details({ filling, gradient })}</p>
      {noted && <p>{noted}</p>}
      {inFull && <CheckEvidence checks={stop?.checks} />}
      {findingLines(told ?? [])}
      {inFull && <a href={link("runs", { run: run.key })}>{say.toCurves()}</a>}
    </>
  );
}

/** A dialog stays with the run that it was opened for, whichever comes after. */
type Opened = { dialog: "entries" | "fate"; key: string };

export function LastRun() {
  const [opened, setOpened] = useState<Opened | undefined>(undefined);
  const [run, passed, edited] = [outlook.value?.last, outlook.value?.passed, opened?.key].map(runOf);
  const close = () => setOpened(undefined);
  const drafted = draftedKeys.value.flatMap((key) => runOf(key) ?? []);
  const title = run ? say.run({ id: run.id }) : say.lastRun();
  const head = (
    <>
      <h2>{title}</h2>
      {run && <StatusBadge status={run.status} />}
      {run && (
        <small>
          {[briefName(run.series) || say.inNoSeries(), timeOf(run.stop?.trigger_s)].filter(Boolean).join(" · ")}
        </small>
      )}
    </>
  );
  const actions = run && (
    <>
      <Button icon="edit" onClick={() => setOpened({ dialog: "entries", key: run.key })}>
        <span>{say.entries()}</span>
      </Button>
      <Button icon="remove" onClick={() => setOpened({ dialog: "fate", key: run.key })}>
        <span>{say.fate()}</span>
      </Button>
    </>
  );
  const unsaved = drafted.map(({ key, id }) => (
    <Button key={key} kind="danger" icon="caution" onClick={() => setOpened({ dialog: "entries", key })}>
      {say.unsaved({ id })}
    </Button>
  ));
  const after = passed && (
    <Line tone="plain">
      <a href={link("runs", { run: passed.key })}>
        {say.passed({ id: passed.id, speed: quantity(passed.speed_kmh, 0, "km/h") })}
      </a>
    </Line>
  );
  const inFull = run && (
    <>
      {unsaved}
      <Lines run={run} inFull />
      {after}
    </>
  );
  return (
    <>
      <Panel id="result" {...{ title, head, actions, inFull }}>
        {!opened && unsaved}
        {run && <Lines run={run} />}
        {after}
        {!run && (outlook.value || campaignProblem.value) && (
          <p class="muted">{campaignProblem.value ? say.noResult() : say.noRun()}</p>
        )}
      </Panel>
      {edited && opened?.dialog === "entries" && <Entries key={edited.key} run={edited} onClose={close} />}
      {edited && opened?.dialog === "fate" && <Fate key={edited.key} run={edited} onClose={close} />}
    </>
  );
}
