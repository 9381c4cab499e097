import { ask } from "../core/api";
import { useAction } from "../core/hooks";
import { go, link, type View } from "../core/place";
import { canRecord } from "../core/session";
import { RehearseButton } from "../rig/Rehearse";
import { Button } from "../ui/Button";
import { Card } from "../ui/Card";
import { Icon } from "../ui/Icon";
import { Outcome } from "../ui/Status";
import { openStart } from "./Start";
import { sampleNames, say } from "./words";

const steps = [
  ["setup", say.stepSetup, say.stepSetupHelp],
  ["track", say.stepRuns, say.stepRunsHelp],
  ["result", say.stepResult, say.stepResultHelp],
] as const;

/** Stands in place of the list while the folder has no campaign. */
export const Welcome = ({ folder }: { folder: string }) => (
  <section class="card campaigns-welcome">
    <div class="stack">
      <h1>{say.welcome()}</h1>
      <p>{say.pitch()}</p>
      <div>
        <Button kind="primary" icon="add" onClick={() => openStart()}>
          {say.start()}
        </Button>
      </div>
      <p class="help">{say.folder({ folder })}</p>
    </div>
    <ol>
      {steps.map(([icon, title, help], index) => (
        <li key={icon}>
          <Icon name={icon} />
          <div>
            <h2>{`${index + 1}. ${title()}`}</h2>
            <p class="muted">{help()}</p>
          </div>
        </li>
      ))}
    </ol>
  </section>
);

type Sample = keyof typeof sampleNames;

/** Where each has most to show. */
const sampleViews: Record<Sample, View> = {
  accepted: "runs",
  wagon: "result",
  "multiple-unit": "result",
  interrupted: "runs",
  typed: "result",
};

/** What needs neither a vehicle nor a campaign of one's own. */
export function TryOut() {
  const action = useAction();
  const open = (name: Sample) =>
    action.run(async () => go(sampleViews[name], await ask("campaigns/sample", { name }, { campaign: "" })));
  return (
    <div class="columns">
      <Card title={say.samples()}>
        <p class="muted">{say.samplesHelp()}</p>
        <div class="campaigns-samples">
          {(Object.keys(sampleNames) as Sample[]).map((name) => (
            <Button key={name} kind="quiet" icon="next" disabled={action.busy} onClick={() => open(name)}>
              {sampleNames[name]()}
            </Button>
          ))}
        </div>
        <Outcome action={action} />
      </Card>
      <div class="campaigns-others">
        {canRecord.value && (
          <Card title={say.rehearse()}>
            <p class="muted">{say.rehearseHelp()}</p>
            <div class="row">
              <RehearseButton />
            </div>
          </Card>
        )}
        <Card title={say.loose()}>
          <p class="muted">{say.looseHelp()}</p>
          <div class="row">
            <a class="button" href={link("import", { campaign: "" })}>
              <Icon name="import" />
              {say.looseGo()}
            </a>
          </div>
        </Card>
      </div>
    </div>
  );
}
