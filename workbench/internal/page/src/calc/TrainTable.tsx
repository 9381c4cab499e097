import { useEffect, useRef, useState } from "preact/hooks";
import { quantity } from "../core/numbers";
import type { calculating } from "../core/types";
import { Button } from "../ui/Button";
import { Field } from "../ui/Field";
import { base64Of, change, draftOf } from "./drafts";
import { sayTrain as say } from "./words";

type Props = { question: string; field: calculating.Field; mostBytes: number; problem: string };

/** The train's vehicles, pasted or from a file. The server reads either, and keeps neither. */
export function TrainTable({ question, field, mostBytes, problem }: Props) {
  const { text, file } = draftOf(question);
  const picker = useRef<HTMLInputElement>(null);
  const [refusal, refuse] = useState("");
  useEffect(() => refuse(""), [text, file]);
  const size = quantity(mostBytes / 1000, 0, "kB");

  function type(typed: string) {
    const isTooLarge = new Blob([typed]).size > mostBytes;
    if (isTooLarge) refuse(say.tooMuch({ size }));
    change(question, isTooLarge ? {} : { text: typed });
  }
  async function pick(input: HTMLInputElement) {
    const picked = input.files?.[0];
    if (!picked) return;
    const { name } = picked;
    const bytes = picked.size > mostBytes ? undefined : await picked.arrayBuffer().catch(() => undefined);
    // The same file may be chosen again once it is mended.
    input.value = "";
    if (!bytes) return refuse(picked.size > mostBytes ? say.tooLarge({ name, size }) : say.unread({ name }));
    change(question, { file: { name, base64: base64Of(new Uint8Array(bytes)) } });
  }
  const lines = Math.max(5, text.split("\n").length + 1);
  return (
    <div class="calc-train stack">
      <Field name={field.key} label={field.label} help={say.help({ size })} problem={refusal || problem}>
        {(wiring) =>
          file ? (
            <input {...wiring} readOnly value={file.name} />
          ) : (
            <div class="calc-sheet">
              <pre aria-hidden="true">{Array.from({ length: lines }, (_, i) => i + 1).join("\n")}</pre>
              <textarea
                {...wiring}
                rows={lines}
                wrap="off"
                spellcheck={false}
                value={text}
                onInput={(event) => type(event.currentTarget.value)}
              />
            </div>
          )
        }
      </Field>
      <div class="row">
        <Button icon="campaigns" onClick={() => picker.current?.click()}>
          {say.pickFile()}
        </Button>
        {file && (
          <Button icon="remove" onClick={() => change(question, { file: null })}>
            {say.dropFile()}
          </Button>
        )}
        {!file && text.trim() === "" && (
          <Button icon="add" onClick={() => type(say.example())}>
            {say.insertExample()}
          </Button>
        )}
        <input ref={picker} type="file" name="train-file" hidden onChange={(event) => pick(event.currentTarget)} />
      </div>
      <details class="calc-folded">
        <summary>{say.columns()}</summary>
        <ul class="help">
          {[say.needed, say.locomotive, say.device, say.flags, say.named].map((line) => (
            <li key={line()}>{line()}</li>
          ))}
        </ul>
      </details>
    </div>
  );
}
