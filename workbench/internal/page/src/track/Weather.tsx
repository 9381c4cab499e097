// The wind and the rail, which the server puts on each run that follows.
import { useState } from "preact/hooks";
import { ask } from "../core/api";
import { type Action, useAction } from "../core/hooks";
import { term } from "../core/language";
import { decimal } from "../core/numbers";
import type { track } from "../core/types";
import { NumberField, vetted } from "../runs/numbers";
import { Button, Segments } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Form } from "../ui/Field";
import { Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { draftOf, putDraft } from "./drafts";
import { rails, entries as say } from "./entryWords";
import { outlook, refresh } from "./outlook";
import { timeOf } from "./time";

const windsMps = ["0", "1", "2", "3", "5"];
/** No run has this key. */
const draftKey = "";

const carry = (field: string, text: string) => ask("track/carry", { field, text }).then(refresh);

const inForce = (condition: track.Condition | undefined) => (condition?.lapsed ? "" : (condition?.value ?? ""));

function Caption({ name, condition, shown }: { name: string; condition?: track.Condition; shown: string }) {
  const time = timeOf(condition?.since_s);
  return (
    <p class={condition?.lapsed ? "track-caption caution" : "track-caption"}>
      <strong>
        {name} {!condition?.lapsed && condition?.value && shown}
      </strong>{" "}
      <small>
        {!condition?.value ? say.notSet() : condition.lapsed ? say.lapsed({ value: shown }) : say.since({ time })}
      </small>
    </p>
  );
}

export function Weather({ action }: { action: Action }) {
  const [isTyping, setTyping] = useState(false);
  const [wind, rail] = [outlook.value?.wind, outlook.value?.rail];
  // A second tap must not be dropped while the first is on its way.
  const set = (field: string) => (text: string) =>
    carry(field, text).catch((error) => action.run(() => Promise.reject(error)));
  const isTyped = inForce(wind) !== "" && !windsMps.includes(inForce(wind));
  return (
    <>
      <fieldset class="track-weather" aria-label={say.weather()} disabled={!outlook.value}>
        <div id="wind">
          <Caption name={say.wind()} condition={wind} shown={`${decimal(wind?.value ?? "")}\u00a0m/s`} />
          <Segments
            label={say.windMps()}
            options={windsMps.map((mps) => [mps, mps])}
            value={inForce(wind)}
            onChange={set("wind_mps")}
          />
          <Button icon="edit" label={say.typeWind()} pressed={isTyped} onClick={() => setTyping(true)} />
        </div>
        <div id="rail">
          <Caption name={say.rail()} condition={rail} shown={term(rail?.value ?? "")} />
          <Segments
            label={say.rail()}
            options={rails.map((state) => [state, term(state)])}
            value={inForce(rail)}
            onChange={set("rail")}
          />
        </div>
      </fieldset>
      {isTyping && <TypedWind onClose={() => setTyping(false)} />}
    </>
  );
}

function TypedWind({ onClose }: { onClose: () => void }) {
  const action = useAction();
  const text = draftOf(draftKey).wind_mps ?? "";
  async function save() {
    if (text.trim() === "") throw new Error(say.noWind());
    const plain = await vetted({ wind_mps: text });
    await carry("wind_mps", plain.wind_mps ?? "");
    putDraft(draftKey, {});
    onClose();
  }
  async function end() {
    await carry("wind_mps", "");
    await carry("rail", "");
    onClose();
  }
  return (
    <Dialog title={say.weather()} onClose={onClose}>
      <Form onSubmit={() => action.run(save)}>
        <NumberField
          field="wind_mps"
          value={text}
          help={say.carriesOver()}
          onInput={(typed) => putDraft(draftKey, { wind_mps: typed })}
        />
        <div class="row apart">
          <Button onClick={() => action.run(end)}>{say.carryNothing()}</Button>
          <Button kind="primary" submit>
            {common.save()}
          </Button>
        </div>
        <Outcome action={action} />
      </Form>
    </Dialog>
  );
}
