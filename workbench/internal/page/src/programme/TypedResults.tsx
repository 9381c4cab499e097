import { gradientDecimals, speedDecimals } from "../core/decimals";
import "./programme.css";
import { ask } from "../core/api";
import { useAction, useAnswer } from "../core/hooks";
import { figure, quantity } from "../core/numbers";
import { link } from "../core/place";
import { allRuns } from "../core/runs";
import { campaign, refreshCampaign, revision } from "../core/session";
import { Button } from "../ui/Button";
import { Card, Table } from "../ui/Card";
import { Tick } from "../ui/Field";
import { Notice, Outcome, StatusBadge } from "../ui/Status";
import { resultColumns, usualColumns } from "./columns";
import { drafts } from "./drafts";
import { Grid } from "./Grid";
import { Notes, PasteButton } from "./Paste";
import { isFilled, overlaid, type Row, withSpare } from "./rows";
import { say } from "./words";

const draftOf = drafts(() => ({ rows: [] as Row[], notes: [] as string[], allColumns: false, strict: false }));

export function TypedResults() {
  const series = campaign.value?.evaluation.series.map(({ id }) => id) ?? [];
  return (
    <Card title={say.typedTitle()} id="typed-results">
      <p class="muted">{say.typedIntro()}</p>
      <Saved />
      {series.length > 0 ? <Entry series={series} /> : <Notice tone="info">{say.needsSeries()}</Notice>}
    </Card>
  );
}

function Entry({ series }: { series: string[] }) {
  const draft = draftOf();
  const update = (part: Partial<typeof draft.value>) => {
    draft.value = { ...draft.value, ...part };
  };
  const action = useAction();
  const { notes, allColumns, strict } = draft.value;
  const rows = withSpare(draft.value.rows);
  const filled = rows.filter(isFilled);
  // The places in the grid of the rows that the server is asked about.
  const places = rows.flatMap((row, i) => (isFilled(row) ? [i] : []));
  const { reply, problem, loading } = useAnswer("typed/check", { version: "", rows: filled }, revision.value);
  const faults = (reply?.faults ?? []).map((fault) => ({ ...fault, row: places[fault.row] ?? -1 }));
  const runAt = (row: number) => reply?.runs[places.indexOf(row)];
  const columns = resultColumns(series).filter(
    ({ key }) => allColumns || usualColumns.includes(key) || rows.some((row) => row[key]),
  );

  async function paste(text: string, row: number, column: number) {
    const pasted = await ask("programme/paste", { text, columns: columns.slice(column).map(({ key }) => key) });
    update({ rows: overlaid(withSpare(draft.value.rows), row, pasted.rows), notes: pasted.notes, strict: true });
  }

  async function save() {
    update({ strict: true });
    const checked = await ask("typed/check", { version: "", rows: filled });
    if (checked.faults.length > 0) throw new Error(say.mendFirst());
    await ask("typed/add", { version: reply?.version ?? "", rows: filled });
    update({
      rows: draft.value.rows.filter((row) => isFilled(row) && !filled.includes(row)),
      notes: [],
      strict: false,
    });
    await refreshCampaign().catch(() => undefined);
    return say.runsSaved({ count: figure(filled.length) });
  }

  function outcome(row: number) {
    const run = runAt(row);
    if (!run) return undefined;
    return (
      <div class={loading ? "programme-stale" : ""}>
        <StatusBadge status={run.status} /> {run.corrected_m !== null && quantity(run.corrected_m, 1, "m")}
        {run.reason && !run.reason.includes(rows[row]?.invalid || "\0") && <p class="help">{run.reason}</p>}
      </div>
    );
  }

  if (reply?.closed) return <Notice tone="info">{reply.closed}</Notice>;
  const headless = columns.map(({ label }) => label).join(", ");
  return (
    <>
      <h3>{say.newRuns()}</h3>
      {problem && <Notice tone="bad">{problem}</Notice>}
      <Grid
        label={say.newRuns()}
        {...{ columns, rows, faults, strict }}
        onChange={(next) => update({ rows: next, strict: false })}
        onPaste={(...where) => action.run(() => paste(...where))}
        placeholder={(row, key) => (key === "run" ? runAt(row)?.id : undefined)}
        outcome={{ label: say.wouldBe(), of: outcome }}
      />
      <Notes notes={notes} />
      <p class="help">{say.typedHelp()}</p>
      <div class="row">
        <Button kind="primary" disabled={filled.length === 0 || !reply} onClick={() => action.run(save)}>
          {say.saveRuns()}
        </Button>
        <PasteButton help={say.pasteRuns({ columns: headless })} take={(text) => paste(text, rows.length - 1, 0)} />
        {filled.length > 1 && <Button onClick={() => update({ rows: [], notes: [] })}>{say.clear()}</Button>}
        <Tick label={say.allColumns()} checked={allColumns} onChange={(all) => update({ allColumns: all })} />
      </div>
      <Outcome action={action} />
    </>
  );
}

function Saved() {
  const runs = allRuns.value.filter((run) => run.source === "typed");
  if (runs.length === 0) return null;
  const title = say.savedRuns({ count: figure(runs.length) });
  return (
    <details class="programme-saved">
      <summary>{title}</summary>
      <p class="help">{say.savedHelp()}</p>
      <Table label={title}>
        <thead>
          <tr>
            <th scope="col">{say.run()}</th>
            <th scope="col">{say.series()}</th>
            {[say.speed(), say.distance(), say.gradient()].map((label) => (
              <th key={label} scope="col" class="number">
                {label}
              </th>
            ))}
            <th scope="col">{say.status()}</th>
          </tr>
        </thead>
        <tbody>
          {runs.map((run) => (
            <tr key={run.key}>
              <th scope="row">
                <a href={link("runs", { run: run.key })}>{run.id}</a>
              </th>
              <td>{run.series}</td>
              <td class="number">{quantity(run.speed_kmh, speedDecimals(campaign.value?.evaluation, run), "km/h")}</td>
              <td class="number">{quantity(run.distance_m, 1, "m")}</td>
              <td class="number">
                {quantity(run.gradient_permille, gradientDecimals(campaign.value?.evaluation, run), "mm/m")}
              </td>
              <td>
                <StatusBadge status={run.status} />
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
    </details>
  );
}
