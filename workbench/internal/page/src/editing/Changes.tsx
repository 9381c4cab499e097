// What is no longer as it was when the runs were made, whoever changed it and however.
import { signal } from "@preact/signals";
import { ask, author } from "../core/api";
import { useAction, useAnswer } from "../core/hooks";
import { figure, moment } from "../core/numbers";
import { campaignName } from "../core/place";
import { campaign, refreshCampaign, revision } from "../core/session";
import type { editing } from "../core/types";
import { Button } from "../ui/Button";
import { Card } from "../ui/Card";
import { Form, TextField } from "../ui/Field";
import { Badge, Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { KeysTable, MovedTable } from "./Tables";
import { say } from "./words";

/** Reasons that are half typed, by campaign and setting. */
const drafts = signal<Record<string, string>>({});

export function Changes() {
  // Settings that give no result have nothing to be compared by.
  const { reply, problem, loading } = useAnswer("settings/changes", campaign.value ? {} : undefined, revision.value);
  if (!campaign.value) return null;
  const changes = reply?.changes ?? [];
  const lacking = changes.filter((change) => change.lacks_reason);
  return (
    <Card id="changes" title={say.sinceRuns()}>
      {problem && <Notice tone="bad">{problem}</Notice>}
      {loading && !reply && <p class="muted">{say.weighing()}</p>}
      {reply && changes.length === 0 && <p class="muted">{say.noneSinceRuns()}</p>}
      {lacking.length > 0 && <Notice tone="caution">{say.lacking({ count: figure(lacking.length) })}</Notice>}
      {lacking.length > 1 && <Explain name="" changes={lacking} label={say.reasonForAll()} />}
      {changes.length > 0 && (
        <ol class="editing-history">
          {changes.map((change) => (
            <Change key={change.name} change={change} />
          ))}
        </ol>
      )}
      {!!reply?.unrecorded && <p class="muted">{say.unrecorded({ count: figure(reply.unrecorded) })}</p>}
    </Card>
  );
}

const Change = ({ change }: { change: editing.Changed }) => (
  <li class="stack">
    <KeysTable keys={[change.key]} />
    <p>
      {change.lacks_reason && <Badge tone="caution">{say.noReason()}</Badge>}{" "}
      <span class="muted">{say.bearsOn({ count: figure(change.runs) })}</span>
    </p>
    {change.reasons.map(({ time, author, reason }) => (
      <p key={time + reason}>
        <span class="muted">{`${moment(new Date(time))} · ${author}`}</span> <strong>{reason}</strong>
      </p>
    ))}
    {change.moved.length === 0 ? (
      <p class="muted">{change.known ? say.movesNothing() : say.effectUnknown()}</p>
    ) : (
      <details>
        <summary>{say.whatMoved()}</summary>
        <div class="stack">
          <MovedTable moved={change.moved} />
        </div>
      </details>
    )}
    {change.lacks_reason && <Explain name={change.name} changes={[change]} label={common.reason()} />}
  </li>
);

function Explain({ name, changes, label }: { name: string; changes: editing.Changed[]; label: string }) {
  const action = useAction();
  const draft = JSON.stringify([campaignName.value, name]);
  const reason = drafts.value[draft] ?? "";
  const setReason = (text: string) => (drafts.value = { ...drafts.value, [draft]: text });
  async function submit() {
    await ask("settings/explain", { versions: changes.map((change) => change.version), reason });
    setReason("");
    await refreshCampaign();
  }
  return (
    <Form onSubmit={() => action.run(submit)}>
      <div class="editing-why">
        <TextField label={label} name="reason" value={reason} onInput={setReason} />
        <TextField label={say.author()} name="author" value={author.value} onInput={(who) => (author.value = who)} />
      </div>
      <div class="row end">
        <Outcome action={action} />
        <Button kind="primary" submit disabled={action.busy}>
          {say.giveReason()}
        </Button>
      </div>
    </Form>
  );
}
