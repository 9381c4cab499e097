import "./layout.css";
import "./panels.css";
import "./live.css";
import "./controls.css";
import { computed } from "@preact/signals";
import { useAction } from "../core/hooks";
import { campaignProblem, isLost, isRecording, revision } from "../core/session";
import { viewNames } from "../shell/words";
import { Health } from "./Health";
import { LastRun } from "./LastRun";
import { Offers } from "./Offers";
import { useOutlook } from "./outlook";
import { Controls, Start } from "./Recording";
import { Series } from "./Series";
import { LastMinute, Speed } from "./Speed";
import { State } from "./State";
import { Weather } from "./Weather";

const isKnown = computed(() => revision.value !== "");

export function TrackView() {
  useOutlook();
  const action = useAction();
  const classes = [
    "fill track",
    !isRecording.value && "track-idle",
    isLost.value && "track-lost",
    campaignProblem.value && "track-outdated",
  ];
  return (
    <div class={classes.filter(Boolean).join(" ")}>
      <h1 class="unseen">{viewNames.track()}</h1>
      <State />
      {isRecording.value && <Controls action={action} />}
      {isRecording.value && (
        <div class="track-now">
          <Speed />
          <LastMinute />
          <Health />
        </div>
      )}
      {!isRecording.value && isKnown.value && <Start />}
      <LastRun />
      <Series />
      <Offers action={action} />
      <Weather action={action} />
    </div>
  );
}
