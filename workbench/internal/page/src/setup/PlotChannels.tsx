// The further channels of the report, ticked from those that the campaign has.
import { channelName } from "../core/channels";
import { useAnswer } from "../core/hooks";
import { revision } from "../core/session";
import { Tick } from "../ui/Field";
import { common } from "../ui/words";
import type { Wiring } from "./controls";
import type { Placed } from "./Setting";
import { listOf, textOf, valueAt } from "./tree";
import { say } from "./words";

export function PlotChannels({ draft, of: key, path, wiring }: Placed & { wiring: Wiring }) {
  const { reply, loading } = useAnswer("setup/channels", {}, revision.value);
  const chosen = listOf(valueAt(draft.values, path)).map(textOf);
  const saved = listOf(valueAt(draft.start, path)).map(textOf);
  // One that was chosen stays in the list, even if no run has it.
  const offered = [...new Set([...(reply ?? []), ...saved, ...chosen])];
  function tick(channel: string, isTicked: boolean) {
    const next = isTicked ? [...chosen, channel] : chosen.filter((other) => other !== channel);
    draft.set(path, next.length > 0 ? next : undefined);
  }
  return (
    <fieldset id={wiring.id} class="setup-ticks" aria-label={key.label} aria-describedby={wiring["aria-describedby"]}>
      {offered.map((channel) => (
        <Tick
          key={channel}
          label={channelName(channel)}
          checked={chosen.includes(channel)}
          onChange={(isTicked) => tick(channel, isTicked)}
        />
      ))}
      {offered.length === 0 && <p class="muted">{loading ? common.working() : say.noChannels()}</p>}
    </fieldset>
  );
}
