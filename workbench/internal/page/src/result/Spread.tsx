// A series' corrected distances, one run a row, against their mean and the limits of criterion 2.
import { quantity } from "../core/numbers";
import { link } from "../core/place";
import type { analysis, summary } from "../core/types";
import { StatusBadge } from "../ui/Status";
import { say } from "./words";

const isJudged = (run: analysis.RunResult) => run.status === "valid" || run.status === "outlier";

/** A stop that was cut short must not be read as a short one. */
function distanceOf({ corrected_m, stop }: analysis.RunResult) {
  const text = quantity(corrected_m, 1, "m");
  return stop?.usable === false && corrected_m !== null ? <s class="muted">{text}</s> : text;
}

export function Spread({ series: { result, keys } }: { series: summary.Series }) {
  const meanM = result.mean_m ?? 0;
  const limitM = result.criteria?.extreme_limit_m ?? 0;
  const awayM = result.runs.filter(isJudged).map((run) => Math.abs((run.corrected_m ?? meanM) - meanM));
  const halfM = 1.15 * Math.max(limitM, 1, ...awayM);
  const at = (metres: number) => `${50 + (50 * (metres - meanM)) / halfM}%`;
  const strip = (run: analysis.RunResult) => (
    <svg aria-hidden="true">
      {limitM > 0 && <rect x={at(meanM - limitM)} width={`${(100 * limitM) / halfM}%`} height="100%" />}
      <line x1="50%" x2="50%" y2="100%" />
      <circle class={run.status} cx={at(run.corrected_m ?? meanM)} cy="50%" r="5" />
    </svg>
  );
  return (
    <div class="result-spread">
      <table aria-label={say.corrected()}>
        <tbody>
          {result.runs.map((run, i) => (
            <tr key={keys[i]}>
              <th scope="row">
                <a href={link("runs", { run: keys[i] ?? "" })}>{run.id}</a>
              </th>
              <td class="result-metres">{distanceOf(run)}</td>
              <td class="result-strip">
                {isJudged(run) && strip(run)}
                {run.status !== "valid" && (
                  <span class={isJudged(run) && (run.corrected_m ?? 0) < meanM ? "result-beside" : ""}>
                    <StatusBadge status={run.status} />
                  </span>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {result.mean_m !== null && <p class="help">{limitM > 0 ? say.spreadWithLimits() : say.spread()}</p>}
    </div>
  );
}
