import { computed } from "@preact/signals";
import { figure } from "../core/numbers";
import { campaignProblem, isLost, refusal, session, silentS } from "../core/session";
import { Icon } from "../ui/Icon";
import { say } from "./words";

/** One text, so that the list is drawn again only when it has news. */
const alerts = computed(() => {
  const cause = campaignProblem.value;
  const all = [
    isLost.value && say.lost({ seconds: figure(silentS.value) }),
    refusal.value,
    cause && !isLost.value && say.unevaluated({ cause }),
    ...(session.value?.alarms ?? []),
  ];
  return JSON.stringify(all.filter(Boolean));
});

/** What threatens the data, or makes the screen untrue, shows above every view. */
export function Alerts() {
  const texts: string[] = JSON.parse(alerts.value);
  return (
    <div id="alerts" class="alerts" role="alert">
      {texts.map((text) => (
        <p key={text}>
          <Icon name="caution" /> {text}
        </p>
      ))}
    </div>
  );
}
