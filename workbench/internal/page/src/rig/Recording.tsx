import { useState } from "preact/hooks";
import { ask } from "../core/api";
import { useAction } from "../core/hooks";
import { link } from "../core/place";
import { canRecord, isRecording, recordingName } from "../core/session";
import { Stopping } from "../track/Recording";
import { say as ofTrack } from "../track/words";
import { Button } from "../ui/Button";
import { Icon } from "../ui/Icon";
import { Outcome } from "../ui/Status";
import { say } from "./words";

/** Starts and stops the recording, on which all live values depend. */
export function Recording() {
  const action = useAction();
  const [isAsking, setAsking] = useState(false);
  const start = () => action.run(() => ask("track/start", {}));
  const isElsewhere = !isRecording.value && recordingName.value !== "";
  return (
    <>
      <div class="row rig-recording">
        {isElsewhere && (
          <a href={link("rig", { campaign: recordingName.value })}>
            {ofTrack.otherRecorded({ name: recordingName.value })}
          </a>
        )}
        {canRecord.value && recordingName.value === "" && (
          <Button kind="primary" icon="play" disabled={action.busy} onClick={start}>
            {ofTrack.start()}
          </Button>
        )}
        {canRecord.value && isRecording.value && (
          <Button kind="danger" icon="stop" disabled={action.busy} onClick={() => setAsking(true)}>
            {ofTrack.stopRecording()}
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
      {isAsking && <Stopping action={action} onClose={() => setAsking(false)} />}
    </>
  );
}
