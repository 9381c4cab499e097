import { computed } from "@preact/signals";
import { quantity } from "../core/numbers";
import { link, type View, view } from "../core/place";
import { campaignProblem, isGuest, isLost, refusal, session, silentS } from "../core/session";
import { useSettings } from "../editing/settings";
import { Icon } from "../ui/Icon";
import { say } from "./words";

/** One text, so that the list is drawn again only when it has news. */
const alerts = computed(() => JSON.stringify([refusal.value, ...(session.value?.alarms ?? [])].filter(Boolean)));

/** These say for themselves what an unfinished set-up keeps them from doing. */
const explaining: (View | undefined)[] = ["rig", "track", "result"];

/** What threatens the data, or makes the screen untrue, shows above every view. */
export function Alerts() {
  const texts: string[] = JSON.parse(alerts.value);
  const cause = isLost.value ? "" : campaignProblem.value;
  return (
    <div id="alerts" class="alerts" role="alert">
      {isLost.value && <Lost />}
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

/** A screen reader would read the whole alert out again with each second that is counted. */
const Lost = () => (
  <p>
    <Icon name="caution" /> {say.lost()}{" "}
    <span aria-hidden="true">{say.silent({ age: quantity(silentS.value, 0, "s") })}</span>
  </p>
);

/** A fault of the settings leads to its field. A campaign that has only been begun is no alarm. */
function Unevaluated({ cause }: { cause: string }) {
  const { version, problem, field, unfinished } = useSettings();
  if (problem === "") return version === "" ? null : <Alert text={say.unevaluated({ cause })} />;
  if (view.value === "setup" || view.value === "campaigns") return null;
  if (unfinished && explaining.includes(view.value)) return null;
  return (
    <p class={unfinished ? "quiet" : undefined}>
      <Icon name={unfinished ? "info" : "caution"} />{" "}
      {unfinished ? say.unfinished() : say.unevaluated({ cause: problem })}{" "}
      <a href={link("setup", { field })}>{say.toSetup()}</a>
    </p>
  );
}
