import { computed } from "@preact/signals";
import { quantity } from "../core/numbers";
import { isLost, recorder, session } from "../core/session";
import { Icon } from "../ui/Icon";
import type { Tone } from "../ui/Status";
import { Line, Panel } from "./Panel";
import { say } from "./words";

type Shown = { tone: Tone; word: string; elapsed?: string; causes?: string[]; warnings?: string[] };

function present(): Shown {
  const now = recorder.value;
  if (isLost.value) return { tone: "bad", word: say.stale() };
  if (!session.value?.revision) return { tone: "plain", word: "…" };
  if (!now) return { tone: "plain", word: say.notRecording() };
  const { braking, not_ready: causes, warnings } = now;
  if (braking) return { tone: "open", word: say.braking(), elapsed: quantity(braking.since_s, 0, "s"), warnings };
  if (causes.length > 0) return { tone: "bad", word: say.notReady(), causes, warnings };
  return { tone: "good", word: say.ready(), warnings };
}

/** One text, so that it is drawn again only when it has news. */
const state = computed(() => JSON.stringify(present()));

/** What a simulated wagon does or waits for, unless a warning says so already. */
const doing = computed(() => {
  const now = recorder.value;
  const text = now?.wagon?.doing ?? "";
  return isLost.value || now?.warnings.includes(text) ? "" : text;
});

export function State() {
  const { tone, word, elapsed, causes = [], warnings = [] }: Shown = JSON.parse(state.value);
  const head = (
    <p id="ready">
      <Icon name={tone} />
      {/* The seconds stay outside, or a screen reader would count them aloud. */}
      <span role="status">{word}</span>
      {elapsed && <span>{`\u00a0${elapsed}`}</span>}
    </p>
  );
  const lines = [
    ...causes.map((cause) => (
      <Line key={cause} tone="bad">
        {cause}
      </Line>
    )),
    ...warnings.map((warning) => (
      <Line key={warning} tone="caution">
        {warning}
      </Line>
    )),
  ];
  return (
    <Panel id="state" class={lines.length ? tone : `${tone} track-bare`} title={word} head={head}>
      {lines}
      {lines.length === 0 && doing.value && (
        <Line id="doing" tone="info">
          {doing.value}
        </Line>
      )}
    </Panel>
  );
}
