import { computed } from "@preact/signals";
import { ask } from "../core/api";
import { channelName } from "../core/channels";
import { beside } from "../core/decimals";
import { useAction } from "../core/hooks";
import { figure, moment, quantity } from "../core/numbers";
import { campaign, isRecording, recorder } from "../core/session";
import type { overview } from "../core/types";
import { Button } from "../ui/Button";
import { Card, Table } from "../ui/Card";
import { Icon } from "../ui/Icon";
import { Badge, Notice, Outcome } from "../ui/Status";
import { standing as say, steps } from "./checkWords";

const phases = ["apply", "hold", "release", "releasing"] as const;

const isTesting = computed(() => recorder.value?.standing?.over === false);
const problem = computed(() => recorder.value?.standing?.problem);
/** The slowest cylinder decides the step. */
const step = computed(() => {
  const reached = recorder.value?.standing?.cylinders.map(({ phase }) => phase) ?? [];
  return isTesting.value ? phases.findIndex((phase) => reached.includes(phase)) : -1;
});

export function Standing() {
  const action = useAction();
  const toggle = () => action.run(() => ask("rig/standing", { on: !isTesting.value }));
  const due = phases[step.value];
  const button = (
    <Button disabled={!isRecording.value || action.busy} onClick={toggle}>
      {isTesting.value ? say.giveUp() : say.start()}
    </Button>
  );
  return (
    <Card id="standing" title={say.title()} actions={button}>
      {action.problem && <Outcome action={action} />}
      {problem.value && <Notice tone="bad">{say.noResult({ cause: problem.value })}</Notice>}
      <p class="unseen" role="status">
        {due && steps[due]()}
      </p>
      {isTesting.value ? (
        <ol class="rig-steps">
          {phases.map((phase, i) => (
            <li key={phase} aria-current={i === step.value ? "step" : undefined}>
              <span>{i < step.value ? <Icon name="good" /> : i + 1}</span> {steps[phase]()}
            </li>
          ))}
        </ol>
      ) : (
        <p class="muted">
          {say.about()} {!isRecording.value && say.needsRecording()}
        </p>
      )}
      {!isTesting.value && campaign.value?.standing.map((result) => <Result key={result.sensor} {...result} />)}
    </Card>
  );
}

const Within = ({ met, limitsS: [least, most] }: { met: boolean; limitsS: [number, number] }) => (
  <Badge tone={met ? "good" : "bad"}>
    <span class="unseen">{met ? say.within() : say.outside()} </span>
    {`${figure(least)}–${quantity(most, undefined, "s")}`}
  </Badge>
);

function Result({ sensor, filling_s, release_s, positions }: overview.StandingResult) {
  const [logger, channel = ""] = sensor.split("/");
  const name = `${channelName(channel)} (${logger})`;
  const entry = campaign.value?.evaluation.amendments.findLast(
    (a) => a.run === sensor && a.field === "standing_filling_s",
  );
  return (
    <div class="rig-standing">
      <Table label={name}>
        <thead>
          <tr>
            <th scope="col">{name}</th>
            <th scope="col">{say.filling()}</th>
            <th scope="col">{say.release()}</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">{say.measured()}</th>
            <td class="rig-large">
              {quantity(filling_s, beside(filling_s, 2, ...positions.flatMap((p) => p.filling_s)), "s")}
            </td>
            <td class="rig-large">
              {quantity(release_s, beside(release_s, 2, ...positions.flatMap((p) => p.release_s)), "s")}
            </td>
          </tr>
          {positions.map((position) => (
            <tr key={position.name}>
              <th scope="row">{say.position({ name: position.name })}</th>
              <td>
                <Within met={position.filling_met} limitsS={position.filling_s} />
              </td>
              <td>
                <Within met={position.release_met} limitsS={position.release_s} />
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
      {entry && (
        <p class="help rig-when">
          {moment(new Date(entry.time))}{" "}
          {/^SIMUL/.test(entry.reason) && <Badge tone="caution">{say.simulated()}</Badge>}
        </p>
      )}
    </div>
  );
}
