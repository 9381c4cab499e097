// What a further file's offset does to the stop, right below the chart.
import { quantity } from "../core/numbers";
import type { importing } from "../core/types";
import { CheckEvidence } from "../runs/Checks";
import { Badge, Notice } from "../ui/Status";
import { sentence, worded } from "./channels";
import { pair as say } from "./pairWords";
import type { Standing } from "./standing";
import { stops } from "./stopWords";
import { say as all } from "./words";

type Props = { standing: Standing; index: number; stop?: importing.Stop };

export function Effect({ standing, index, stop }: Props) {
  const { preview, state, recording, aligned } = standing;
  const problem = preview.loading ? "" : preview.reply?.problem;
  if (problem && !preview.reply?.no_speed) return <Notice tone="caution">{sentence(problem)}</Notice>;
  if (!stop) return null;
  const { distance_m, speed_kmh, checks, usable } = stop.stop;
  const clocks = checks
    .filter(({ code }) => code === "clocks")
    .map((one) => ({ ...one, message: worded(one.message) }));
  const isStated = recording[index]?.reading.join !== "auto";
  return (
    <output class="stack import-effect" aria-busy={state !== "ready"}>
      <strong>{all.figures({ distance: quantity(distance_m, 1, "m"), speed: quantity(speed_kmh, 1, "km/h") })}</strong>
      {!usable && <Notice tone="bad">{stops.estimates()}</Notice>}
      {isStated && <AgainstAligned {...{ stop, aligned }} />}
      {isStated && <Leverage metresPerS={stop.metres_per_s[index] ?? 0} />}
      <CheckEvidence checks={clocks} />
    </output>
  );
}

const standstillS = ({ stop }: importing.Stop) => stop.trigger_s + stop.duration_s;

/** The same stop's distance with every offset found by itself, if that differs enough to show. */
function alignedM(stop: importing.Stop, aligned?: importing.Preview): number | undefined {
  // No two stops end so close together.
  const [sameStopS, leastM] = [15, 0.05];
  const same = aligned?.stops.find((one) => Math.abs(standstillS(one) - standstillS(stop)) < sameStopS)?.stop;
  if (!same?.trigger_source || !stop.stop.trigger_source) return undefined;
  return Math.abs(same.distance_m - stop.stop.distance_m) < leastM ? undefined : same.distance_m;
}

/** It stands beside the button that imports, since the file that it concerns may be out of sight. */
export function Flattered({ standings }: { standings: Standing[] }) {
  const shorterM = standings
    .filter(({ state }) => state === "ready")
    .flatMap(({ preview, aligned }) =>
      (preview.reply?.stops ?? []).map((one) => (one.known ? 0 : (alignedM(one, aligned) ?? 0) - one.stop.distance_m)),
    );
  const mostM = Math.max(0, ...shorterM);
  return mostM > 0 ? <Badge tone="bad">{say.flattered({ metres: quantity(mostM, 1, "m") })}</Badge> : null;
}

function AgainstAligned({ stop, aligned }: { stop: importing.Stop; aligned?: importing.Preview }) {
  const distanceM = alignedM(stop, aligned);
  if (distanceM === undefined) return null;
  const shorterM = distanceM - stop.stop.distance_m;
  const metres = quantity(Math.abs(shorterM), 1, "m");
  return (
    <Notice tone={shorterM > 0 ? "bad" : "info"}>
      {say.aligned({ distance: quantity(distanceM, 1, "m") })}{" "}
      {shorterM > 0 ? say.shorter({ metres }) : say.longer({ metres })}
    </Notice>
  );
}

/** The checks see only a gross error, so a stop that passes them may still be metres short. */
function Leverage({ metresPerS }: { metresPerS: number }) {
  if (metresPerS === 0) return null;
  const metres = quantity(Math.abs(metresPerS) / 10, 1, "m");
  return (
    <Notice tone="caution">
      {metresPerS < 0 ? say.laterShortens({ metres }) : say.earlierShortens({ metres })} {say.flatters()}{" "}
      {say.unseen()}
    </Notice>
  );
}
