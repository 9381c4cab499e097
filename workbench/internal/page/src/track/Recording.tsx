// Starting and stopping, and where the runs go.
import { computed } from "@preact/signals";
import { useState } from "preact/hooks";
import { ask } from "../core/api";
import { type Action, useAction } from "../core/hooks";
import { term } from "../core/language";
import { quantity } from "../core/numbers";
import { link } from "../core/place";
import { campaign, canRecord, isGuest, isLost, recorder, recordingName, session } from "../core/session";
import { useSettings } from "../editing/settings";
import { ToSetup } from "../shell/ToSetup";
import { say as ofShell } from "../shell/words";
import { Button } from "../ui/Button";
import { Empty } from "../ui/Card";
import { Dialog } from "../ui/Dialog";
import { Notice, Outcome } from "../ui/Status";
import { briefName } from "./names";
import { chosenSeries, outlook } from "./outlook";
import { say } from "./words";

const restingKmh = 3;
export const isUnderWay = computed(() => !!recorder.value?.braking || (recorder.value?.speed_kmh ?? 0) > restingKmh);
const hasStation = computed(() => session.value?.can_record ?? false);

/** Stands in place of the live values while nothing is recorded. */
export const Start = () => (
  <section class="track-panel track-start">
    {recordingName.value !== "" ? (
      <Empty icon="track" title={say.otherRecorded({ name: recordingName.value })}>
        <a class="button primary" href={link("track", { campaign: recordingName.value })}>
          {say.goThere()}
        </a>
      </Empty>
    ) : isGuest.value ? (
      <Empty icon="tablet" title={say.startedElsewhere()} />
    ) : hasStation.value ? (
      <NextStep />
    ) : (
      <Empty icon="track" title={say.onlyReview()}>
        <p>{say.onlyReviewCure()}</p>
      </Empty>
    )}
  </section>
);

/** Offers to record, or else leads to what that still needs. */
function NextStep() {
  const action = useAction();
  const { version, problem } = useSettings();
  const start = () => action.run(() => ask("track/start", {}));
  if (version !== "" && problem !== "") {
    return (
      <Empty icon="setup" title={ofShell.incomplete()}>
        <ToSetup />
      </Empty>
    );
  }
  if (outlook.value?.no_logger) {
    return (
      <Empty icon="rig" title={say.noLogger()}>
        <a class="button primary" href={link("rig")}>
          {say.findLoggers()}
        </a>
      </Empty>
    );
  }
  return (
    <Empty icon="track" title={say.handsFree()}>
      <Button kind="primary" icon="play" disabled={action.busy || isLost.value} onClick={start}>
        {say.start()}
      </Button>
      <Outcome action={action} />
    </Empty>
  );
}

export function Controls({ action }: { action: Action }) {
  const [isAsking, setAsking] = useState(false);
  function choose(list: HTMLSelectElement) {
    const series = list.value;
    // The list shows what the recorder has, and never a mere wish.
    list.value = chosenSeries.peek();
    action.run(() => ask("track/series", { series }));
  }
  const all = campaign.value?.evaluation.series ?? [];
  const chosen = chosenSeries.value;
  return (
    <div class="track-controls">
      <label for="current-series">{say.runsGoTo()}</label>
      <select id="current-series" value={chosen} disabled={isLost.value} onChange={(e) => choose(e.currentTarget)}>
        <option value="">{say.bySpeed()}</option>
        {chosen !== "" && !all.some(({ id }) => id === chosen) && <option value={chosen}>{chosen}</option>}
        {all.map(({ id, speed_kmh, status }) => (
          <option key={id} value={id}>
            {briefName(id)} · {quantity(speed_kmh, undefined, "km/h")}
            {status === "more-runs-needed" ? "" : ` · ${term(status)}`}
          </option>
        ))}
      </select>
      {!isGuest.value && (
        <Button kind="danger" icon="stop" disabled={isLost.value} onClick={() => setAsking(true)}>
          <span>{say.stop()}</span>
        </Button>
      )}
      {isAsking && <Stopping action={action} onClose={() => setAsking(false)} />}
    </div>
  );
}

/** The action is the view's, since these controls are gone by the time that saving can fail. */
export function Stopping({ action, onClose }: { action: Action; onClose: () => void }) {
  function stop() {
    onClose();
    action.run(() => ask("track/stop", {}));
  }
  const alarms = recorder.value?.alarms ?? [];
  if (!canRecord.value) {
    return (
      <Dialog title={say.stopRecording()} onClose={onClose}>
        <p>{say.stopInTerminal()}</p>
      </Dialog>
    );
  }
  return (
    <Dialog title={say.stopQuestion()} onClose={onClose}>
      {isUnderWay.value && <Notice tone="bad">{say.stopInMidRun()}</Notice>}
      {alarms.map((alarm) => (
        <Notice key={alarm} tone="bad">
          {alarm}
        </Notice>
      ))}
      <p>{alarms.length > 0 ? say.stopUnderAlarm() : say.stopEffect()}</p>
      <div class="row end">
        <Button kind="primary" onClick={onClose}>
          {say.keepRecording()}
        </Button>
        <Button kind="danger" disabled={action.busy} onClick={stop}>
          {isUnderWay.value ? say.stopAnyway() : say.stopRecording()}
        </Button>
      </div>
    </Dialog>
  );
}
