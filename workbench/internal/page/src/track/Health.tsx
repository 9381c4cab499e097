import type { VNode } from "preact";
import { channelName, kindOf } from "../core/channels";
import { term } from "../core/language";
import { figure, quantity } from "../core/numbers";
import { link } from "../core/place";
import { isLost, recorder } from "../core/session";
import type { campaign, overview } from "../core/types";
import { CheckEvidence, checkName } from "../runs/Checks";
import type { Tone } from "../ui/Status";
import { common } from "../ui/words";
import { Line, Panel } from "./Panel";
import { LastMinute } from "./Speed";
import { health as say } from "./words";

/** The recorder's own alarm comes below this. */
const lowDiskBytes = 2 ** 30;

type Fact = { tone: Tone; label: string; brief: string; detail?: string };

function loggerFact(logger: campaign.LoggerStatus): Fact {
  const satellites = logger.values.find(({ channel, stale }) => channel === "satellites" && !stale);
  const isOk = logger.state === "ok";
  const brief = [
    (logger.state === "no fix" ? say.noFix() : term(logger.state)).toUpperCase(),
    isOk && quantity(logger.rate_hz, 0, "Hz"),
    satellites && say.satellites({ count: figure(satellites.value) }),
  ];
  const detail = [
    logger.detail,
    logger.age_s === null ? say.noFrame() : say.age({ age: quantity(logger.age_s, 1, "s") }),
    say.badFrames({ count: figure(logger.bad_frames) }),
    logger.unread && say.unread({ kinds: logger.unread }),
  ];
  const joined = (parts: unknown[]) => parts.filter(Boolean).join(" · ");
  return { tone: isOk ? "good" : "bad", label: logger.id, brief: joined(brief), detail: joined(detail) };
}

function factsOf({ loggers, disk_free_bytes: free, influx, uncheckable }: overview.Recorder): Fact[] {
  const facts = loggers.map(loggerFact);
  if (uncheckable.length > 0) {
    const brief = uncheckable.map(({ code }) => checkName(code)).join(", ");
    facts.push({ tone: "info", label: say.cannotCheck(), brief });
  }
  if (free !== null) {
    const brief = say.free({ size: figure(free / 1e9, 1) });
    facts.push({ tone: free < lowDiskBytes ? "bad" : "good", label: say.disk(), brief });
  }
  if (influx) {
    const refused = influx.refused?.at(-1);
    const detail = influx.problem || (refused && say.refused({ what: refused }));
    const brief = say.toSend({ size: figure(influx.backlog_bytes / 1e6, 1) });
    facts.push({ tone: detail ? "bad" : "good", label: "InfluxDB", brief, detail });
  }
  // What is wrong must never be what has no room.
  return facts.sort((a, b) => Number(b.tone === "bad") - Number(a.tone === "bad"));
}

function lineOf({ tone, label, brief, detail }: Fact, inFull: boolean): VNode {
  return (
    <Line key={label} tone={isLost.value ? "plain" : tone}>
      <span class="track-live">
        <strong>{common.labelled({ label, text: "" })}</strong>
        {brief}
        {inFull && detail && <small class="track-detail">{detail}</small>}
      </span>
    </Line>
  );
}

function Pressures({ loggers }: { loggers: campaign.LoggerStatus[] }) {
  const pressures = loggers.flatMap(({ id, values }) =>
    values.filter(({ channel }) => kindOf(channel).endsWith("_bar")).map((value) => ({ ...value, id })),
  );
  return (
    <>
      {pressures.map(({ id, channel, value, stale }) => (
        <p key={`${id}/${channel}`} class="track-pressure">
          <span>
            {channelName(channel)} {stale && <em>{say.stale()}</em>}
          </span>
          <strong class={stale ? "track-struck" : "track-live"}>{quantity(value, 2, "bar")}</strong>
        </p>
      ))}
    </>
  );
}

export function Health() {
  const now = recorder.value;
  if (!now) return null;
  const facts = factsOf(now);
  const inFull = (
    <>
      <LastMinute />
      <div class="row">
        <Pressures loggers={now.loggers} />
      </div>
      {facts.map((fact) => lineOf(fact, true))}
      <CheckEvidence checks={now.uncheckable} />
      <a href={link("rig")}>{say.toRig()}</a>
    </>
  );
  const isWell = isLost.value || facts.every(({ tone }) => tone !== "bad");
  return (
    <Panel id="health" class={isWell ? "" : "track-unwell"} title={say.title()} inFull={inFull}>
      <Pressures loggers={now.loggers} />
      {facts.map((fact) => lineOf(fact, false))}
    </Panel>
  );
}
