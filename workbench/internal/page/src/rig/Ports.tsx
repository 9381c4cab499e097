import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { useAction } from "../core/hooks";
import { capital } from "../core/language";
import { link } from "../core/place";
import { recordingName } from "../core/session";
import type { desk, rig } from "../core/types";
import { saveSettings, useSettings } from "../editing/settings";
import { Button } from "../ui/Button";
import { Card } from "../ui/Card";
import { Form, TextField, Tick } from "../ui/Field";
import { Badge, Notice, Outcome } from "../ui/Status";
import { ports as say } from "./findWords";
import { Look } from "./Look";
import { freeId, loggersIn, portName } from "./loggers";
import { usePolled } from "./poll";
import { Settings } from "./Settings";

const wantsSimulated = signal(false);
const address = signal("");

function setAddress(text: string) {
  address.value = text;
}

function showSimulated(wanted: boolean) {
  wantsSimulated.value = wanted;
}

/** Where loggers may be. The list follows what is plugged in. */
export function Ports() {
  const settings = useSettings();
  const { reply, problem } = usePolled("rig/ports", {}, 2000, [settings.version, recordingName.value]);
  const [heard, listen] = useState("");
  const [inForm, setInForm] = useState("");
  const shown = reply?.ports.filter((port) => !port.simulated || port.logger || wantsSimulated.value) ?? [];
  const trouble = reply?.problem || problem;
  const listenToAddress = () => listen(`tcp://${address.value.trim().replace(/^tcp:\/\//i, "")}`);
  const tick = <Tick label={say.simulated()} checked={wantsSimulated.value} onChange={showSimulated} />;
  return (
    <Card id="ports" title={say.title()} actions={tick}>
      {trouble && <Notice tone="bad">{capital(trouble)}</Notice>}
      {reply && !shown.some((port) => !port.simulated) && <p class="muted">{say.none()}</p>}
      {reply && wantsSimulated.value && <Simulated {...reply} />}
      <ul class="rig-ports">
        {shown.map((port) => (
          <Port key={port.setting} port={port} onListen={() => listen(port.setting)} />
        ))}
      </ul>
      <Form class="rig-point rig-address" onSubmit={listenToAddress}>
        <TextField
          label={say.address()}
          value={address.value}
          onInput={setAddress}
          placeholder="192.0.2.10:4001"
          required
        />
        <Button submit icon="search">
          {say.listenThere()}
        </Button>
      </Form>
      <p class="help">
        {say.spokenTo()} <a href={link("setup", { field: "logger" })}>{say.byForm()}</a>
      </p>
      {heard && reply && <Look port={heard} ports={reply} onClose={() => listen("")} onForm={setInForm} />}
      {inForm && <Settings id={inForm} onClose={() => setInForm("")} />}
    </Card>
  );
}

function Port({ port, onListen }: { port: desk.Port; onListen: () => void }) {
  const about = [port.product, port.logger ? say.usedBy({ id: port.logger }) : say.free()];
  return (
    <li data-port={port.setting}>
      <div>
        <strong>{portName(port)}</strong> {port.simulated && <Badge tone="caution">{say.simulatedBadge()}</Badge>}
        <p class="help">{about.filter(Boolean).join(" · ")}</p>
      </div>
      {port.recorded ? (
        <Badge tone="open">{say.recorded()}</Badge>
      ) : (
        <Button icon="search" onClick={onListen}>
          {say.listen()}
        </Button>
      )}
    </li>
  );
}

function Simulated({ simulated, no_simulation: refusal }: rig.Ports) {
  const settings = useSettings();
  const action = useAction();
  if (refusal) return <Notice tone="caution">{capital(refusal)}</Notice>;
  if (simulated.length === 0) return null;
  const changes = simulated.map((table, i) => ({
    path: ["logger", String(loggersIn(settings).length + i)],
    value: { ...table, id: freeId(settings, String(table.id)) },
  }));
  const add = () => action.run(() => saveSettings(changes, settings.version));
  // The list of ports may not yet have followed a save.
  const isDone = simulated.some(({ port }) => loggersIn(settings).some((logger) => logger.port === port));
  return (
    <Notice tone="info">
      <div class="row apart">
        <p>{say.simulatedEffect()}</p>
        <Button icon="add" disabled={action.busy || isDone || !settings.version} onClick={add}>
          {say.addSimulated()}
        </Button>
      </div>
      <Outcome action={action} />
    </Notice>
  );
}
