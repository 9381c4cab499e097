// A setting that names a file for the report. The file is sent at once, and counts when the settings are saved.
import { useEffect, useRef, useState } from "preact/hooks";
import { address, refusalOf } from "../core/api";
import { useAction, useAnswer } from "../core/hooks";
import { revision } from "../core/session";
import type { Calls } from "../core/types";
import { PhraseDownload } from "../translating/PhraseDownload";
import { Button } from "../ui/Button";
import { Icon } from "../ui/Icon";
import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import type { Wiring } from "./controls";
import { revealSoon } from "./reveal";
import type { Placed } from "./Setting";
import { textOf, valueAt } from "./tree";
import { say } from "./words";

/** Just more than the server takes, so that it is the one to refuse. */
const mostBytes = 25_000_001;

async function store(kind: string, file: File): Promise<string> {
  const target = address("setup/store", { kind, name: file.name });
  const response = await fetch(target, { method: "POST", body: file.slice(0, mostBytes) });
  if (!response.ok) throw refusalOf(await response.text());
  return ((await response.json()) as Calls["setup/store"]["reply"]).file;
}

function Preview({ file, label }: { file: string; label: string }) {
  // A photograph takes a while to read, so those that are folded away wait.
  const [isSeen, setSeen] = useState(false);
  const waiting = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    const observer = new IntersectionObserver((all) => all.some((one) => one.isIntersecting) && setSeen(true), {
      rootMargin: "2000px",
    });
    if (waiting.current) observer.observe(waiting.current);
    return () => observer.disconnect();
  }, []);
  const { reply, problem } = useAnswer("setup/picture", isSeen ? { file } : undefined, revision.value);
  const cause = problem || reply?.problem;
  if (cause) return <Notice tone="bad">{cause}</Notice>;
  return reply ? (
    <img src={reply.address} alt={label} />
  ) : (
    <p ref={waiting} class="muted">
      {common.working()}
    </p>
  );
}

export function NamedFile({ draft, of: key, path, wiring }: Placed & { wiring: Wiring }) {
  const file = textOf(valueAt(draft.values, path));
  const isPicture = key.file === "picture";
  const picker = useRef<HTMLInputElement>(null);
  const action = useAction();
  function pick(input: HTMLInputElement) {
    const chosen = input.files?.[0];
    if (chosen) action.run(async () => draft.set(path, await store(key.file, chosen)));
    input.value = "";
  }
  function remove() {
    action.run(async () => draft.set(path, undefined));
    revealSoon(path.join("."));
  }
  const choice = file ? say.replaceFile() : say.chooseFile();
  return (
    <div class="stack setup-file">
      {file && isPicture && <Preview key={file} file={file} label={key.label} />}
      {file && <span class="muted">{file}</span>}
      <div class="row">
        <button
          id={wiring.id}
          aria-describedby={wiring["aria-describedby"]}
          aria-label={common.labelled({ label: key.label, text: choice })}
          type="button"
          class="button"
          onClick={() => action.busy || picker.current?.click()}
        >
          <Icon name="campaigns" />
          {action.busy ? common.working() : choice}
        </button>
        {file && <Button kind="quiet" icon="remove" label={say.removeOne({ name: key.label })} onClick={remove} />}
      </div>
      <input
        ref={picker}
        type="file"
        name={wiring.name}
        accept={isPicture ? "image/jpeg,image/png" : ".xlsx,.csv,.tsv,.txt"}
        hidden
        onChange={(event) => pick(event.currentTarget)}
      />
      {action.problem && <Notice tone="bad">{action.problem}</Notice>}
      {!isPicture && (
        <PhraseDownload language={textOf(valueAt(draft.values, [...path.slice(0, -1), "language"]))} file={file} />
      )}
    </div>
  );
}
