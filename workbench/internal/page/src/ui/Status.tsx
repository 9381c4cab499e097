// Each tone has an icon of its own, so that none rests on colour alone.
import type { ComponentChildren } from "preact";
import type { Action } from "../core/hooks";
import { capital, term } from "../core/language";
import type { finding } from "../core/types";
import { Icon } from "./Icon";
import { common } from "./words";

export type Tone = "good" | "bad" | "caution" | "open" | "info" | "plain";
type Toned = { tone: Tone; children: ComponentChildren };

export const Badge = ({ tone, children }: Toned) => (
  <span class={`badge ${tone}`}>
    <Icon name={tone} />
    <span>{children}</span>
  </span>
);

export const Notice = ({ tone, children }: Toned) => (
  <div class={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
    <Icon name={tone} />
    <div>{children}</div>
  </div>
);

const tones: Record<string, Tone> = {
  accepted: "good",
  valid: "good",
  met: "good",
  confirmed: "good",
  "more-runs-needed": "open",
  incomplete: "caution",
  overruled: "caution",
  reserved: "caution",
  "not-assessed": "caution",
  discarded: "plain",
  "not-possible": "plain",
};

/** That of a run, a series, a check or a verdict. What is not known to be good is bad. */
export const toneOf = (status: string): Tone => tones[status] ?? "bad";

/** The report shouts some verdicts. Any other term keeps its capitals, which German nouns need. */
const quietly = (text: string) => (text === text.toUpperCase() ? text.toLowerCase() : text);

export const StatusBadge = ({ status }: { status: string }) => (
  <Badge tone={toneOf(status)}>{capital(quietly(term(status)))}</Badge>
);

const levels: Record<string, Tone> = { note: "info", assumption: "info", fault: "bad" };

export function Findings({ findings }: { findings: readonly finding.Finding[] }) {
  if (findings.length === 0) return null;
  return (
    <ul class="findings">
      {findings.map(({ level, code, message }) => (
        <li key={code + message} class={levels[level] ?? "caution"}>
          <Icon name={levels[level] ?? "caution"} />
          <span>
            <strong>{common.labelled({ label: capital(term(level)), text: "" })}</strong>
            {message}
          </span>
        </li>
      ))}
    </ul>
  );
}

export function Outcome({ action: { busy, done, problem } }: { action: Action }) {
  return (
    <output class="outcome">
      {busy && common.working()}
      {done && <Badge tone="good">{done}</Badge>}
      {problem && <Notice tone="bad">{common.notDone({ cause: problem })}</Notice>}
    </output>
  );
}
