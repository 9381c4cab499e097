import { capital } from "../core/language";
import { figure, quantity } from "../core/numbers";
import { link } from "../core/place";
import type { analysis, summary } from "../core/types";
import { Card } from "../ui/Card";
import { Icon } from "../ui/Icon";
import { Badge, Notice, StatusBadge } from "../ui/Status";
import { Figure } from "./Answer";
import { Remarks } from "./Remarks";
import { Spread } from "./Spread";
import { Calculation } from "./Tables";
import { say } from "./words";

export function Series({ series }: { series: summary.Series }) {
  const { result, criteria, next } = series;
  const title = say.series({ series: result.id, speed: quantity(result.speed_kmh, undefined, "km/h") });
  const unmet = result.status === "interrupted" ? "bad" : "open";
  const status = result.provisional ? (
    <Badge tone="caution">{say.provisional()}</Badge>
  ) : (
    <StatusBadge status={result.status} />
  );
  return (
    <Card title={title} actions={status} class="result-series">
      <p class="help">{series.plan}</p>
      {(result.provisional || result.status !== "accepted") && (
        <Notice tone={result.provisional ? "caution" : unmet}>
          <p>{result.provisional ? series.acceptance : `${capital(result.reason)}.`}</p>
          {next.length > 0 && <p>{next.join(" ")}</p>}
        </Notice>
      )}
      {result.runs.length > 0 && <Spread series={series} />}
      {criteria.length > 0 && (
        <dl class="result-lines">
          {criteria.map(({ label, value, limit, met }) => (
            <div key={label} class={met ? "good" : unmet}>
              <dt>
                <Icon name={met ? "good" : unmet} /> {label}
                <span class={met ? "unseen" : "result-unmet"}> ({met ? say.met() : say.notMet()})</span>
              </dt>
              <dd>
                {value} <span class="muted">({limit})</span>
              </dd>
            </div>
          ))}
        </dl>
      )}
      {result.mean_m !== null && <Steps series={series} />}
      <Remarks remarks={series.remarks} levelled />
      <Calculation title={say.calculation()} lines={series.calculation} />
      {result.runs.length > 0 && <a href={link("runs", { series: result.id })}>{say.toRuns()}</a>}
    </Card>
  );
}

/** From the mean, through the corrections of S.3.2.2, to λ. */
function Steps({ series: { result, lambda_pct: lambda } }: { series: summary.Series }) {
  const isAccepted = result.status === "accepted";
  function correction(label: string, isDue: boolean, made: Pick<analysis.FillingCorrection, "mean_m"> | null) {
    if (!isAccepted || !isDue) return null;
    return (
      <div>
        <dt>{label}</dt>
        <dd>{made ? quantity(made.mean_m, 1, "m") : <Badge tone="caution">{say.notMade()}</Badge>}</dd>
      </div>
    );
  }
  const filling = result.filling_correction;
  return (
    <dl class="result-lines">
      <div>
        <dt>{say.mean({ count: figure(result.valid) })}</dt>
        <dd>{quantity(result.mean_m, 1, "m")}</dd>
      </div>
      {correction(say.forEfficiency(), result.efficiency_correction_due, result.efficiency_correction)}
      {correction(say.forFilling(), result.filling_correction_due, filling?.applied ? filling : null)}
      {lambda.value !== "" && (
        <div class="result-strong">
          <dt>{result.provisional ? say.provisionalLambda() : say.seriesLambda()}</dt>
          <dd>
            <Figure of={lambda} unit="%" />
          </dd>
        </div>
      )}
    </dl>
  );
}
