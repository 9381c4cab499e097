import "./rig.css";
import { ask } from "../core/api";
import { useAction } from "../core/hooks";
import { capital } from "../core/language";
import { campaignProblem, canRecord, isRecording, revision } from "../core/session";
import type { rig } from "../core/types";
import { ToSetup } from "../shell/ToSetup";
import { say as ofShell, viewNames } from "../shell/words";
import { Button } from "../ui/Button";
import { Empty } from "../ui/Card";
import { Notice, Outcome } from "../ui/Status";
import { Allowed } from "./Allowed";
import { LoggerCard } from "./LoggerCard";
import { Ports } from "./Ports";
import { usePolled } from "./poll";
import { Recording } from "./Recording";
import { Standing } from "./Standing";
import { WagonCard } from "./Wagon";
import { say } from "./words";

export function RigView() {
  const { reply: state } = usePolled("rig/state", {}, 700, [revision.value, isRecording.value]);
  const hasLoggers = !!state?.loggers.length;
  return (
    <div class="page">
      <div class="row apart">
        <h1>{viewNames.rig()}</h1>
        {(hasLoggers || isRecording.value) && <Recording />}
      </div>
      {state && <Notices state={state} />}
      <WagonCard />
      {state && !hasLoggers && !state.problem && (
        <Empty icon="rig" title={say.noLogger()}>
          <p>{canRecord.value ? say.noLoggerCure() : say.setUpElsewhere()}</p>
        </Empty>
      )}
      {hasLoggers && (
        <div id="loggers" class="rig-cards">
          {state.loggers.map((logger) => (
            <LoggerCard key={logger.id} {...logger} />
          ))}
        </div>
      )}
      {hasLoggers && (
        <div class="rig-cards">
          <Standing />
          <Allowed />
        </div>
      )}
      {canRecord.value && state && <Ports />}
    </div>
  );
}

function Notices({ state }: { state: rig.State }) {
  return (
    <>
      {state.problem && (
        <Notice tone="caution">
          <div class="row apart">
            <p>{ofShell.incomplete()}.</p>
            <ToSetup />
          </div>
          {!campaignProblem.value && <p class="help">{capital(state.problem)}</p>}
        </Notice>
      )}
      {state.outdated && <Restart />}
    </>
  );
}

function Restart() {
  const action = useAction();
  return (
    <Notice tone="caution">
      <div id="restart" class="stack">
        <div class="row apart">
          <strong>{say.outdated()}</strong>
          {canRecord.value && (
            <Button kind="primary" disabled={action.busy} onClick={() => action.run(() => ask("rig/restart", {}))}>
              {say.restart()}
            </Button>
          )}
        </div>
        {!canRecord.value && <p>{say.restartElsewhere()}</p>}
        <Outcome action={action} />
      </div>
    </Notice>
  );
}
