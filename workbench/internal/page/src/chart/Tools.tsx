import { useState } from "preact/hooks";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { type Handlers, zoomed } from "./gestures";
import { say } from "./words";

type Props = Pick<Handlers, "move" | "reset" | "pans"> & {
  isZoomed: boolean;
  onPans: () => void;
  /** Undefined where the chart has none. */
  hasCursors: boolean | undefined;
  onCursors: () => void;
};

const ways = [
  [say.mouse, say.byMouse],
  [say.touch, say.byTouch],
  [say.keyboard, say.byKeyboard],
  [say.cursors, say.byCursors],
] as const;

export function Tools({ move, reset, isZoomed, pans, onPans, hasCursors, onCursors }: Props) {
  const [helping, setHelping] = useState(false);
  return (
    <div class="chart-tools">
      {hasCursors !== undefined && (
        <Button pressed={hasCursors} onClick={onCursors}>
          {say.cursors()}
        </Button>
      )}
      <Button icon="add" label={say.zoomIn()} onClick={() => move({ x: zoomed(0.5, 0.5) })} />
      <Button icon="plain" label={say.zoomOut()} onClick={() => move({ x: zoomed(0.5, 2) })} />
      <span class="chart-mouse">
        <Button label={say.pan()} pressed={pans} onClick={onPans}>
          <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d="M12 3v18M3 12h18M9 6l3-3 3 3M9 18l3 3 3-3M6 9l-3 3 3 3M18 9l3 3-3 3" />
          </svg>
        </Button>
      </span>
      <Button icon="undo" label={say.reset()} disabled={!isZoomed} onClick={reset} />
      <Button kind="quiet" icon="info" label={say.help()} onClick={() => setHelping(true)} />
      {helping && (
        <Dialog title={say.help()} onClose={() => setHelping(false)}>
          {ways.map(([title, text]) => (
            <div key={title()}>
              <h3>{title()}</h3>
              <p>{text()}</p>
            </div>
          ))}
        </Dialog>
      )}
    </div>
  );
}
