import "./forms.css";
import "./lists.css";
import "./runs.css";
import { useLayoutEffect } from "preact/hooks";
import { detail, link } from "../core/place";
import { allRuns } from "../core/runs";
import { campaign, campaignProblem, isGuest } from "../core/session";
import { Segments } from "../ui/Button";
import { Empty } from "../ui/Card";
import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import { Amend } from "./Amend";
import { Amendments } from "./Amendments";
import { choice, choose, chooseGroup, chosenRuns, groups, shownRun } from "./choice";
import { RunChart } from "./RunChart";
import { RunHead } from "./RunHead";
import { RunList } from "./RunList";
import { RunTable } from "./RunTable";
import { say } from "./words";

const mains = ["chart", "table", "record"] as const;
const sides = ["list", "amend"] as const;
type Part = (typeof mains | typeof sides)[number];
const named = (parts: readonly Part[]) => parts.map((part) => [part, say[part]()] as const);

/** Follows a link's run, series and check, unless the view itself wrote them there. */
function useLink() {
  const [key, series, check] = [detail("run"), detail("series"), detail("check")];
  const group = groups.value.find(({ id }) => series !== "" && id === series);
  useLayoutEffect(() => {
    const front = { sideInFront: false, movingTrigger: false };
    if (key && key !== choice.value.key) choose({ ...front, key, keys: [key], check: undefined });
    if (key && check) choose({ ...front, keys: [key], check, main: "chart" });
    if (group && !key) chooseGroup(group);
    if (group?.runs.length === 0) choose({ main: "table" });
  }, [key, check, group?.id]);
}

const NoRuns = () => (
  <div class="page">
    <Empty icon="runs" title={say.noRuns()}>
      <p>{say.whence()}</p>
      <div class="row runs-ways">
        <a class="button primary" href={link("track")}>
          {say.toTrack()}
        </a>
        {!isGuest.value && (
          <>
            <a class="button" href={link("import")}>
              {say.toImport()}
            </a>
            <a class="button" href={link("setup")}>
              {say.toSetup()}
            </a>
          </>
        )}
      </div>
    </Empty>
  </div>
);

export function RunsView() {
  useLink();
  const run = shownRun.value;
  if (!campaign.value) return <div class="page">{!campaignProblem.value && common.working()}</div>;
  if (!run) return <NoRuns />;
  const usual = allRuns.value.some((one) => one.stop) ? "chart" : "table";
  const { main = usual, side = "list", sideInFront, key } = choice.value;
  const wide = choice.value.wide && main === "chart" && chosenRuns.value.some((one) => one.stop);
  function bringForward(name: Part) {
    if (name === "list" || name === "amend") choose({ side: name, sideInFront: true });
    else choose({ main: name, sideInFront: false });
  }
  return (
    <div class={`fill runs ${sideInFront ? "side-in-front" : ""} ${wide ? "wide" : ""}`}>
      <div class="runs-phone-tabs">
        <Segments
          label={say.show()}
          options={named(["list", "chart", "table", "amend", "record"])}
          value={sideInFront ? side : main}
          onChange={bringForward}
        />
      </div>
      <aside class="runs-side">
        <Segments label={say.side()} options={named(sides)} value={side} onChange={bringForward} />
        {side === "list" ? <RunList /> : <Amend />}
      </aside>
      <div class="runs-main">
        {key !== undefined && key !== run.key && <Notice tone="caution">{say.noSuchRun({ id: key })}</Notice>}
        <RunHead run={run} withFigures={main === "chart"}>
          <Segments label={say.show()} options={named(mains)} value={main} onChange={bringForward} />
        </RunHead>
        {main === "chart" && <RunChart run={run} />}
        {main === "table" && <RunTable />}
        {main === "record" && <Amendments />}
      </div>
    </div>
  );
}
