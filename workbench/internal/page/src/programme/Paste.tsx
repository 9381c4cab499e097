import { useState } from "preact/hooks";
import { useAction } from "../core/hooks";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Field } from "../ui/Field";
import { Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { say } from "./words";

/** For those who do not know that a grid takes a paste, or have no keyboard. */
export function PasteButton({ help, take }: { help: string; take: (text: string) => Promise<unknown> }) {
  const [isOpen, setOpen] = useState(false);
  const [text, setText] = useState("");
  const action = useAction();
  async function submit() {
    await take(text);
    setText("");
    setOpen(false);
  }
  return (
    <>
      <Button icon="copy" onClick={() => setOpen(true)}>
        {say.paste()}
      </Button>
      {isOpen && (
        <Dialog title={say.paste()} onClose={() => setOpen(false)} wide>
          <Field label={say.pasteHere()} name="pasted" help={help}>
            {(wiring) => (
              <textarea
                {...wiring}
                rows={10}
                wrap="off"
                value={text}
                onInput={(e) => setText(e.currentTarget.value)}
              />
            )}
          </Field>
          <Outcome action={action} />
          <div class="row end">
            <Button onClick={() => setOpen(false)}>{common.cancel()}</Button>
            <Button kind="primary" disabled={text.trim() === ""} onClick={() => action.run(submit)}>
              {say.takePasted()}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}

/** What a reader left out or had to assume. */
export const Notes = ({ notes }: { notes: string[] }) =>
  notes.length === 0 ? null : (
    <Notice tone="caution">
      {notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
    </Notice>
  );
