import { useState } from "preact/hooks";
import { Button } from "../ui/Button";
import { ChannelChoice, channelLabel } from "./controls";
import { gistOf } from "./Entries";
import { Fold } from "./Fold";
import { Group, Trouble } from "./Group";
import { Marks } from "./Marks";
import { revealSoon } from "./reveal";
import type { Placed } from "./Setting";
import { treeOf, valueAt } from "./tree";
import { say } from "./words";

/** A table of tables, each under the name of a channel. */
export function Calibrations({ draft, of: key, path }: Placed) {
  const all = treeOf(valueAt(draft.values, path));
  const [chosen, setChosen] = useState("");
  function add() {
    const at = [...path, chosen.trim()];
    draft.set(at, treeOf(valueAt(draft.values, at)));
    setChosen("");
    revealSoon(at.join("."));
  }
  return (
    <>
      {Object.entries(all).map(([channel, entry]) => {
        const placed = { draft, of: { ...key, kind: "table" }, path: [...path, channel] };
        const summary = (
          <>
            <span class="setup-title">
              <strong>{channelLabel(channel)}</strong>
              <span class="muted">{gistOf(draft, key, treeOf(entry))}</span>
            </span>
            <Marks draft={draft} paths={key.keys.map(({ name }) => [...placed.path, name].join("."))} />
          </>
        );
        return (
          <Fold key={channel} open={false} summary={summary} path={placed.path.join(".")}>
            <Trouble {...placed} />
            <Group {...placed} />
            <div class="row end">
              <Button kind="danger" icon="remove" onClick={() => draft.set(placed.path, undefined)}>
                {say.removeOne({ name: channelLabel(channel) })}
              </Button>
            </div>
          </Fold>
        );
      })}
      <div class="row">
        <ChannelChoice wiring={{ "aria-label": key.entry }} value={chosen} onInput={setChosen} also={["time_s"]} />
        <Button icon="add" disabled={chosen.trim() === ""} onClick={add}>
          {say.add()}
        </Button>
      </div>
    </>
  );
}
