import { Chart, type Line } from "../chart/Chart";
import { quantity } from "../core/numbers";
import type { programme } from "../core/types";
import { Notes } from "./Paste";
import { say } from "./words";

/** Heights are shown above the lowest point, since a test track rises by centimetres. */
export function ProfileChart({ profile }: { profile: programme.Profile }) {
  const { heights, gradients_permille: gradients } = profile;
  const [first, last] = [heights[0], heights.at(-1)];
  if (!first || !last) return null;
  const x = heights.map((point) => point.position_m);
  const lowestM = heights.reduce((least, point) => Math.min(least, point.height_m), first.height_m);
  const height: Line = {
    label: say.heightAbove(),
    unit: "m",
    colour: "#111b27",
    dash: [],
    width: 2.5,
    x,
    y: heights.map((point) => point.height_m - lowestM),
  };
  // Each gradient holds up to just before the next position.
  const gradient: Line = {
    label: say.gradient(),
    unit: "mm/m",
    colour: "#0b57b8",
    dash: [],
    width: 2.5,
    x: gradients.flatMap((_, i) => [x[i] ?? 0, (x[i + 1] ?? 0) - 1e-6]),
    y: gradients.flatMap((permille) => [permille, permille]),
  };
  const extent = {
    from: quantity(first.position_m, 0, "m"),
    to: quantity(last.position_m, 0, "m"),
    steepest: quantity(profile.steepest_permille, 2, "mm/m"),
  };
  return (
    <div class="stack">
      <p>{say.profileExtent(extent)}</p>
      {[height, gradient].map((line) => (
        <div key={line.unit} class="programme-chart">
          <Chart label={line.label} lines={[line]} xUnit="m" xRange={[first.position_m, last.position_m]} />
        </div>
      ))}
      <Notes notes={profile.notes} />
    </div>
  );
}
