import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { ask } from "../core/api";
import { useAction } from "../core/hooks";
import { go } from "../core/place";
import type { campaigns } from "../core/types";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Form, SelectField, TextField, Tick } from "../ui/Field";
import { Icon } from "../ui/Icon";
import { Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { useAnswerOf } from "./asked";
import { partNames, say, starting } from "./words";

// Another stretch has another gradient, so the track is copied only when asked for.
const blank = { id: "", vehicle: "", from: "", without: ["track"] };
const draft = signal(blank);
export const isStarting = signal(false);

function edit(changes: Partial<typeof blank>): void {
  draft.value = { ...draft.value, ...changes };
}

/** Opens the dialog, to copy from a campaign or from none. */
export function openStart(from = ""): void {
  edit({ from, without: blank.without });
  isStarting.value = true;
}

function close(): void {
  isStarting.value = false;
}

function onward(campaign: string): void {
  close();
  go("setup", { campaign });
}

export const titleOf = (listed: campaigns.Listed): string => listed.id || listed.name;

type Made = { campaign: string; source: string; parts: campaigns.Part[] };

export function Start({ campaigns }: { campaigns: campaigns.Listed[] }) {
  const { id, vehicle, from, without } = draft.value;
  const [made, setMade] = useState<Made>();
  const action = useAction();
  const sources = campaigns.filter((listed) => !listed.problem);
  const source = sources.find((listed) => listed.name === from);
  const offer = useAnswerOf("campaigns/parts", source?.name);
  const offered = (!offer.loading && offer.reply) || [];
  const parts = offered.filter((part) => !without.includes(part.name));
  async function start() {
    const request = { id, vehicle, from: source?.name ?? "", parts: parts.map((part) => part.name) };
    const { campaign } = await ask("campaigns/start", request, { campaign: "" });
    draft.value = blank;
    if (source && parts.length > 0) setMade({ campaign, source: titleOf(source), parts });
    else onward(campaign);
  }
  if (made) return <Copied {...made} />;
  const isAtName = action.field === "id";
  return (
    <Dialog title={say.start()} onClose={close}>
      <Form onSubmit={() => offer.loading || action.run(start)}>
        <TextField
          label={starting.name()}
          name="id"
          help={starting.nameHelp()}
          problem={(isAtName && action.problem) || ""}
          value={id}
          onInput={(text) => edit({ id: text })}
        />
        <TextField label={starting.vehicle()} value={vehicle} onInput={(text) => edit({ vehicle: text })} />
        {sources.length > 0 && (
          <SelectField
            label={starting.from()}
            options={[["", starting.nothing()], ...sources.map(optionOf)]}
            value={source?.name ?? ""}
            onInput={(name) => edit({ from: name })}
          />
        )}
        {source && !offer.loading && <Parts offered={offered} problem={offer.problem} />}
        {source?.simulated && parts.length > 0 && <Notice tone="caution">{starting.madeUp()}</Notice>}
        {!isAtName && <Outcome action={action} />}
        <div class="row end">
          <Button onClick={close}>{common.cancel()}</Button>
          <Button kind="primary" submit disabled={action.busy || offer.loading}>
            {starting.create()}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

function optionOf(listed: campaigns.Listed): [string, string] {
  const folder = listed.name === titleOf(listed) ? "" : listed.name;
  return [listed.name, [titleOf(listed), listed.vehicle, folder].filter(Boolean).join(" · ")];
}

const PartName = ({ part }: { part: campaigns.Part }) => (
  <span class="campaigns-part">
    {partNames[part.name as keyof typeof partNames]()}
    <span class="help">{part.holds.join(", ")}</span>
  </span>
);

function Parts({ offered, problem }: { offered: campaigns.Part[]; problem: string | undefined }) {
  const { without } = draft.value;
  if (problem) return <Notice tone="bad">{problem}</Notice>;
  if (offered.length === 0) return <p class="muted">{starting.nothingToCopy()}</p>;
  const choose = (name: string, isWanted: boolean) =>
    edit({ without: isWanted ? without.filter((other) => other !== name) : [...without, name] });
  return (
    <fieldset class="campaigns-parts" aria-label={starting.what()}>
      {offered.map((part) => (
        <Tick
          key={part.name}
          label={<PartName part={part} />}
          checked={!without.includes(part.name)}
          onChange={(isWanted) => choose(part.name, isWanted)}
        />
      ))}
      <p class="help">{starting.never()}</p>
    </fieldset>
  );
}

const Copied = ({ campaign, source, parts }: Made) => (
  <Dialog title={starting.made()} onClose={() => onward(campaign)}>
    <p>{starting.copied({ name: source })}</p>
    <ul class="findings">
      {parts.map((part) => (
        <li key={part.name} class="good">
          <Icon name="good" />
          <PartName part={part} />
        </li>
      ))}
    </ul>
    <Notice tone="info">{starting.check()}</Notice>
    <div class="row end">
      <Button kind="primary" icon="next" onClick={() => onward(campaign)}>
        {starting.onward()}
      </Button>
    </div>
  </Dialog>
);
