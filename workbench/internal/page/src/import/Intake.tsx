// The ways in which files come in, and what is said of those that do not.
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button } from "../ui/Button";
import { Icon } from "../ui/Icon";
import { common } from "../ui/words";
import type { Bench } from "./bench";
import { cancelSending, dropped, passed, picked, send, sending } from "./sending";
import { say } from "./words";

type PickerProps = { bench: Bench; name: string; goesWith?: string; primary?: boolean; children: ComponentChildren };

/** The one whose name is "folder" picks a folder. */
export function Picker({ bench, name, goesWith, primary, children }: PickerProps) {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => void input.current?.toggleAttribute("webkitdirectory", name === "folder"), [name]);
  function take({ currentTarget }: { currentTarget: HTMLInputElement }) {
    send(bench, picked(currentTarget.files), goesWith);
    currentTarget.value = "";
  }
  return (
    <>
      <Button
        kind={primary ? "primary" : undefined}
        icon={name === "folder" ? "campaigns" : "add"}
        onClick={() => input.current?.click()}
      >
        {children}
      </Button>
      <input ref={input} name={name} type="file" multiple hidden onChange={take} />
    </>
  );
}

/** Takes a drop anywhere on the page. */
export function DropZone({ bench, goesWith }: { bench: Bench; goesWith?: string }) {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const unmounted = new AbortController();
    function on(type: "dragover" | "dragleave" | "drop", then: (event: DragEvent, data: DataTransfer) => void) {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        then(event, event.dataTransfer);
      };
      addEventListener(type, listener, { signal: unmounted.signal });
    }
    on("dragover", () => setOver(true));
    on("dragleave", (event) => setOver(event.relatedTarget !== null));
    on("drop", async (_, data) => {
      setOver(false);
      send(bench, await dropped(data), goesWith);
    });
    return () => unmounted.abort();
  }, [bench, goesWith]);
  if (!isOver) return null;
  return (
    <div class="import-over">
      <Icon name="import" />
      {say.letGo()}
    </div>
  );
}

export function Sending() {
  const now = sending.value;
  if (!now) return null;
  const text = say.sending({ name: now.name, nth: String(now.nth), count: String(now.count) });
  return <Meter text={text} share={now.share} onCancel={cancelSending} />;
}

/** With no share, it only shows that work goes on. */
export const Meter = ({ text, share, onCancel }: { text: string; share?: number; onCancel?: () => void }) => (
  <div class="import-meter">
    <div>
      {text}
      {share ? <progress aria-label={text} value={share} /> : <progress aria-label={text} key="unknown" />}
    </div>
    {onCancel && <Button onClick={onCancel}>{common.cancel()}</Button>}
  </div>
);

export function PassedOver() {
  const all = passed.value;
  if (all.length === 0) return null;
  const clear = () => {
    passed.value = [];
  };
  return (
    <section class="import-passed" aria-label={say.passedOver()}>
      <div class="row apart">
        <h3>{say.passedOver()}</h3>
        <Button kind="quiet" icon="bad" label={common.close()} onClick={clear} />
      </div>
      <ul class="findings">
        {all.map(({ name, cause, bad }) => (
          <li key={name} class={bad ? "caution" : "plain"}>
            <Icon name={bad ? "caution" : "plain"} />
            <span>
              <strong>{common.labelled({ label: name, text: "" })}</strong>
              {cause()}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
