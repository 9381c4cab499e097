// Small plots of the figures that the table beside them has too.
import type { Range } from "../chart/lines";
import { nthLook } from "../chart/looks";
import { figure } from "../core/numbers";
import type { comparison } from "../core/types";
import { say } from "./words";

/** Where a value lies, in percent, and some round values to mark. */
function axisOf(values: number[]) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const room = 0.08 * Math.max(most - least, 2);
  const [from, to]: Range = [least - room, most + room];
  const power = 10 ** Math.floor(Math.log10((to - from) / 6));
  const step = power * ([1, 2, 5].find((factor) => (to - from) / (factor * power) <= 6) ?? 10);
  const first = Math.ceil(from / step);
  const ticks = Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
  return {
    share: (value: number) => (100 * (value - from)) / (to - from),
    ticks: ticks.map((value) => ({ value, text: figure(Number(value.toPrecision(12))) })),
  };
}

export function Differences({ section: { group, differences } }: { section: comparison.Section }) {
  const zeroM = group.samples[0]?.corrected_mean_m ?? 0;
  const runsM = group.samples.flatMap(({ runs }) => runs.map((run) => run.final_m - zeroM));
  const endsM = differences.flatMap(({ difference_m, margin_m, uncertainty_m }) => {
    const halfM = Math.max(margin_m, uncertainty_m ?? 0);
    return [difference_m - halfM, difference_m + halfM];
  });
  const { share, ticks } = axisOf([0, ...runsM, ...endsM]);
  const at = (metres: number) => `${share(metres)}%`;
  const wide = (halfM: number) => `${share(2 * halfM) - share(0)}%`;
  return (
    <figure class="compare-strips" aria-label={say.differences()}>
      {group.samples.map(({ index, name, runs, corrected_mean_m }, i) => {
        const [d, meanM] = [differences[i - 1], corrected_mean_m - zeroM];
        const u = d?.uncertainty_m ?? undefined;
        return [
          <span key={`name ${index}`}>{`${index + 1}\u2002${name}`}</span>,
          <svg key={index} aria-hidden="true">
            {ticks.map(({ value }) => (
              <line key={value} class="compare-grid" x1={at(value)} x2={at(value)} y2="100%" />
            ))}
            {d && <rect x={at(meanM - d.margin_m)} width={wide(d.margin_m)} y="4" height="18" />}
            <line class="compare-zero" x1={at(0)} x2={at(0)} y2="100%" />
            {u !== undefined && (
              <>
                <line x1={at(meanM - u)} x2={at(meanM + u)} y1="13" y2="13" />
                <line x1={at(meanM - u)} x2={at(meanM - u)} y1="9" y2="17" />
                <line x1={at(meanM + u)} x2={at(meanM + u)} y1="9" y2="17" />
              </>
            )}
            <line class="compare-mean" x1={at(meanM)} x2={at(meanM)} y1="2" y2="24" />
            {runs.map((run, n) => (
              <circle key={n} cx={at(run.final_m - zeroM)} cy="31" r="4" fill={nthLook(index).colour} />
            ))}
          </svg>,
        ];
      })}
      <span class="muted">{say.delta()}</span>
      <svg class="compare-axis" aria-hidden="true">
        {ticks.map(({ value, text }) => (
          <text key={value} x={at(value)} y="16" text-anchor="middle">
            {text}
          </text>
        ))}
      </svg>
      <figcaption class="help">{say.stripsHelp()}</figcaption>
    </figure>
  );
}

export function Trend({ section: { group, dated } }: { section: comparison.Section }) {
  const { trend } = group;
  if (!trend) return null;
  const { share, ticks } = axisOf([trend.from_m, trend.to_m, ...dated.map(({ mean_m }) => mean_m)]);
  const y = (metres: number) => `${100 - share(metres)}%`;
  const x = (years: number) => `${4 + (92 * years) / trend.years}%`;
  return (
    <figure class="compare-trend" aria-label={say.spreadAndTrend()}>
      <svg aria-hidden="true">
        {ticks.map(({ value, text }) => (
          <g key={value}>
            <line class="compare-grid" x2="100%" y1={y(value)} y2={y(value)} />
            <text x="-6" y={y(value)} dy="4" text-anchor="end">
              {text}
            </text>
          </g>
        ))}
        <line class="compare-zero" x1={x(0)} x2={x(trend.years)} y1={y(trend.from_m)} y2={y(trend.to_m)} />
        {dated.map(({ index, years, mean_m }) => (
          <g key={index}>
            <circle cx={x(years)} cy={y(mean_m)} r="10" fill={nthLook(index).colour} />
            <text class="compare-number" x={x(years)} y={y(mean_m)} dy="4" text-anchor="middle">
              {index + 1}
            </text>
          </g>
        ))}
      </svg>
      <div class="row apart muted">
        <span>{trend.first_day}</span>
        <span>{trend.last_day}</span>
      </div>
      <figcaption class="help">{say.trendHelp()}</figcaption>
    </figure>
  );
}
