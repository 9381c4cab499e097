// Saving what is heard on a port as a logger.
import { useState } from "preact/hooks";
import { ask } from "../core/api";
import { useAction } from "../core/hooks";
import { editable } from "../core/numbers";
import type { desk, rig } from "../core/types";
import { saveSettings, useSettings } from "../editing/settings";
import { Button } from "../ui/Button";
import { Form, TextField } from "../ui/Field";
import { Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { drafts } from "./drafts";
import { look as say } from "./findWords";
import { blankMeaning, Input } from "./Input";
import { freeId, loggersIn, pathOf } from "./loggers";

type Props = { port: string; seen: rig.Looked; onClose: () => void; onForm: (id: string) => void };

type Draft = { id?: string; latencyMs?: string; meanings: Record<string, rig.Meaning> };
const blank: Draft = { meanings: {} };
const draftOf = drafts(blank);

const stems: Record<string, string> = { nmea: "gnss", ubx: "gnss", lines: "logger" };

export function Naming({ port, seen, onClose }: Props) {
  const settings = useSettings();
  const action = useAction();
  const free = seen.inputs.filter((input) => input.free);
  // What was said of one logger must not pass to another that is plugged into its port.
  const draft = draftOf(`${port} ${seen.protocol} ${seen.protocol === "lines" && free.length}`);
  const change = (part: Partial<Draft>) => {
    draft.value = { ...draft.value, ...part };
  };
  const isSimulated = port.startsWith("sim:");
  const knownMs =
    loggersIn(settings).find((logger) => logger.id === seen.logger)?.latency_ms ?? (isSimulated ? 0 : null);
  const stem = isSimulated ? port.slice("sim:".length) : (stems[seen.protocol] ?? seen.protocol);
  const { id = seen.logger || freeId(settings, stem), meanings } = draft.value;
  const { latencyMs = typeof knownMs === "number" ? editable(knownMs) : "" } = draft.value;
  const meaningOf = ({ name, rise_per_s }: desk.Input): rig.Meaning => ({
    ...(meanings[name] ?? { ...blankMeaning, input: name, role: seen.kept[name] ? "kept" : "" }),
    rise_per_s,
  });
  const [tried, setTried] = useState<Draft>();
  const fault = tried === draft.value ? action : undefined;
  const problemAt = (field: string) => (fault?.field === field ? fault.problem : undefined);
  async function save() {
    setTried(draft.value);
    const { protocol, baud, prefix } = seen;
    const described = { id, port, protocol, baud, prefix, latency_ms: latencyMs, meanings: free.map(meaningOf) };
    const { replaces, table } = await ask("rig/logger", described);
    if (!(await saveSettings([{ path: pathOf(settings, replaces), value: table }], settings.version))) return;
    draft.value = blank;
    onClose();
  }
  return (
    <Form onSubmit={() => action.run(save)}>
      {free.length > 0 && <p>{say.sayEach()}</p>}
      {free.map((input) => (
        <Input
          key={input.name}
          {...{ input, problemAt }}
          meaning={meaningOf(input)}
          kept={seen.kept[input.name]}
          mayBeClock={seen.protocol === "lines"}
          onChange={(meaning) => change({ meanings: { ...meanings, [input.name]: meaning } })}
        />
      ))}
      <div class="fields">
        <TextField label={say.name()} value={id} onInput={(text) => change({ id: text })} problem={problemAt("id")} />
        <TextField
          label={say.latency()}
          unit="ms"
          help={say.latencyHelp()}
          value={latencyMs}
          onInput={(text) => change({ latencyMs: text })}
          problem={problemAt("latency_ms")}
        />
      </div>
      {fault?.problem && <Outcome action={action} />}
      <div class="row end">
        <Button onClick={onClose}>{common.cancel()}</Button>
        <Button kind="primary" submit disabled={action.busy || !settings.version}>
          {say.save()}
        </Button>
      </div>
    </Form>
  );
}

/** A logger that is known by its USB identity is saved with its first input raw, and the form takes the rest. */
export function SpokenTo({ port, seen, onClose, onForm }: Props) {
  const settings = useSettings();
  const action = useAction();
  async function toForm() {
    const { protocol, baud, model } = seen;
    const id = seen.logger || freeId(settings, protocol);
    const value = { id, port, baud, protocol, model, inputs: ["analogue0"] };
    if (!seen.logger && !(await saveSettings([{ path: pathOf(settings, id), value }], settings.version))) return;
    onClose();
    onForm(id);
  }
  return (
    <>
      <p>{say.spokenTo()}</p>
      <div class="row end">
        <Button kind="primary" disabled={action.busy} onClick={() => action.run(toForm)}>
          {say.byForm()}
        </Button>
      </div>
      <Outcome action={action} />
    </>
  );
}
