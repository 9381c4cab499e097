import "./shell.css";
import type { FunctionComponent } from "preact";
import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import { CalcView } from "../calc/CalcView";
import { CampaignsView } from "../campaigns/CampaignsView";
import { CompareView } from "../compare/CompareView";
import { campaignName, link, type View, view, views } from "../core/place";
import { isGuest, isLost } from "../core/session";
import { ImportView } from "../import/ImportView";
import { ResultView } from "../result/ResultView";
import { RigView } from "../rig/RigView";
import { RunsView } from "../runs/RunsView";
import { SetupView } from "../setup/SetupView";
import { TrackView } from "../track/TrackView";
import { Empty } from "../ui/Card";
import { Icon } from "../ui/Icon";
import { Alerts } from "./Alerts";
import { keepFocus, leadInto } from "./focus";
import { Ended, hasQuit } from "./Quit";
import { TopBar } from "./TopBar";
import { say, viewNames } from "./words";

const components: Record<View, FunctionComponent> = {
  campaigns: CampaignsView,
  setup: SetupView,
  rig: RigView,
  track: TrackView,
  runs: RunsView,
  import: ImportView,
  result: ResultView,
  compare: CompareView,
  calc: CalcView,
};

const withoutCampaign: View[] = ["campaigns", "import", "compare", "calc"];
const onTablet: View[] = ["rig", "track", "runs", "result"];

export function App() {
  const shown = view.value;
  const main = useRef<HTMLElement>(null);
  useEffect(keepFocus, []);
  useEffect(() => {
    scrollTo(0, 0);
    if (main.current) leadInto(main.current);
  }, [shown]);
  if (hasQuit.value) return <Ended />;
  return (
    <div class={isLost.value ? "shell is-lost" : "shell"}>
      <TopBar />
      <nav class="views" aria-label={say.views()}>
        {(isGuest.value ? onTablet : views).map((name) => (
          <a key={name} href={link(name)} aria-current={name === shown ? "page" : undefined}>
            <Icon name={name} />
            {viewNames[name]()}
          </a>
        ))}
      </nav>
      <Alerts />
      <main ref={main} aria-label={shown && viewNames[shown]()}>
        {shown && <Shown key={`${shown} ${campaignName.value}`} name={shown} />}
      </main>
    </div>
  );
}

function Shown({ name }: { name: View }) {
  const [failure] = useErrorBoundary(reportError);
  if (failure) return <Empty whole icon="caution" title={say.broken()} />;
  if (isGuest.value && !onTablet.includes(name)) return <Empty whole icon="tablet" title={say.notOnTablet()} />;
  if (campaignName.value === "" && !withoutCampaign.includes(name)) {
    return (
      <Empty whole icon="campaigns" title={say.noCampaign()}>
        {!isGuest.value && (
          <a class="button primary" href={link("campaigns")}>
            {say.chooseCampaign()}
          </a>
        )}
      </Empty>
    );
  }
  const Component = components[name];
  return <Component />;
}
