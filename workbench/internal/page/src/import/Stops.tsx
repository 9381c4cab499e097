import { Chart } from "../chart/Chart";
import { figure, moment, quantity } from "../core/numbers";
import { campaignName, link } from "../core/place";
import type { importing } from "../core/types";
import { CheckSigns, Checks } from "../runs/Checks";
import { OffsetBadge } from "../runs/Offset";
import { Button } from "../ui/Button";
import { Card, Table } from "../ui/Card";
import { Badge, Findings, Notice } from "../ui/Status";
import { forgetProblems, shares } from "./answers";
import { sentence, worded } from "./channels";
import { Meter } from "./Intake";
import { linesOf, spanOf } from "./lines";
import { inspectionOf, type Standing } from "./standing";
import { stops as say } from "./stopWords";
import { say as all } from "./words";

type Props = { standing: Standing; shown: number; onShow: (index: number) => void };

/** While new figures are awaited, the old ones are greyed. While there can be none, none are shown. */
export function Stops({ standing, shown, onShow }: Props) {
  const { recording, preview, state } = standing;
  const found = state === "unread" || preview.problem ? undefined : preview.reply;
  const own = inspectionOf(recording[0]).reply;
  const stop = found?.stops[shown];
  const [startS] = spanOf(own?.curves ?? []);
  const isAlone = recording.length === 1;
  if (state === "unread") return null;
  return (
    <Card
      title={say.title()}
      class="import-stops"
      actions={found?.simulated && <Badge tone="info">{say.simulated()}</Badge>}
    >
      {state === "reading" && !stop && (
        <Meter text={all.reading()} share={shares.value[standing.questions.at(-1)?.slot ?? ""]} />
      )}
      {preview.problem && (
        <Notice tone="bad">
          {sentence(preview.problem)} {!preview.field && <Button onClick={forgetProblems}>{all.retry()}</Button>}
        </Notice>
      )}
      <div class="stack" aria-busy={state === "reading"}>
        {found?.no_speed && <Notice tone="caution">{say.noSpeed()}</Notice>}
        {found?.problem && !found.no_speed && (
          <Notice tone="caution">{isAlone ? sentence(found.problem) : say.notAligned()}</Notice>
        )}
        {found && !found.problem && !stop && <Notice tone="caution">{say.noStop()}</Notice>}
        {found && stop && (
          <Table label={say.title()}>
            <thead>
              <tr>
                <th>{say.stop()}</th>
                <th class="number">{say.speed()}</th>
                <th class="number">{say.distance()}</th>
                <th class="number">{say.filling()}</th>
                <th>{say.checks()}</th>
                {campaignName.value && <th>{say.goesTo()}</th>}
              </tr>
            </thead>
            <tbody>
              {found.stops.map((one, i) => (
                <tr key={i} aria-current={i === shown && found.stops.length > 1}>
                  <td class="import-when">
                    <Button pressed={i === shown} label={say.show({ nth: figure(i + 1) })} onClick={() => onShow(i)}>
                      {i + 1}
                    </Button>{" "}
                    {own?.dated ? moment(new Date(1000 * one.stop.trigger_s)) : quantity(one.stop.trigger_s, 1, "s")}
                  </td>
                  <Figures one={one} />
                </tr>
              ))}
            </tbody>
          </Table>
        )}
        {stop && <Stop one={stop} names={recording.map((item) => item.file.name)} />}
        {found && !stop && isAlone && !!own?.curves.length && (
          <div class="import-chart">
            <Chart
              zoom
              label={say.whole()}
              xUnit="s"
              lines={linesOf([{ name: "", curves: own.curves, shiftS: -startS }])}
            />
          </div>
        )}
        {found && <Notes notes={found.notes} />}
      </div>
    </Card>
  );
}

function Figures({ one: { stop, series, known, no_test } }: { one: importing.Stop }) {
  // A stop that cannot be measured has zeros.
  const measured = (value: number) => (stop.trigger_source ? value : null);
  const fate = () => {
    if (known) return <a href={link("runs", { run: known })}>{say.known({ run: known })}</a>;
    if (no_test) return <Badge tone="plain">{say.noTest()}</Badge>;
    return series || <Badge tone="caution">{say.noSeries()}</Badge>;
  };
  return (
    <>
      <td class="number">{quantity(measured(stop.speed_kmh), 1, "km/h")}</td>
      <td class="number">
        <strong>{quantity(measured(stop.distance_m), 1, "m")}</strong>
      </td>
      <td class="number">{quantity(stop.filling_time_s, 2, "s")}</td>
      <td>
        <div class="row">
          <Badge tone={stop.usable ? "good" : "bad"}>{stop.usable ? say.usable() : say.unusable()}</Badge>
          <CheckSigns checks={stop.checks} />
          <OffsetBadge stop={stop} />
        </div>
      </td>
      {campaignName.value && <td>{fate()}</td>}
    </>
  );
}

const inWords = <T extends { message: string }>(one: T): T => ({ ...one, message: worded(one.message) });

function Stop({ one: { stop, curves, no_test, series, known }, names }: { one: importing.Stop; names: string[] }) {
  const lines = linesOf(curves.map((own, i) => ({ name: names[i] ?? "", curves: own, shiftS: -stop.trigger_s })));
  const marks = [
    { x: 0, label: say.application() },
    { x: stop.duration_s, label: say.standstill() },
  ];
  const isLoose = campaignName.value === "";
  return (
    <>
      {!stop.usable && <Notice tone="bad">{say.estimates()}</Notice>}
      {no_test && !known && <Notice tone="info">{say.discarded({ reason: worded(no_test) })}</Notice>}
      {!isLoose && !series && !no_test && !known && <Notice tone="caution">{say.chooseSeries()}</Notice>}
      <div class="import-chart">
        <Chart
          zoom
          cursors
          label={say.chart()}
          xUnit="s"
          least={{ bar: 5 }}
          xRange={[-5, stop.duration_s + 5]}
          subject={String(stop.trigger_s)}
          {...{ lines, marks }}
        />
      </div>
      <Checks checks={stop.checks.map(inWords)} />
      <Findings findings={stop.findings.map(inWords)} />
    </>
  );
}

export const Notes = ({ notes }: { notes: string[] }) => (
  <Findings findings={notes.map((note) => ({ level: "note", code: "", message: worded(note) }))} />
);
