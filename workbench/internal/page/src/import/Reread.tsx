// An imported run's own files, opened again to be read in another way.
import { type Signal, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { ask } from "../core/api";
import { useAction } from "../core/hooks";
import { decimal, quantity } from "../core/numbers";
import { campaignName, link } from "../core/place";
import { allRuns } from "../core/runs";
import { refreshCampaign } from "../core/session";
import type { importing } from "../core/types";
import { Button } from "../ui/Button";
import { Card } from "../ui/Card";
import { Form, TextField, Tick } from "../ui/Field";
import { Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { type Bench, recordingsOf, remove } from "./bench";
import { Detail } from "./Detail";
import { DropZone, PassedOver, Sending } from "./Intake";
import { Notes } from "./Stops";
import { standingOf, useAnswers } from "./standing";
import { again as say } from "./stopWords";
import { say as all } from "./words";

type Draft = { bench: Bench; runs: string[]; spared: Signal<string[]>; reason: Signal<string> };

/** By campaign and run. */
const drafts = signal<Record<string, Draft | undefined>>({});
const changed = signal<(importing.Rereadings & { key: string }) | undefined>(undefined);

async function reopen(key: string, run: string): Promise<void> {
  const { files, readings, runs } = await ask("import/reopen", { run });
  const items = files.flatMap((file, i) => {
    const reading = readings[i];
    const goesWith = i ? (files[0]?.id ?? "") : "";
    return reading ? [{ file, goesWith, reading: { ...reading, offset_s: decimal(reading.offset_s) } }] : [];
  });
  drafts.value = { ...drafts.value, [key]: { bench: signal(items), runs, spared: signal([]), reason: signal("") } };
}

export function Reread({ run }: { run: string }) {
  const key = `${campaignName.value} ${run}`;
  const [draft, opening] = [drafts.value[key], useAction()];
  const done = changed.value?.key === key ? changed.value : undefined;
  useEffect(() => {
    if (!draft) opening.run(() => reopen(key, run));
    return () => {
      changed.value = undefined;
    };
  }, [key]);
  return (
    <div class="page import-page">
      <div class="row apart">
        <h1>{say.title({ run })}</h1>
        <a class="button" href={link("runs", { run })}>
          {all.toRun({ run })}
        </a>
      </div>
      {!draft && !done && <Outcome action={opening} />}
      {done && <Changes done={done} />}
      {draft && <Opened {...{ draft, run }} draftKey={key} />}
    </div>
  );
}

function Opened({
  draft: { bench, runs, spared, reason },
  run,
  draftKey,
}: {
  draft: Draft;
  run: string;
  draftKey: string;
}) {
  const own = allRuns.value.filter(({ id }) => runs.includes(id));
  const series = own.find(({ id }) => id === run)?.series ?? "";
  const standings = recordingsOf(bench.value).map((recording) => standingOf(recording, series, true));
  const action = useAction();
  useAnswers(standings);
  const [standing] = standings;
  if (!standing) return null;
  const wanted = runs.filter((id) => !spared.value.includes(id));
  async function save() {
    const files = standing?.recording.map((item) => item.reading) ?? [];
    const made = await ask("import/reread", { ticket: "", runs: wanted, files, reason: reason.value });
    if (made.changes.length === 0) return say.unchanged();
    await refreshCampaign();
    changed.value = { ...made, key: draftKey };
    drafts.value = { ...drafts.value, [draftKey]: undefined };
    remove(
      bench,
      files.map(({ file }) => file),
    );
  }
  return (
    <>
      <p class="muted">{say.help()}</p>
      <DropZone bench={bench} goesWith={standing.recording[0].file.id} />
      <Sending />
      <PassedOver />
      <Detail {...{ bench, standing }} again />
      <Card title={say.runs()}>
        <Form onSubmit={() => action.run(save)}>
          {own.map(({ id, distance_m, speed_kmh }) => (
            <Tick
              key={id}
              label={say.now({
                run: id,
                distance: quantity(distance_m, 1, "m"),
                speed: quantity(speed_kmh, 1, "km/h"),
              })}
              checked={wanted.includes(id)}
              onChange={(isOn) => {
                spared.value = isOn ? spared.value.filter((other) => other !== id) : [...spared.value, id];
              }}
            />
          ))}
          <TextField
            label={common.reason()}
            required
            value={reason.value}
            onInput={(text) => {
              reason.value = text;
            }}
          />
          <div class="row">
            <Button kind="primary" submit disabled={standing.state !== "ready" || wanted.length === 0 || action.busy}>
              {say.save()}
            </Button>
            <Outcome action={action} />
          </div>
        </Form>
      </Card>
    </>
  );
}

const Changes = ({ done }: { done: importing.Rereadings }) => (
  <Card title={common.saved()} class="import-done">
    {done.changes.map((change) => (
      <Notice key={change.run} tone="good">
        {say.change(change)}
      </Notice>
    ))}
    <Notes notes={done.notes} />
  </Card>
);
