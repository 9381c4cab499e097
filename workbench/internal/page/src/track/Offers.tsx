// What the server offers to do, each in one tap.
import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { ask } from "../core/api";
import type { Action } from "../core/hooks";
import { term } from "../core/language";
import { quantity } from "../core/numbers";
import { campaignName, link } from "../core/place";
import { campaign, isGuest, isRecording } from "../core/session";
import type { track } from "../core/types";
import { Button } from "../ui/Button";
import { Icon } from "../ui/Icon";
import type { Tone } from "../ui/Status";
import { common } from "../ui/words";
import { briefName } from "./names";
import { outlook, refresh, runOf } from "./outlook";
import { offers as say } from "./resultWords";

/** More would not fit. A run's entries have every series. */
const mostChoices = 3;

/** The offers that this browser has waved away. */
const declined = signal<string[]>([]);
const nameOf = (...parts: string[]) => JSON.stringify([campaignName.value, ...parts]);

type Props = { tone: Tone; text: string; name: string; children: ComponentChildren };

function Offer({ tone, text, name, children }: Props) {
  function decline() {
    declined.value = [...declined.value, name];
  }
  return (
    <div class={`track-offer ${tone}`} role="status">
      <Icon name={tone} />
      <p>{text}</p>
      <div class="row">{children}</div>
      <Button kind="quiet" icon="bad" label={say.decline()} onClick={decline} />
    </div>
  );
}

const moveName = ({ run, series }: track.Move) => nameOf("move", run, ...series);

function Move({ move, action }: { move: track.Move; action: Action }) {
  const run = runOf(move.run);
  if (!run) return null;
  const about = { id: run.id, speed: quantity(run.speed_kmh, 1, "km/h") };
  const isIn = campaign.value?.evaluation.series.some(({ id }) => id === run.series);
  const take = (series: string) => action.run(() => ask("track/move", { run: run.key, series }).then(refresh));
  return (
    <Offer tone="caution" name={moveName(move)} text={isIn ? say.fitsOther(about) : say.inNone(about)}>
      {move.series.slice(0, mostChoices).map((series) => (
        <Button key={`${run.key} ${series}`} disabled={action.busy} onClick={() => take(series)}>
          {say.moveTo({ series: briefName(series) })}
        </Button>
      ))}
    </Offer>
  );
}

function Next({ ended, next, action }: { ended: string; next: track.Next; action: Action }) {
  const status = campaign.value?.evaluation.series.find(({ id }) => id === ended)?.status;
  const name = nameOf("next", ended, next.series);
  if (!status || status === "more-runs-needed" || declined.value.includes(name)) return null;
  const more = next.series ? next.load && say.otherLoad({ load: next.load }) : say.noneOpen();
  const text = `${say.ended({ series: briefName(ended), status: term(status) })} ${more}`;
  const choose = () => action.run(() => ask("track/series", { series: next.series }));
  return (
    <Offer tone={status === "accepted" ? "good" : "bad"} name={name} text={text}>
      {next.series ? (
        <Button kind="primary" icon="next" disabled={action.busy} onClick={choose}>
          {say.goOn({ series: briefName(next.series) })}
        </Button>
      ) : status === "accepted" || isGuest.value ? (
        <a class="button primary" href={link("result")}>
          {next.complete ? say.toResult() : say.toMissing()}
        </a>
      ) : (
        <a class="button primary" href={link("setup", { section: "series" })}>
          {say.addSeries()}
        </a>
      )}
    </Offer>
  );
}

function Cover({ runKey, action }: { runKey: string; action: Action }) {
  const run = runOf(runKey);
  const { wind, rail } = outlook.value ?? {};
  const name = nameOf("cover", runKey, wind?.value ?? "", rail?.value ?? "");
  if (!run || declined.value.includes(name)) return null;
  const take = () => action.run(() => ask("track/cover", { run: runKey }).then(refresh));
  return (
    <Offer tone="info" name={name} text={say.setAfter({ id: run.id })}>
      <Button disabled={action.busy} onClick={take}>
        {say.cover({ id: run.id })}
      </Button>
    </Offer>
  );
}

/** It also tells what became of any tap on the screen, which the action does. */
export function Offers({ action }: { action: Action }) {
  const shown = outlook.value;
  const move = shown?.moves.find((one) => !declined.value.includes(moveName(one)));
  const problem = action.problem ? common.notDone({ cause: action.problem }) : shown?.problem;
  return (
    <div id="offers" class="track-offers">
      {problem && (
        <div class="track-offer bad" role="alert">
          <Icon name="bad" />
          <p>{problem}</p>
          {action.problem && (
            <Button kind="quiet" icon="bad" label={common.close()} onClick={() => action.run(async () => {})} />
          )}
        </div>
      )}
      {shown?.cover && <Cover runKey={shown.cover} action={action} />}
      {move && <Move move={move} action={action} />}
      {shown?.next && isRecording.value && <Next ended={shown.series} next={shown.next} action={action} />}
    </div>
  );
}
