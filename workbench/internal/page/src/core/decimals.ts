// The decimals at which a figure, read as it is shown, is on the same side of its limit as it truly is.
// The server's package decimals does the same for the report.

const most = 10;
const order = (value: number, limit: number, tolerance: number): number =>
  Math.abs(value - limit) <= tolerance ? 0 : Math.sign(value - limit);
const truly = (value: number, limit: number): number => order(value, limit, 1e-9);
const seen = (value: number, limit: number): number => order(value, limit, 1e-12);

function enough(usual: number, agrees: (shown: (value: number) => number) => boolean): number {
  for (let decimals = usual; decimals <= most; decimals++) {
    if (agrees((value) => Number(value.toFixed(decimals)))) return decimals;
  }
  return usual;
}

/** For a value whose limits are shown in full. */
export const beside = (value: number | null | undefined, usual: number, ...limits: number[]): number =>
  value === null || value === undefined
    ? usual
    : enough(usual, (shown) => limits.every((limit) => seen(shown(value), limit) === truly(value, limit)));

/** For a value and a limit that are both rounded. */
export const apart = (value: number, limit: number, usual: number): number =>
  enough(usual, (shown) => seen(shown(value), shown(limit)) === truly(value, limit));

type Evaluation = {
  rules: { speed_window_kmh: number };
  series: readonly { id: string; speed_kmh: number; gradient_limit: { permille: number } }[];
};
type Run = { series: string; speed_kmh?: number | null; gradient_permille?: number | null };

const seriesOf = (evaluation: Evaluation | undefined, run: Run) =>
  evaluation?.series.find(({ id }) => id === run.series);

/** For a run's initial speed (S.3.2.1 b). */
export function speedDecimals(evaluation: Evaluation | undefined, run: Run, usual = 1): number {
  const series = seriesOf(evaluation, run);
  if (!evaluation || !series) return usual;
  const windowKmh = evaluation.rules.speed_window_kmh;
  return beside(run.speed_kmh, usual, series.speed_kmh - windowKmh, series.speed_kmh + windowKmh);
}

/** For a run's gradient (S.3.2.1 a). */
export function gradientDecimals(evaluation: Evaluation | undefined, run: Run): number {
  const limit = seriesOf(evaluation, run)?.gradient_limit.permille;
  return limit === undefined ? 2 : beside(run.gradient_permille, 2, -limit, limit);
}
