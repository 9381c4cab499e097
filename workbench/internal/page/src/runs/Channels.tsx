import { useState } from "preact/hooks";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { TextField, Tick } from "../ui/Field";
import { common } from "../ui/words";
import { choose } from "./choice";
import { inOrder, paneTitle } from "./panes";
import { charted } from "./words";

/** Beyond so many, a list is quicker to search than to read. */
const fewPanes = 12;

/** Chooses the chart's panes among those that the runs can fill. */
export function Channels({ available, shown }: { available: string[]; shown: string[] }) {
  const [open, setOpen] = useState(false);
  const [sought, setSought] = useState("");
  const listed = inOrder(available).filter((pane) => paneTitle(pane).toLowerCase().includes(sought.toLowerCase()));
  const tick = (pane: string, ticked: boolean) =>
    choose({ check: undefined, panes: ticked ? inOrder([...shown, pane]) : shown.filter((other) => other !== pane) });
  return (
    <>
      <Button onClick={() => setOpen(true)}>{charted.channels()}…</Button>
      {open && (
        <Dialog title={charted.channels()} onClose={() => setOpen(false)}>
          {available.length > fewPanes && <TextField label={charted.search()} value={sought} onInput={setSought} />}
          <div class="runs-channels">
            {listed.map((pane) => (
              <Tick
                key={pane}
                label={paneTitle(pane)}
                checked={shown.includes(pane)}
                onChange={(on) => tick(pane, on)}
              />
            ))}
          </div>
          <div class="row end">
            <Button onClick={() => choose({ check: undefined, panes: undefined })}>{charted.usual()}</Button>
            <Button kind="primary" onClick={() => setOpen(false)}>
              {common.close()}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
