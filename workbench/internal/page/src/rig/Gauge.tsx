// The two-point check of a pressure sensor against a gauge.
import type { Signal } from "@preact/signals";
import { ask } from "../core/api";
import { channelName } from "../core/channels";
import { useAction, useAnswer } from "../core/hooks";
import { capital } from "../core/language";
import { figure, quantity } from "../core/numbers";
import { campaign, isLost, recorder } from "../core/session";
import type { rig } from "../core/types";
import { saveSettings, useSettings } from "../editing/settings";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Form, TextField } from "../ui/Field";
import { Notice, Outcome } from "../ui/Status";
import { gauge as say } from "./checkWords";
import { drafts } from "./drafts";
import { pathOf, signed } from "./loggers";
import { SimulatedGauge } from "./Wagon";

type Draft = { typed: string; point?: rig.Point };
const blank: Draft = { typed: "" };
const draftOf = drafts(blank);

type Props = { logger: string; channel: string; onClose: () => void };

export function Gauge({ logger, channel, onClose }: Props) {
  const sensor = `${logger}/${channel}`;
  const [low, high] = [draftOf(`low ${sensor}`), draftOf(`high ${sensor}`)];
  const now = recorder.value?.loggers.find(({ id }) => id === logger)?.values.find((v) => v.channel === channel);
  const [first, second] = [low.value.point, high.value.point];
  function finish() {
    low.value = blank;
    high.value = blank;
    onClose();
  }
  return (
    <Dialog title={say.title({ channel: channelName(channel), logger })} onClose={onClose}>
      <p>{say.how()}</p>
      <SimulatedGauge channel={channel} />
      <p class="rig-reads">
        {say.reads()} <strong>{quantity(now?.stale || isLost.value ? null : now?.value, 3, "bar")}</strong>
      </p>
      <Point sensor={sensor} label={say.low()} take={say.takeLow()} draft={low} />
      <Point sensor={sensor} label={say.high()} take={say.takeHigh()} draft={high} />
      {first && second && <Correction {...{ logger, channel }} points={[first, second]} onClose={finish} />}
    </Dialog>
  );
}

function Point({ sensor, label, take, draft }: { sensor: string; label: string; take: string; draft: Signal<Draft> }) {
  const action = useAction();
  const { typed, point } = draft.value;
  async function measure() {
    draft.value = { typed };
    const taken = await ask("rig/point", { sensor, gauge_bar: typed });
    if (draft.peek().typed === typed) draft.value = { typed, point: taken };
  }
  function retype(text: string) {
    draft.value = { typed: text };
  }
  return (
    <Form class="rig-point" onSubmit={() => action.run(measure)}>
      <TextField label={label} unit="bar" value={typed} onInput={retype} required />
      <Button submit disabled={action.busy}>
        {take}
      </Button>
      <output class="rig-whole">
        {point &&
          say.found({ read: quantity(point.read_bar, 3, "bar"), error: `${signed(point.error_bar, 3)}\u00a0bar` })}
        {action.problem && <Notice tone="bad">{action.problem}</Notice>}
      </output>
    </Form>
  );
}

function Correction({ logger, channel, points, onClose }: Props & { points: [rig.Point, rig.Point] }) {
  const settings = useSettings();
  const action = useAction();
  const { reply, problem, loading } = useAnswer("rig/correction", { sensor: `${logger}/${channel}`, points });
  if (loading) return null;
  if (!reply) return <Notice tone="bad">{capital(problem ?? "")}</Notice>;
  const path = [...pathOf(settings, logger), "channels", channel];
  const save = async () => (await saveSettings([{ path, value: reply.calibration }], settings.version)) && onClose();
  const hasRuns = Object.keys(campaign.value?.keys ?? {}).length > 0;
  return (
    <section id="correction" class="stack rig-correction">
      <h3>{say.correction()}</h3>
      <dl class="rig-figures">
        <div>
          <dt>{say.scale()}</dt>
          <dd>× {figure(reply.gain, 4)}</dd>
        </div>
        <div>
          <dt>{say.offset()}</dt>
          <dd>{signed(reply.offset_bar, 3)} bar</dd>
        </div>
      </dl>
      {reply.doubt && <Notice tone="caution">{reply.doubt}</Notice>}
      {points.some(({ zero_bar }) => zero_bar !== 0) && <p class="help">{say.replacesZero()}</p>}
      {hasRuns && <p class="help">{say.reachesRuns()}</p>}
      <div class="row end">
        <Button onClick={onClose}>{say.leave()}</Button>
        <Button kind="primary" disabled={action.busy || !settings.version} onClick={() => action.run(save)}>
          {say.save()}
        </Button>
      </div>
      <Outcome action={action} />
    </section>
  );
}
