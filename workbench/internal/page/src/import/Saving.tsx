// The import itself, and what came of it.
import { signal } from "@preact/signals";
import { ask, causeOf } from "../core/api";
import { figure, quantity } from "../core/numbers";
import { campaignName, link } from "../core/place";
import { allRuns } from "../core/runs";
import { campaign, refreshCampaign } from "../core/session";
import type { importing } from "../core/types";
import { Button } from "../ui/Button";
import { Card, Table } from "../ui/Card";
import { SelectField } from "../ui/Field";
import { Icon } from "../ui/Icon";
import { Notice, StatusBadge } from "../ui/Status";
import { common } from "../ui/words";
import { following, newTicket } from "./answers";
import { newFiles, remove, shownID } from "./bench";
import { sentence } from "./channels";
import { Flattered } from "./Effect";
import { Meter } from "./Intake";
import { Notes } from "./Stops";
import { sending } from "./sending";
import { chosenSeries, needsAttention, type Standing } from "./standing";
import { stops } from "./stopWords";
import { say } from "./words";

/** It goes on during a visit to another view. */
export const saving = signal<(importing.Progress & { ticket: string }) | undefined>(undefined);
const outcome = signal<{ campaign: string; imported?: importing.Imported; problem?: string } | undefined>(undefined);

async function save(standings: Standing[], series: string): Promise<void> {
  const [ticket, name] = [newTicket(), campaignName.value];
  const ready = standings.filter(({ state }) => state === "ready");
  const recordings = ready.map(({ recording }) => recording.map((item) => item.reading));
  const tell = (progress: importing.Progress) => {
    saving.value = { ...progress, ticket };
  };
  outcome.value = undefined;
  tell({ name: "", share: 0, saving: false });
  try {
    const imported = await following(ticket, ask("import/save", { ticket, series, recordings }), tell);
    await refreshCampaign().catch(() => undefined);
    // A file with no stop stays, since it may only be read wrongly.
    const isDone = ({ state, fresh, known }: Standing) => state === "stray" || fresh + known.length > 0;
    const done = standings.filter(isDone).flatMap(({ recording }) => recording.map((item) => item.file.id));
    if (!imported.cut_off) remove(newFiles, done);
    // The notes on reading have been seen, and stay with each run.
    const seen = ready.flatMap(({ preview }) => preview.reply?.notes ?? []);
    const outcomes = imported.outcomes.map((one) => ({
      ...one,
      notes: one.notes.filter((note) => !seen.includes(note)),
    }));
    outcome.value = { campaign: name, imported: { ...imported, outcomes } };
  } catch (error) {
    outcome.value = { campaign: name, problem: causeOf(error) };
  }
  saving.value = undefined;
  scrollTo(0, 0);
}

export function ImportBar({ standings, series }: { standings: Standing[]; series: string }) {
  const now = saving.value;
  if (now) {
    const cancel = () => void ask("import/cancel", { ticket: now.ticket }, { campaign: "" }).catch(() => undefined);
    const text = now.saving ? say.savingFile({ name: now.name }) : `${say.reading()} ${now.name}`;
    return (
      <footer class="import-bar">
        <Meter text={text} share={now.share} onCancel={now.saving ? undefined : cancel} />
      </footer>
    );
  }
  if (campaignName.value === "") {
    return (
      <footer class="import-bar">
        <p>{say.loose()}</p>
        <a class="button primary" href={link("campaigns")}>
          {say.chooseCampaign()}
        </a>
      </footer>
    );
  }
  const troubled = standings.filter(needsAttention);
  const isBusy = sending.value !== undefined || standings.some(({ state }) => state === "reading");
  const count = standings.reduce((sum, { fresh }) => sum + fresh, 0);
  const options = (campaign.value?.evaluation.series ?? []).map(({ id }) => [id, id] as const);
  function showNext() {
    const at = troubled.findIndex(({ recording }) => recording[0].file.id === shownID.value);
    shownID.value = troubled[(at + 1) % troubled.length]?.recording[0].file.id ?? "";
  }
  function choose(id: string) {
    chosenSeries.value = { ...chosenSeries.value, [campaignName.value]: id };
  }
  return (
    <footer class="import-bar">
      <SelectField label={say.series()} value={series} options={[["", say.bySpeed()], ...options]} onInput={choose} />
      <Flattered standings={standings} />
      {troubled.length > 0 ? (
        <Button kind="quiet" icon="caution" onClick={showNext}>
          {say.troubled({ count: figure(troubled.length) })}
        </Button>
      ) : (
        <p class="help">{isBusy ? say.reading() : count ? say.nothingSaved() : say.nothingNew()}</p>
      )}
      <Button
        kind="primary"
        icon="import"
        disabled={isBusy || troubled.length > 0 || count === 0}
        onClick={() => save(standings, series)}
      >
        {count > 1 ? say.importRuns({ count: figure(count) }) : count ? say.importRun() : say.title()}
      </Button>
    </footer>
  );
}

export function Imported() {
  const last = outcome.value;
  if (!last || last.campaign !== campaignName.value) return null;
  if (!last.imported)
    return (
      <Notice tone="bad">
        <p class="import-lines">{say.notImported({ cause: sentence(last.problem ?? "") })}</p>
      </Notice>
    );
  const { outcomes, cut_off } = last.imported;
  const added = outcomes.flatMap(({ name, added: ids }) =>
    allRuns.value.filter(({ id }) => ids.includes(id)).map((run) => ({ name, run })),
  );
  const others = outcomes
    .filter((one) => one.added.length === 0)
    .map(({ name, known }) =>
      common.labelled({
        label: name,
        text: known.length ? say.importedAs({ runs: known.join(", ") }) : stops.noStop(),
      }),
    );
  const notes = outcomes.flatMap((one) => one.notes);
  function close() {
    outcome.value = undefined;
  }
  return (
    <Card
      title={say.imported()}
      class="import-done"
      actions={<Button kind="quiet" icon="bad" label={common.close()} onClick={close} />}
    >
      {cut_off && (
        <Notice tone="bad">
          <p class="import-lines">{sentence(cut_off)}</p>
        </Notice>
      )}
      <Table label={say.imported()}>
        <thead>
          <tr>
            <th>{say.run()}</th>
            <th class="number">{stops.speed()}</th>
            <th class="number">{stops.distance()}</th>
            <th>{say.status()}</th>
            <th>{say.series()}</th>
            <th>{say.file()}</th>
          </tr>
        </thead>
        <tbody>
          {added.map(({ name, run }) => (
            <tr key={run.key}>
              <td>
                <a href={link("runs", { run: run.key })}>{run.id}</a>
              </td>
              <td class="number">{quantity(run.speed_kmh, 1, "km/h")}</td>
              <td class="number">{quantity(run.distance_m, 1, "m")}</td>
              <td>
                <StatusBadge status={run.status} />
              </td>
              <td>{run.series || "–"}</td>
              <td>{name}</td>
            </tr>
          ))}
        </tbody>
      </Table>
      <Notes notes={[...others, ...new Set(notes)]} />
      <div class="row">
        <a class="button primary" href={link("runs", { run: added[0]?.run.key ?? "" })}>
          {say.toRuns()} <Icon name="next" />
        </a>
      </div>
    </Card>
  );
}
