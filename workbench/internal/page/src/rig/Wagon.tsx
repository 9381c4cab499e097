import { ask } from "../core/api";
import { kindOf } from "../core/channels";
import { useAction } from "../core/hooks";
import { quantity } from "../core/numbers";
import { recorder } from "../core/session";
import { isUnderWay } from "../track/Recording";
import { Button } from "../ui/Button";
import { Notice, Outcome } from "../ui/Status";
import { wagon as say } from "./checkWords";

function BrakeButton() {
  const action = useAction();
  const braked = recorder.value?.wagon?.braked;
  const isTesting = recorder.value?.standing?.over === false;
  const work = () => action.run(() => ask("rig/brake", { on: !braked }));
  return (
    <>
      <Button disabled={isUnderWay.value || isTesting} onClick={work}>
        {braked ? say.release() : say.apply()}
      </Button>
      {action.problem && <Outcome action={action} />}
    </>
  );
}

/** Says, in a rehearsal, what the simulated wagon does. */
export function WagonCard() {
  const wagon = recorder.value?.wagon;
  if (!wagon) return null;
  return (
    <Notice tone="info">
      <div id="wagon" class="row apart">
        <p>
          <strong>{say.rehearsal()}</strong> {wagon.doing}
        </p>
        <BrakeButton />
      </div>
    </Notice>
  );
}

/** Stands in, in a rehearsal, for the gauge that a sensor is checked against. */
export function SimulatedGauge({ channel }: { channel: string }) {
  const wagon = recorder.value?.wagon;
  if (!wagon) return null;
  const trueBar = kindOf(channel) === "pipe_bar" ? wagon.pipe_bar : wagon.cylinder_bar;
  return (
    <Notice tone="info">
      <div class="row apart">
        <strong>{say.gauge({ value: quantity(trueBar, 2, "bar") })}</strong>
        <BrakeButton />
      </div>
    </Notice>
  );
}
