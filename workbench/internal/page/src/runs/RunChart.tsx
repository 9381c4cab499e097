import { useEffect, useRef, useState } from "preact/hooks";
import type { Mark } from "../chart/lines";
import { type Sight, Stack } from "../chart/Stack";
import { useAnswer } from "../core/hooks";
import { editable } from "../core/numbers";
import type { Run } from "../core/runs";
import { revision } from "../core/session";
import { Button, Segments } from "../ui/Button";
import { Empty } from "../ui/Card";
import { Notice } from "../ui/Status";
import { moved } from "./amendWords";
import { Channels } from "./Channels";
import { choice, choose, chooseRuns, chosenRuns } from "./choice";
import { draftOf } from "./drafts";
import { evidenceOf, marksOf, stretchOf, suspectPanes } from "./evidence";
import { useNumber } from "./numbers";
import { elapsed, panesOf, paneTitle, travelled, usualPanes } from "./panes";
import { TriggerForm } from "./TriggerForm";
import { charted, markNames } from "./words";

/** The sight is asked for in detail once it has stood this long. */
const settleMs = 150;

function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(setSettled, settleMs, value);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

/** Asks for the curves, and for the samples in sight if some were left out. None stands under another's name. */
function useCharts(runs: Run[], panes: string[], overDistance: boolean, sight: Sight) {
  const thinned = useRef(false);
  const settled = useSettled(sight);
  const { x, cursors } = thinned.current ? settled : { x: undefined, cursors: undefined };
  const wanted = { runs: runs.map((run) => run.key), panes, over_distance: overDistance };
  const answer = useAnswer("run-charts", { ...wanted, window: x ?? null, cursors: cursors ?? [] }, revision.value);
  thinned.current = answer.reply?.some((chart) => chart.thinned) ?? false;
  const drawn = runs.flatMap((run) => {
    const chart = answer.reply?.find((one) => one.run === run.key && one.over_distance === overDistance);
    return chart ? [{ run, chart }] : [];
  });
  return { ...answer, drawn };
}

export function RunChart({ run }: { run: Run }) {
  const recorded = chosenRuns.value.filter((one) => one.stop);
  if (recorded.length > 0) return <Curves {...{ run, recorded }} />;
  return (
    <Empty icon="edit" title={charted.noChart()}>
      <Button onClick={() => choose({ main: "table" })}>{charted.toTable()}</Button>
    </Empty>
  );
}

function Curves({ run, recorded }: { run: Run; recorded: Run[] }) {
  const moving = !!choice.value.movingTrigger && !!run.stop;
  const check = moving ? "application" : choice.value.check;
  const overDistance = !check && !!choice.value.overDistance;
  const { wide } = choice.value;
  const overlaid = recorded.length > 1;
  const trigger = draftOf("trigger", [run]);
  const shiftS = useNumber("shift_s", moving ? (trigger.texts.shift ?? "") : "").value;

  const [sight, setSight] = useState<Sight>({});
  const [suspected, setSuspected] = useState<string[]>([]);
  const shown = check ? [...new Set([...evidenceOf(check).panes, ...suspected])] : (choice.value.panes ?? usualPanes);
  const across = overDistance ? elapsed : travelled;
  const asked = sight.cursors ? [...shown, across] : shown;
  const { drawn, problem, loading } = useCharts(recorded, asked, overDistance, sight);
  const charts = drawn.map(({ chart }) => chart);
  const further = check ? suspectPanes(charts[0], check) : [];
  useEffect(() => setSuspected(further), [further.join()]);

  const panes = panesOf(shown, drawn, overlaid, !!check);
  const marks: Mark[] = charts[0] && !overlaid ? marksOf(charts[0], check) : [{ x: 0, label: markNames.trigger() }];
  if (shiftS !== undefined) marks.push({ x: shiftS, label: moved.mark(), bad: true });
  function toggleTrigger() {
    if (moving) trigger.clear();
    chooseRuns([run.key]);
    choose({ movingTrigger: !moving, check: undefined });
  }
  return (
    <div class="runs-chart" aria-busy={loading}>
      {problem && <Notice tone="bad">{problem}</Notice>}
      {drawn.map(
        ({ run: { id }, chart }) =>
          chart.problem && (
            <Notice key={id} tone="bad">
              {charted.noTrace({ id, cause: chart.problem })}
            </Notice>
          ),
      )}
      {!loading && panes.length === 0 && charts.some((chart) => !chart.problem) && (
        <Notice tone="info">{charted.nothing()}</Notice>
      )}
      <Stack
        {...{ panes, marks }}
        label={charted.label()}
        xUnit={overDistance ? "m" : "s"}
        xLabel={paneTitle(overDistance ? travelled : elapsed)}
        xRange={moving ? [-2, 2] : stretchOf(charts, check)}
        subject={check && `${check} ${moving} ${run.key}`}
        cursors
        alsoRead={shown.includes(across) ? [] : panesOf([across], drawn, overlaid, false)}
        onSight={setSight}
        onPick={moving ? (x) => trigger.set({ shift: editable(Number(x.toFixed(4))) }) : undefined}
      >
        <Segments
          label={charted.over()}
          options={[
            [false, charted.time()],
            [true, charted.distance()],
          ]}
          value={overDistance}
          onChange={(over) => choose({ overDistance: over, ...(over && { check: undefined, movingTrigger: false }) })}
        />
        <Channels shown={shown} available={[...new Set(charts.flatMap((chart) => chart.panes))]} />
        <Button pressed={moving} disabled={!run.stop} onClick={toggleTrigger}>
          {moved.open()}
        </Button>
        <span class="runs-widen">
          <Button icon="expand" label={charted.widen()} pressed={!!wide} onClick={() => choose({ wide: !wide })} />
        </span>
      </Stack>
      {moving && <TriggerForm key={run.key} {...{ run, shiftS }} />}
    </div>
  );
}
