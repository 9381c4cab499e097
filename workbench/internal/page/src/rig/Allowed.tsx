import { recorder } from "../core/session";
import { checkName, checkQuestion, sentence } from "../runs/Checks";
import { Card } from "../ui/Card";
import { Icon } from "../ui/Icon";
import { say } from "./words";

const codes = ["application", "released", "clocks", "speed", "motion", "filling"];

/** Which of the six checks the channels that now arrive allow, and what would cure a gap. */
export function Allowed() {
  const now = recorder.value;
  const isKnown =
    now?.loggers.every(({ state }) => state !== "starting") &&
    now.loggers.some(({ values }) => values.some(({ stale }) => !stale));
  return (
    <Card id="allowed" title={say.allowed()}>
      {!isKnown && <p class="muted">{say.allowedUnknown()}</p>}
      <ul class="findings">
        {codes.map((code) => {
          const gap = now?.uncheckable.find((check) => check.code === code);
          const tone = !isKnown ? "plain" : gap ? "caution" : "good";
          return (
            <li key={code} class={tone}>
              <Icon name={tone} />
              <span>
                <strong>{checkName(code)}.</strong> {checkQuestion(code)}
                {isKnown && !gap && <span class="unseen"> {say.possible()}</span>}
                {gap && <span class="rig-gap">{`${say.notPossible()} ${sentence(gap.message)}`}</span>}
              </span>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
