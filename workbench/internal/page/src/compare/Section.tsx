import { extentOfX, type Line } from "../chart/lines";
import { nthLook } from "../chart/looks";
import { Stack } from "../chart/Stack";
import type { comparison } from "../core/types";
import { Card } from "../ui/Card";
import { Differences, Trend } from "./Strips";
import { Remarks, Rows } from "./Tables";
import { say } from "./words";

type Props = { section: comparison.Section; names: string[] };

export function Section({ section, names }: Props) {
  return (
    <Card title={section.table.title} class="compare-section">
      <Rows table={section.table} />
      <Remarks remarks={section.remarks} />
      <Differences section={section} />
      {section.overview.length > 0 && <h3>{say.spreadAndTrend()}</h3>}
      {section.overview.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      <Trend section={section} />
      {section.overlays.length > 0 && <Overlays {...{ section, names }} />}
    </Card>
  );
}

function Overlays({ section: { overlays, group }, names }: Props) {
  const charts = [
    { key: "speed", title: say.speed(), unit: "km/h", xUnit: "m", xLabel: say.sinceM() },
    { key: "cylinder", title: say.cylinder(), unit: "bar", xUnit: "s", xLabel: say.sinceS() },
  ] as const;
  const lacking = group.samples.filter(({ index }) => !overlays.some((one) => one.index === index));
  return (
    <>
      <h3>{say.overlaid()}</h3>
      <div class="columns">
        {charts.map(({ key, title, unit, xUnit, xLabel }) => {
          const drawn = overlays.filter((one) => one[key].x.length > 0);
          const lines = drawn.map(
            (one): Line => ({ ...nthLook(one.index), ...one[key], unit, label: `${names[one.index]}, ${one.run}` }),
          );
          const [from, to] = extentOfX(lines);
          const indexes = [...new Set(drawn.map(({ index }) => index))];
          const named = indexes.map((index) => ({ ...nthLook(index), label: names[index] ?? "" }));
          return (
            lines.length > 0 && (
              <div key={key} class="compare-chart">
                <Stack
                  {...{ xUnit, xLabel }}
                  label={title}
                  xRange={[Math.min(0, from), 1.03 * to]}
                  subject={names.join()}
                  panes={[{ key, title, lines, named, least: { [unit]: 1 } }]}
                />
              </div>
            )
          );
        })}
      </div>
      <p class="help">
        {say.asMeasured()}{" "}
        {lacking.length > 0 && say.noRecording({ names: lacking.map(({ name }) => name).join(", ") })}
      </p>
    </>
  );
}
