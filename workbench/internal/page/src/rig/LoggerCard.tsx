import { useState } from "preact/hooks";
import { useAction } from "../core/hooks";
import { capital, term } from "../core/language";
import { figure, quantity } from "../core/numbers";
import { canRecord, isGuest, isLost, isRecording, recorder } from "../core/session";
import type { campaign, rig } from "../core/types";
import { saveSettings, useSettings } from "../editing/settings";
import { Button } from "../ui/Button";
import { Card } from "../ui/Card";
import { Dialog } from "../ui/Dialog";
import { Badge, Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { Channels } from "./Channels";
import { pathOf } from "./loggers";
import { Settings } from "./Settings";
import { protocolName, logger as say } from "./words";

/** One logger's health and values. */
export function LoggerCard({ id, protocol }: rig.Logger) {
  const [shown, show] = useState<"settings" | "removal">();
  const close = () => show(undefined);
  const actions = !isGuest.value && (
    <>
      <Button icon="edit" kind="quiet" label={say.settingsOf({ id })} onClick={() => show("settings")} />
      <Button icon="remove" kind="quiet" label={say.removeOf({ id })} onClick={() => show("removal")} />
    </>
  );
  return (
    <Card title={id} actions={actions} class="rig-logger">
      <Health id={id} protocol={protocol} />
      {shown === "settings" && <Settings id={id} onClose={close} />}
      {shown === "removal" && <Removal id={id} onClose={close} />}
    </Card>
  );
}

function StateBadge({ state }: campaign.LoggerStatus) {
  if (isLost.value) return <Badge tone="plain">{say.stale()}</Badge>;
  const tone = state === "ok" ? "good" : state === "starting" ? "open" : "bad";
  return <Badge tone={tone}>{(state === "no fix" ? say.noFix() : term(state)).toUpperCase()}</Badge>;
}

function Health({ id, protocol }: rig.Logger) {
  const status = recorder.value?.loggers.find((logger) => logger.id === id);
  if (!status) {
    const idle = canRecord.value ? say.startToSee() : say.notRecorded();
    return (
      <p class="muted">
        {protocolName(protocol)} · {isRecording.value ? say.notInTake() : idle}
      </p>
    );
  }
  const facts = [
    protocolName(protocol),
    status.rate_hz > 0 && quantity(status.rate_hz, 0, "Hz"),
    say.badFrames({ count: figure(status.bad_frames) }),
  ];
  return (
    <>
      <div class="row">
        <StateBadge {...status} />
        <span class="muted">{facts.filter(Boolean).join(" · ")}</span>
      </div>
      {status.detail && <Notice tone="bad">{status.detail}</Notice>}
      {status.unread && <Notice tone="caution">{capital(say.unread({ kinds: status.unread }))}</Notice>}
      {status.values.length > 0 && <Channels {...status} />}
    </>
  );
}

function Removal({ id, onClose }: { id: string; onClose: () => void }) {
  const settings = useSettings();
  const action = useAction();
  const remove = () => action.run(() => saveSettings([{ path: pathOf(settings, id), value: null }], settings.version));
  return (
    <Dialog title={say.removeOf({ id })} onClose={onClose}>
      <p>{say.removeEffect()}</p>
      <div class="row end">
        <Button onClick={onClose}>{common.cancel()}</Button>
        <Button kind="danger" disabled={action.busy || !settings.version} onClick={remove}>
          {common.remove()}
        </Button>
      </div>
      <Outcome action={action} />
    </Dialog>
  );
}
