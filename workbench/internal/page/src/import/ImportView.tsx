import "./import.css";
import { useEffect } from "preact/hooks";
import { figure, quantity } from "../core/numbers";
import { campaignName, detail } from "../core/place";
import { campaign } from "../core/session";
import { restsOnOffset } from "../runs/Offset";
import { Card, Empty } from "../ui/Card";
import { Badge, type Tone } from "../ui/Status";
import { newFiles, recordingsOf, recoverFiles, shownID } from "./bench";
import { Detail } from "./Detail";
import { DropZone, PassedOver, Picker, Sending } from "./Intake";
import { Reread } from "./Reread";
import { ImportBar, Imported, saving } from "./Saving";
import { chosenSeries, type Standing, standingOf, useAnswers } from "./standing";
import { say } from "./words";

export function ImportView() {
  const run = campaignName.value && detail("reread");
  return run ? <Reread key={run} run={run} /> : <NewFiles />;
}

const Pickers = ({ primary }: { primary?: boolean }) => (
  <div class="row import-pickers">
    <Picker bench={newFiles} name="files" primary={primary}>
      {say.files()}
    </Picker>
    <Picker bench={newFiles} name="folder">
      {say.folder()}
    </Picker>
  </div>
);

function NewFiles() {
  const wanted = chosenSeries.value[campaignName.value];
  const series = campaign.value?.evaluation.series.find(({ id }) => id === wanted)?.id ?? "";
  const standings = recordingsOf(newFiles.value).map((recording) => standingOf(recording, series));
  const shown =
    standings.find(({ recording }) => recording[0].file.id === shownID.value) ??
    standings.find(({ state }) => state !== "stray") ??
    standings[0];
  // The runs that an import adds would have each file read again, for nothing.
  useAnswers(saving.value ? [] : [...(shown ? [shown] : []), ...standings]);
  useEffect(() => void recoverFiles(), []);
  return (
    <div class="page import-page">
      <h1 class="unseen">{say.title()}</h1>
      {!saving.value && <DropZone bench={newFiles} />}
      <Imported />
      {shown ? (
        <>
          <div class="import-bench" inert={!!saving.value}>
            <Card title={say.recordings()} class="import-list">
              <Pickers />
              <Sending />
              <ol>
                {standings.map((standing) => (
                  <Entry key={standing.recording[0].file.id} standing={standing} isShown={standing === shown} />
                ))}
              </ol>
              {standings.length > 1 && <p class="help">{say.order()}</p>}
              <PassedOver />
            </Card>
            <Detail key={shown.recording[0].file.id} bench={newFiles} standing={shown} />
          </div>
          <ImportBar {...{ standings, series }} />
        </>
      ) : (
        <div class="import-welcome">
          <Empty icon="import" title={say.drop()}>
            <p>{campaignName.value ? say.dropHelp() : say.looseHelp()}</p>
            <Pickers primary />
            <p class="help">{say.formats()}</p>
          </Empty>
          <Sending />
          <PassedOver />
        </div>
      )}
    </div>
  );
}

function badgeOf({ state, known, fresh, preview }: Standing): [Tone, string] {
  const stops = preview.reply?.stops ?? [];
  const [only] = stops;
  if (state === "reading") return ["open", say.reading()];
  if (state === "results") return ["plain", say.results()];
  if (state === "stray") return ["plain", say.stray()];
  if (state === "unread") return ["caution", say.unread()];
  if (state === "unmeasured") return ["caution", preview.reply?.no_speed ? say.noSpeed() : say.unmeasured()];
  if (state === "otherwise") return ["caution", say.readOtherwise()];
  if (known.length > 0 && fresh === 0) return ["plain", say.had({ runs: known.join(", ") })];
  if (!only) return ["caution", say.noStop()];
  const bad = stops.filter(({ stop }) => !stop.usable).length;
  if (bad > 0) return ["bad", say.unusable({ bad: figure(bad), count: figure(stops.length) })];
  const tone = stops.some(({ stop }) => restsOnOffset(stop)) ? "caution" : "good";
  if (stops.length > 1) return [tone, say.stops({ count: figure(stops.length) })];
  const { distance_m, speed_kmh } = only.stop;
  return [tone, say.figures({ distance: quantity(distance_m, 1, "m"), speed: quantity(speed_kmh, 1, "km/h") })];
}

function Entry({ standing, isShown }: { standing: Standing; isShown: boolean }) {
  const [first, ...further] = standing.recording;
  const [tone, text] = badgeOf(standing);
  function show() {
    shownID.value = first.file.id;
  }
  return (
    <li>
      <button type="button" aria-current={isShown} onClick={show}>
        <strong>{first.file.name}</strong>
        {further.map(({ file }) => (
          <span key={file.id}>+ {file.name}</span>
        ))}
        <Badge tone={tone}>{text}</Badge>
      </button>
    </li>
  );
}
