// Listening to a port.
import { useEffect, useState } from "preact/hooks";
import { address } from "../core/api";
import { channelName } from "../core/channels";
import { capital } from "../core/language";
import { figure, quantity } from "../core/numbers";
import { link } from "../core/place";
import type { rig } from "../core/types";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Badge, Notice } from "../ui/Status";
import { valueText } from "./Channels";
import { look as say } from "./findWords";
import { portName } from "./loggers";
import { Naming, SpokenTo } from "./Naming";
import { usePolled } from "./poll";
import { protocolName, readingName } from "./words";

type Props = { port: string; ports: rig.Ports; onClose: () => void; onForm: (id: string) => void };

/** It also serves while the page is being closed. If it fails, the server lets the port go by itself. */
const release = (port: string) =>
  fetch(address("rig/release", { campaign: "" }), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ port }),
    keepalive: true,
  }).catch(() => undefined);

export function Look(props: Props) {
  const { port, ports, onClose } = props;
  const [tries, setTries] = useState(0);
  const { reply: seen, problem } = usePolled("rig/look", { port }, 250, tries);
  useEffect(() => {
    const leave = () => void release(port);
    addEventListener("pagehide", leave);
    return () => {
      removeEventListener("pagehide", leave);
      leave();
    };
  }, [port]);
  const listed = ports.ports.find(({ setting }) => setting === port);
  const refusal = listed?.simulated ? ports.no_simulation : ports.no_real;
  const problems = problem ? [problem] : (seen?.problems ?? []);
  const isFound = !!seen?.protocol;
  return (
    <Dialog title={listed ? portName(listed) : port} onClose={onClose} wide>
      {problems.length > 0 && (
        <Problems problems={problems} onRetry={() => release(port).then(() => setTries(tries + 1))} />
      )}
      {!isFound && problems.length === 0 && (
        <p role="status" class="rig-listening">
          {seen?.baud ? say.trying({ baud: figure(seen.baud) }) : say.listening()}
        </p>
      )}
      {seen && isFound && <Heard seen={seen} isSimulated={!!listed?.simulated} />}
      {isFound && refusal && <Notice tone="caution">{capital(refusal)}</Notice>}
      {seen && isFound && (seen.model ? <SpokenTo {...props} seen={seen} /> : <Naming {...props} seen={seen} />)}
    </Dialog>
  );
}

function Problems({ problems: [first = "", ...more], onRetry }: { problems: string[]; onRetry: () => void }) {
  return (
    <>
      <Notice tone="bad">
        <p>{capital(first)}</p>
        {more.length > 0 && <pre class="rig-sample">{more.join("\n")}</pre>}
      </Notice>
      <div class="row apart">
        <a href={link("setup", { field: "logger" })}>{say.byForm()}</a>
        <Button icon="undo" onClick={onRetry}>
          {say.again()}
        </Button>
      </div>
    </>
  );
}

function Heard({ seen, isSimulated }: { seen: rig.Looked; isSimulated: boolean }) {
  const facts = [
    seen.model,
    seen.baud > 0 && quantity(seen.baud, 0, "Bd"),
    seen.rate_hz > 0 && say.rate({ rate: quantity(seen.rate_hz, 0, "Hz") }),
  ];
  const named = seen.inputs.filter(({ free }) => !free);
  return (
    <>
      <div id="heard" class="row">
        <Badge tone="good">{protocolName(seen.protocol)}</Badge>
        <span class="muted">{facts.filter(Boolean).join(" · ")}</span>
      </div>
      {isSimulated && (
        <Notice tone="info">{seen.protocol === "lines" ? say.simulatedColumns() : say.simulated()}</Notice>
      )}
      {seen.silent && !seen.over && <Notice tone="bad">{say.silent()}</Notice>}
      {seen.no_fix && <Notice tone="caution">{say.noFix()}</Notice>}
      {named.length > 0 && (
        <dl class="rig-figures">
          {named.map(({ name, value }) => (
            <div key={name}>
              <dt>{readingName(name) ?? channelName(name)}</dt>
              <dd>{valueText(name, value)}</dd>
            </div>
          ))}
        </dl>
      )}
    </>
  );
}
