import { gradientDecimals, speedDecimals } from "../core/decimals";
import { figure, quantity } from "../core/numbers";
import type { Run } from "../core/runs";
import { campaign } from "../core/session";
import { Table } from "../ui/Card";
import { Findings, Notice, StatusBadge } from "../ui/Status";
import { CheckSigns, checkName, sentence } from "./Checks";
import { type Group, groups, shownRun, showRun } from "./choice";
import { GroupHead, RunTick } from "./RunList";
import { say } from "./words";

type Figure = { name: () => string; unit: string; decimals: (run: Run) => number; of: (run: Run) => number | null };

/** A run's figures, as the table and the head of the chart give them. */
export const figures: Figure[] = [
  {
    name: say.speed,
    unit: "km/h",
    decimals: (run) => speedDecimals(campaign.value?.evaluation, run),
    of: (run) => run.speed_kmh,
  },
  { name: say.distance, unit: "m", decimals: () => 1, of: (run) => run.distance_m },
  {
    name: say.gradient,
    unit: "mm/m",
    decimals: (run) => gradientDecimals(campaign.value?.evaluation, run),
    of: (run) => run.gradient_permille,
  },
  { name: say.corrected, unit: "m", decimals: () => 1, of: (run) => run.corrected_m },
  { name: say.filling, unit: "s", decimals: () => 2, of: (run) => run.filling_time_s },
];

function Row({ run }: { run: Run }) {
  const remark = [sentence(run.reason), run.conditions?.note].filter(Boolean).join(" · ");
  const shown = run === shownRun.value ? "shown" : "";
  return (
    <>
      <tr class={remark ? `${shown} continued` : shown}>
        <th scope="row">
          <div>
            <RunTick run={run} />
            <button type="button" aria-current={!!shown} onClick={() => showRun(run)}>
              {run.id}
            </button>
          </div>
        </th>
        <td>
          <StatusBadge status={run.status} />
        </td>
        {figures.map(({ name, decimals, of }) => (
          <td key={name()} class={run.stop?.usable === false ? "number runs-estimate" : "number"}>
            {figure(of(run), decimals(run))}
          </td>
        ))}
        <td>{run.stop ? <CheckSigns checks={run.stop.checks} /> : <span class="muted">{say.typed()}</span>}</td>
      </tr>
      {remark && (
        <tr class={shown}>
          <td />
          <td colSpan={figures.length + 2} class="help">
            {remark}
          </td>
        </tr>
      )}
    </>
  );
}

function Series({ group }: { group: Group }) {
  const { id, series, runs } = group;
  return (
    <section aria-label={id || say.noSeries()}>
      <GroupHead group={group} />
      {series && series.performed > 0 && (
        <p>
          {say.tally({
            valid: figure(series.valid),
            performed: figure(series.performed),
            mean: quantity(series.mean_m, 1, "m"),
            sigma: quantity(series.sigma_m, 2, "m"),
          })}
        </p>
      )}
      {series?.reason && <p class="muted">{sentence(series.reason)}.</p>}
      {series && <Findings findings={series.findings.filter(({ level }) => level !== "note")} />}
      {runs.length > 0 && (
        <Table label={id || say.noSeries()}>
          <thead>
            <tr>
              <th>{say.run()}</th>
              <th>{say.status()}</th>
              {figures.map(({ name, unit }) => (
                <th key={name()} class="number">
                  {name()} <div>{unit}</div>
                </th>
              ))}
              <th>{say.checks()}</th>
            </tr>
          </thead>
          <tbody>
            {runs.map((run) => (
              <Row key={run.key} run={run} />
            ))}
          </tbody>
        </Table>
      )}
      {campaign.value?.checks.gaps[id]?.map((gap) => (
        <p key={gap} class="help">
          {sentence(gap)}
        </p>
      ))}
    </section>
  );
}

export function RunTable() {
  const checks = groups.value.flatMap((group) => group.runs).find((run) => run.stop?.checks.length)?.stop?.checks;
  return (
    <div class="runs-sheet runs-table">
      {campaign.value?.checks.waivers.map((waiver) => (
        <Notice key={waiver} tone="caution">
          {sentence(waiver)}
        </Notice>
      ))}
      {groups.value.map((group) => (
        <Series key={group.id} group={group} />
      ))}
      {checks && <p class="help">{say.order({ all: checks.map(({ code }) => checkName(code)).join(", ") })}</p>}
    </div>
  );
}
