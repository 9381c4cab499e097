import { computed } from "@preact/signals";
import { useState } from "preact/hooks";
import { ask } from "../core/api";
import { useAction } from "../core/hooks";
import { link } from "../core/place";
import { canRecord, isRecording, recorder, recordingName } from "../core/session";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Icon } from "../ui/Icon";
import { Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { say } from "./words";

const restingKmh = 3;
export const isMoving = computed(() => !!recorder.value?.braking || (recorder.value?.speed_kmh ?? 0) > restingKmh);

/** Starts and stops the recording, on which all live values depend. */
export function Recording() {
  const action = useAction();
  const [isAsking, setAsking] = useState(false);
  const call = (route: "track/start" | "track/stop") => () => {
    setAsking(false);
    action.run(() => ask(route, {}));
  };
  const isElsewhere = !isRecording.value && recordingName.value !== "";
  return (
    <>
      <div class="row">
        {isElsewhere && (
          <a href={link("rig", { campaign: recordingName.value })}>
            {say.otherRecorded({ name: recordingName.value })}
          </a>
        )}
        {canRecord.value && recordingName.value === "" && (
          <Button kind="primary" icon="play" disabled={action.busy} onClick={call("track/start")}>
            {say.start()}
          </Button>
        )}
        {canRecord.value && isRecording.value && (
          <Button kind="danger" icon="stop" disabled={action.busy} onClick={() => setAsking(true)}>
            {say.stop()}
          </Button>
        )}
        {isRecording.value && (
          <a class="button primary" href={link("track")}>
            {say.toTrack()} <Icon name="next" />
          </a>
        )}
      </div>
      {action.problem && (
        <div class="rig-whole">
          <Outcome action={action} />
        </div>
      )}
      {isAsking && (
        <Dialog title={say.stopQuestion()} onClose={() => setAsking(false)}>
          {isMoving.value && <Notice tone="bad">{say.stopInMidRun()}</Notice>}
          <p>{say.stopEffect()}</p>
          <div class="row end">
            <Button onClick={() => setAsking(false)}>{common.cancel()}</Button>
            <Button kind="danger" onClick={call("track/stop")}>
              {say.stop()}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
