// One recording: its files, how they are read and joined, and the stops that this gives.
import { useState } from "preact/hooks";
import { link } from "../core/place";
import { entered } from "../runs/amendWords";
import { Button } from "../ui/Button";
import { Card } from "../ui/Card";
import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import { type Bench, change, changeReading, type Item, moveBefore, recordingsOf, remove, shownID } from "./bench";
import { Columns } from "./Columns";
import { Picker } from "./Intake";
import { Pairing } from "./Pairing";
import { pair } from "./pairWords";
import { Stops } from "./Stops";
import { inspectionOf, type Standing } from "./standing";
import { say } from "./words";

/** With `again`, the first file is a run's own, and stays. */
type Props = { bench: Bench; standing: Standing; again?: boolean };

export function Detail({ bench, standing, again }: Props) {
  const { recording, state, preview } = standing;
  const [first, ...further] = recording;
  const [chosen, setChosen] = useState(0);
  const stops = state === "unread" || preview.problem ? [] : (preview.reply?.stops ?? []);
  const shown = Math.min(chosen, Math.max(0, stops.length - 1));
  const isRead = !["results", "stray", "imported"].includes(state);
  const lacksSpeed = state === "unmeasured" && !!preview.reply?.no_speed;
  const actions = !again && <Actions {...{ bench, standing }} />;
  return (
    <div class="stack import-detail">
      <Card title={first.file.name} actions={actions}>
        <Obstacle {...{ bench, standing }} />
        {isRead && <Columns {...{ bench }} item={first} wanted={lacksSpeed} />}
        {isRead && <Partners {...{ bench, standing, lacksSpeed }} />}
      </Card>
      {further.map((item, i) => (
        <Card
          key={item.file.id}
          title={pair.further({ name: item.file.name })}
          class="import-further"
          actions={
            <Button
              onClick={() => (again ? remove(bench, [item.file.id]) : change(bench, item.file.id, { goesWith: "" }))}
            >
              {again ? common.remove() : pair.part()}
            </Button>
          }
        >
          <Columns {...{ bench, item }} wanted={inspectionOf(item).reply?.curves.length === 0} />
          {state !== "unread" && recording.every((one) => inspectionOf(one).reply?.problem === "") && (
            <Pairing {...{ bench, standing }} index={i + 1} stop={stops[shown]} />
          )}
        </Card>
      ))}
      {isRead && <Stops {...{ standing, shown }} onShow={setChosen} />}
    </div>
  );
}

function Actions({ bench, standing: { recording } }: Props) {
  const [first] = recording;
  const firsts = recordingsOf(bench.value).map(([one]) => one);
  const before = firsts[firsts.indexOf(first) - 1];
  const own = inspectionOf(first).reply;
  const ids = recording.map((item) => item.file.id);
  return (
    <>
      {before && own && !own.dated && !own.problem && (
        <Button kind="quiet" onClick={() => moveBefore(bench, first, before)}>
          {say.moveUp()}
        </Button>
      )}
      <Button icon="remove" onClick={() => remove(bench, ids)}>
        {common.remove()}
      </Button>
    </>
  );
}

/** Why a file is not imported as it is, with the way onward. */
function Obstacle({ bench, standing: { state, recording, known } }: Props) {
  const [runs, run = ""] = [known.join(", "), known[0]];
  if (state === "imported" || state === "otherwise") {
    return (
      <Notice tone={state === "imported" ? "info" : "caution"}>
        <p>{state === "imported" ? say.importedAs({ runs }) : say.otherwise({ runs })}</p>
        <p class="row">
          <a href={link("runs", { run })}>{say.toRun({ run })}</a>
          <a href={link("import", { reread: run })}>{entered.reread()}</a>
        </p>
      </Notice>
    );
  }
  if (state !== "results" && state !== "stray") return null;
  return (
    <>
      <Notice tone="info">{state === "results" ? say.resultsHelp() : say.strayHelp()}</Notice>
      <div class="row">
        {state === "results" && (
          <a class="button" href={link("setup", { field: "typed" })}>
            {say.toTyped()}
          </a>
        )}
        <Button onClick={() => change(bench, recording[0].file.id, { insisted: true })}>{say.insist()}</Button>
      </div>
    </>
  );
}

/** Pairs files. One with no speed is itself the further file. */
function Partners({ bench, standing: { recording }, lacksSpeed }: Props & { lacksSpeed: boolean }) {
  const [first] = recording;
  const joins = lacksSpeed && recording.length === 1;
  const others = recordingsOf(bench.value)
    .filter((other) => other[0] !== first && (joins || other.length === 1))
    .map(([one]) => one)
    .filter((one) => one.insisted || inspectionOf(one).reply?.kind === "recording");
  function pairWith(other: Item | undefined) {
    if (!other) return;
    const [leader, follower] = joins ? [other, first] : [first, other];
    const [clock, ownClock] = [leader, follower].map((one) => inspectionOf(one).reply?.clock);
    change(bench, follower.file.id, { goesWith: leader.file.id });
    changeReading(bench, follower.file.id, { join: clock && clock === ownClock ? "clock" : "auto" });
    shownID.value = leader.file.id;
  }
  return (
    <div class="row import-partners">
      <span class="help">{pair.offer()}</span>
      {others.length > 0 && (
        <select
          key={recording.length}
          aria-label={pair.pairWith()}
          onChange={(event) => pairWith(others.find((one) => one.file.id === event.currentTarget.value))}
        >
          <option value="">{pair.pairWith()}</option>
          {others.map(({ file }) => (
            <option key={file.id} value={file.id}>
              {file.name}
            </option>
          ))}
        </select>
      )}
      <Picker bench={bench} name="further" goesWith={first.file.id}>
        {pair.add()}
      </Picker>
    </div>
  );
}
