import { computed } from "@preact/signals";
import { figure } from "../core/numbers";
import { link, view } from "../core/place";
import { campaignProblem, isGuest, isLost, refusal, session, silentS } from "../core/session";
import { useSettings } from "../editing/settings";
import { Icon } from "../ui/Icon";
import { say } from "./words";

/** One text, so that the list is drawn again only when it has news. */
const alerts = computed(() => {
  const all = [isLost.value && say.lost({ seconds: figure(silentS.value) }), refusal.value];
  return JSON.stringify([...all, ...(session.value?.alarms ?? [])].filter(Boolean));
});

/** What threatens the data, or makes the screen untrue, shows above every view. */
export function Alerts() {
  const texts: string[] = JSON.parse(alerts.value);
  const cause = isLost.value ? "" : campaignProblem.value;
  return (
    <div id="alerts" class="alerts" role="alert">
      {texts.map((text) => (
        <Alert key={text} text={text} />
      ))}
      {cause && (isGuest.value ? <Alert text={say.unevaluated({ cause })} /> : <Unevaluated cause={cause} />)}
    </div>
  );
}

const Alert = ({ text }: { text: string }) => (
  <p>
    <Icon name="caution" /> {text}
  </p>
);

/** A fault of the settings leads to its field. A campaign that has only been begun is no alarm. */
function Unevaluated({ cause }: { cause: string }) {
  const { version, problem, field, unfinished } = useSettings();
  if (problem === "") return version === "" ? null : <Alert text={say.unevaluated({ cause })} />;
  if (view.value === "setup" || view.value === "campaigns") return null;
  return (
    <p class={unfinished ? "quiet" : undefined}>
      <Icon name={unfinished ? "info" : "caution"} />{" "}
      {unfinished ? say.unfinished() : say.unevaluated({ cause: problem })}{" "}
      <a href={link("setup", { field })}>{say.toSetup()}</a>
    </p>
  );
}
