import { useState } from "preact/hooks";
import { ask } from "../core/api";
import { channelName, kindOf, measuredKinds, unitOf } from "../core/channels";
import { useAction } from "../core/hooks";
import { figure, quantity } from "../core/numbers";
import { isGuest, isLost } from "../core/session";
import type { campaign } from "../core/types";
import { Button } from "../ui/Button";
import { Badge, Outcome } from "../ui/Status";
import { Gauge } from "./Gauge";
import { rawFigure, signed } from "./loggers";
import { readingName, logger as say } from "./words";

const brokenLoop = "broken_loop.";
const decimals: Record<string, number> = { bar: 2, "km/h": 1, m: 1, "°": 5 };

export function valueText(channel: string, value: number | null | undefined): string {
  const unit = unitOf(channel);
  if (unit === "") return figure(value, Number.isInteger(value) ? 0 : 3);
  return quantity(value, decimals[unit] ?? 2, unit);
}

type Row = campaign.Value & { isBroken: boolean };

/** A sensor outside its live range keeps its row, and shows its raw reading alone. What is measured on comes first. */
function rowsOf(values: campaign.Value[]): Row[] {
  const rows = new Map<string, Row>();
  for (const value of values) {
    const isBroken = value.channel.startsWith(brokenLoop);
    const channel = isBroken ? value.channel.slice(brokenLoop.length) : value.channel;
    if (isBroken || !rows.has(channel)) rows.set(channel, { ...value, channel, isBroken });
  }
  const rank = ({ channel }: Row) => Number(!measuredKinds.some((kind) => kind === kindOf(channel)));
  return [...rows.values()].sort((a, b) => rank(a) - rank(b) || a.channel.localeCompare(b.channel));
}

/** Raw and calibrated values side by side. */
export function Channels({ id, values }: campaign.LoggerStatus) {
  const [checked, check] = useState("");
  return (
    <>
      <table class="rig-channels" aria-label={say.channelsOf({ id })}>
        <thead>
          <tr>
            <th scope="col">{say.channel()}</th>
            <th scope="col">{say.raw()}</th>
            <th scope="col">{say.calibrated()}</th>
          </tr>
        </thead>
        {rowsOf(values).map((row) => (
          <Channel key={row.channel} logger={id} row={row} onCheck={() => check(row.channel)} />
        ))}
      </table>
      {checked && <Gauge logger={id} channel={checked} onClose={() => check("")} />}
    </>
  );
}

function Channel({ logger, row, onCheck }: { logger: string; row: Row; onCheck: () => void }) {
  const action = useAction();
  const { channel, value, raw, raw_unit: rawUnit = "", zero_bar: zeroBar, isBroken } = row;
  const isStale = row.stale || isLost.value;
  const zero = () => action.run(() => ask("rig/zero", { sensor: `${logger}/${channel}` }));
  return (
    <tbody data-channel={channel} class={isStale ? "rig-stale" : ""}>
      <tr>
        <th scope="row">
          {readingName(channel) ?? channelName(channel)} {isStale && <Badge tone="caution">{say.stale()}</Badge>}
        </th>
        <td>{`${rawFigure(raw)}\u00a0${rawUnit}`.trim()}</td>
        <td>
          {isBroken ? <Badge tone="bad">{say.outOfRange()}</Badge> : <strong>{valueText(channel, value)}</strong>}
        </td>
      </tr>
      {unitOf(channel) === "bar" && (
        <tr>
          <td colSpan={3} class="rig-tools">
            <div class="row">
              <Button disabled={action.busy} onClick={zero}>
                {say.zero()}
              </Button>
              {!isGuest.value && <Button onClick={onCheck}>{say.check()}</Button>}
              <span class="help">
                {zeroBar === undefined ? say.notZeroed() : say.zeroed({ value: `${signed(zeroBar, 3)}\u00a0bar` })}
              </span>
            </div>
            {action.problem && <Outcome action={action} />}
          </td>
        </tr>
      )}
    </tbody>
  );
}
