import { Chart } from "../chart/Chart";
import { lineOf } from "../chart/looks";
import { figure } from "../core/numbers";
import { campaign, isLost, recorder } from "../core/session";
import type { overview } from "../core/types";
import { Icon } from "../ui/Icon";
import type { Tone } from "../ui/Status";
import { outlook } from "./outlook";
import { say } from "./words";

/** The gauge reaches this far to either side of the nominal speed. */
const gaugeKmh = 15;
const crawlingKmh = 10;

/** That of the chosen series; or else the nearest, once the speed shows which is meant. */
function nominalKmh(now: overview.Recorder): number | undefined {
  const all = campaign.value?.evaluation.series ?? [];
  if (now.series !== "") return all.find(({ id }) => id === now.series)?.speed_kmh;
  const off = (kmh: number) => Math.abs(kmh - (now.speed_kmh ?? 0));
  const [nearest] = all.map((series) => series.speed_kmh).sort((a, b) => off(a) - off(b));
  if (nearest !== undefined && off(nearest) <= gaugeKmh) return nearest;
  const aim = outlook.value?.next?.series || outlook.value?.series;
  return all.find(({ id }) => id === aim)?.speed_kmh ?? nearest;
}

function verdict(kmh: number, nominal: number, windowKmh: number): { tone: Tone; sign?: string; text: string } {
  const span = `${figure(nominal - windowKmh)}–${figure(nominal + windowKmh)}`;
  if (kmh < crawlingKmh) return { tone: "plain", text: say.aimFor({ span }) };
  if (Math.abs(kmh - nominal) <= windowKmh) return { tone: "good", sign: "✔", text: say.inWindow({ span }) };
  if (kmh < nominal) return { tone: "caution", sign: "▲", text: say.tooSlow({ span }) };
  return { tone: "caution", sign: "▼", text: say.tooFast({ span }) };
}

function Window({ now }: { now: overview.Recorder }) {
  const { speed_kmh: kmh, braking } = now;
  const [nominal, windowKmh] = [nominalKmh(now), campaign.value?.evaluation.rules.speed_window_kmh];
  if (isLost.value || kmh === null) {
    return (
      <p id="window" class="track-window bad">
        <Icon name="bad" /> {say.noSpeed()}
      </p>
    );
  }
  if (braking) {
    return (
      <p id="window" class="track-window track-distance open">
        <strong>{figure(braking.distance_m, 0)}</strong>{" "}
        <span>
          {say.metresFrom({ speed: figure(braking.from_kmh, 1) })} <small>{say.provisional()}</small>
        </span>
      </p>
    );
  }
  if (nominal === undefined || windowKmh === undefined) return <p id="window" class="track-window" />;
  const { tone, sign, text } = verdict(kmh, nominal, windowKmh);
  const across = (offKmh: number) => 50 + 49 * Math.max(-1, Math.min(1, offKmh / gaugeKmh));
  return (
    <div class={`track-window ${tone}`}>
      <svg class="track-gauge" viewBox="0 0 100 10" preserveAspectRatio="none" aria-hidden="true">
        <rect y="2" width="100" height="6" />
        <rect y="2" x={across(-windowKmh)} width={across(windowKmh) - across(-windowKmh)} height="6" />
        <rect x={across(kmh - nominal) - 1} width="2" height="10" />
      </svg>
      <p id="window">
        {sign} {text}
      </p>
    </div>
  );
}

export function Speed() {
  const now = recorder.value;
  if (!now) return null;
  return (
    <section class="track-panel track-speed" aria-label={say.speed()}>
      <p class="track-kmh">
        <strong id="speed" class="track-live">
          {now.speed_kmh === null ? "– –" : figure(now.speed_kmh, 1)}
        </strong>{" "}
        km/h
      </p>
      <Window now={now} />
    </section>
  );
}

export function LastMinute() {
  // The speed keeps the left axis, whatever the loggers are called.
  const rank = ({ unit }: { unit: string }) => Number(unit !== "km/h");
  const lines = recorder.value?.chart.map(lineOf).sort((a, b) => rank(a) - rank(b)) ?? [];
  return (
    <div class="track-chart">
      <Chart label={say.lastMinute()} lines={lines} xUnit="s" xRange={[-60, 0]} least={{ "km/h": 20, bar: 6 }} />
    </div>
  );
}
