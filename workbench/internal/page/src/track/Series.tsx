import { apart, beside } from "../core/decimals";
import { term } from "../core/language";
import { figure, quantity } from "../core/numbers";
import { link } from "../core/place";
import { allRuns } from "../core/runs";
import { campaign, campaignProblem, isGuest } from "../core/session";
import type { analysis } from "../core/types";
import { sentence } from "../runs/Checks";
import { Icon } from "../ui/Icon";
import { StatusBadge, toneOf } from "../ui/Status";
import { common } from "../ui/words";
import { findingLines } from "./LastRun";
import { briefName } from "./names";
import { outlook } from "./outlook";
import { Line, Panel } from "./Panel";
import { results as say } from "./resultWords";

const Criterion = ({ met, name, text }: { met: boolean; name: string; text: string }) => (
  <Line tone={met ? "good" : "bad"}>
    <strong>{name}</strong>
    <span class="unseen"> {met ? say.met() : say.notMet()},</span> {text}
  </Line>
);

function Criteria({ series, rules }: { series: analysis.SeriesResult; rules: analysis.Rules }) {
  const { criteria, share } = series;
  const count = say.validOf({ valid: figure(series.valid), performed: figure(series.performed) });
  const atMost = (value: string, limit: string) => say.atMost({ value, limit });
  const percent = (value: number, decimals?: number) => quantity(value, decimals, "%");
  const judged = (value: number, usual: number, limit: number) => percent(value, beside(value, usual, limit));
  const metres = (value: number) =>
    quantity(value, criteria ? apart(criteria.extreme_m, criteria.extreme_limit_m, 2) : 2, "m");
  return (
    <>
      {criteria && (
        <>
          <Criterion
            met={criteria.scatter_met}
            name={say.criterion({ number: "1" })}
            text={atMost(
              `σ ${judged(criteria.scatter_pct, 2, rules.most_scatter_pct)}`,
              percent(rules.most_scatter_pct),
            )}
          />
          <Criterion
            met={criteria.extreme_met}
            name={say.criterion({ number: "2" })}
            text={atMost(metres(criteria.extreme_m), metres(criteria.extreme_limit_m))}
          />
        </>
      )}
      {share && (
        <Criterion
          met={share.met}
          name={say.share()}
          text={say.atLeast({
            value: `${count}, ${judged(share.valid_pct, 0, rules.least_valid_pct)}`,
            limit: percent(rules.least_valid_pct),
          })}
        />
      )}
      {!share && series.performed > 0 && <p>{count}</p>}
    </>
  );
}

function RunList({ series }: { series: string }) {
  const runs = allRuns.value.filter((run) => run.series === series && run.status !== "discarded");
  if (runs.length === 0) return null;
  return (
    <p id="series-runs" class="track-runs">
      {runs.map(({ key, id, status, corrected_m }) => (
        <a key={key} class={`badge ${toneOf(status)}`} href={link("runs", { run: key })} title={term(status)}>
          <Icon name={toneOf(status)} />
          {common.labelled({ label: id, text: status === "valid" ? quantity(corrected_m, 1, "m") : term(status) })}
        </a>
      ))}
    </p>
  );
}

export function Series() {
  const shown = campaign.value;
  const series = shown?.evaluation.series.find(({ id }) => id === outlook.value?.series);
  if (!shown || !series) {
    return (
      <Panel id="series" title={say.series()} head={<h2>{say.series()}</h2>}>
        {!shown && campaignProblem.value && <p class="muted">{say.noResult()}</p>}
        {shown?.evaluation.series.length === 0 && <p class="muted">{say.noSeries()}</p>}
        {shown?.evaluation.series.length === 0 && !isGuest.value && (
          <a href={link("setup", { section: "series" })}>{say.addSeries()}</a>
        )}
      </Panel>
    );
  }
  const advice = (shown.next[series.id] ?? []).map((line) => line.replace(/(\d) m\b/g, "$1\u00a0m"));
  // Where one run is enough, the sentence that gives its range follows the one that says so.
  const [next] = advice.splice(series.next?.least_runs === 1 ? 1 : 0, 1);
  const head = (
    <>
      <h2 title={series.id}>{briefName(series.id)}</h2>
      <StatusBadge status={series.status} />
      <small>
        {series.load} · {quantity(series.speed_kmh, undefined, "km/h")}
      </small>
    </>
  );
  const reason = series.reason && <p>{sentence(series.reason)}.</p>;
  return (
    <Panel id="series" title={say.seriesNamed({ id: series.id })} head={head}>
      {series.lambda_pct !== null && (
        <p class="track-figure track-lambda">
          λ <strong>{figure(series.lambda_pct, 1)}</strong> %{" "}
          {series.provisional ? <em>{say.provisional()}</em> : <small>{say.fromCurve()}</small>}
        </p>
      )}
      {next ? <p class="track-next">{next}</p> : reason}
      <Criteria series={series} rules={shown.evaluation.rules} />
      {findingLines(series.findings.filter(({ level }) => level !== "note" && level !== "assumption"))}
      {series.mean_m !== null && (
        <p>{say.mean({ mean: quantity(series.mean_m, 1, "m"), sigma: quantity(series.sigma_m, 2, "m") })}</p>
      )}
      <RunList series={series.id} />
      {next && reason}
      {advice.map((line) => (
        <p key={line}>{line}</p>
      ))}
      {findingLines(series.findings.filter(({ level }) => level === "note" || level === "assumption"))}
    </Panel>
  );
}
