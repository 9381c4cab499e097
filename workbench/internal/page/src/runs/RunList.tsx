import { useEffect, useRef } from "preact/hooks";
import { Swatch } from "../chart/Legend";
import { speedDecimals } from "../core/decimals";
import { capital, term } from "../core/language";
import { quantity } from "../core/numbers";
import type { Run } from "../core/runs";
import { campaign } from "../core/session";
import { Button } from "../ui/Button";
import { Icon } from "../ui/Icon";
import { StatusBadge, toneOf } from "../ui/Status";
import { CheckSigns } from "./Checks";
import {
  choose,
  chooseGroup,
  chooseRuns,
  chosenRuns,
  type Group,
  groups,
  isChosen,
  lookOf,
  shownRun,
  showRun,
  testsOf,
  tickRun,
} from "./choice";
import { unsaved } from "./drafts";
import { say } from "./words";

export const RunTick = ({ run }: { run: Run }) => (
  <label class="runs-tick">
    <input
      type="checkbox"
      aria-label={say.include({ id: run.key })}
      checked={isChosen(run)}
      onChange={({ currentTarget: box }) => {
        tickRun(run, box.checked);
        // The last one stays ticked.
        box.checked = isChosen(run);
      }}
    />
  </label>
);

export function GroupHead({ group }: { group: Group }) {
  const { id, series } = group;
  const [name, tests] = [series ? id : say.noSeries(), testsOf(group)];
  const isWhole = () => tests.length > 0 && tests.every(isChosen);
  function tick({ currentTarget: box }: { currentTarget: HTMLInputElement }) {
    if (box.checked) chooseGroup(group);
    else if (shownRun.value) chooseRuns([shownRun.value.key]);
    box.checked = isWhole();
  }
  return (
    <header class="runs-group">
      <label class="runs-tick">
        <input
          type="checkbox"
          aria-label={say.includeAll({ id: name })}
          disabled={tests.length === 0}
          checked={isWhole()}
          onChange={tick}
        />
        <h2>{name}</h2>
      </label>
      {series && <StatusBadge status={series.status} />}
    </header>
  );
}

function Row({ run }: { run: Run }) {
  const node = useRef<HTMLLIElement>(null);
  const isShown = run === shownRun.value;
  useEffect(() => void (isShown && node.current?.scrollIntoView({ block: "nearest" })), [isShown]);
  function show() {
    showRun(run);
    choose({ sideInFront: false });
  }
  return (
    <li ref={node} class={isShown ? "shown" : undefined}>
      <RunTick run={run} />
      <button type="button" aria-current={isShown} aria-label={say.runNamed({ id: run.key })} onClick={show}>
        <strong>
          {run.id}
          {chosenRuns.value.length > 1 && run.stop && isChosen(run) && <Swatch look={lookOf(run)} />}
          {unsaved.value.some(({ keys }) => keys.includes(run.key)) && (
            <span title={say.unsaved()}>
              <Icon name="edit" />
            </span>
          )}
        </strong>
        <span>{quantity(run.speed_kmh, speedDecimals(campaign.value?.evaluation, run), "km/h")}</span>
        <b class={run.stop?.usable === false ? "runs-estimate" : undefined} title={say.corrected()}>
          {quantity(run.corrected_m, 1, "m")}
        </b>
        <span class={`runs-status ${toneOf(run.status)}`}>
          <Icon name={toneOf(run.status)} /> {capital(term(run.status))}
        </span>
        {run.stop ? <CheckSigns checks={run.stop.checks} /> : <span class="muted">{say.typed()}</span>}
      </button>
    </li>
  );
}

export function RunList() {
  const shown = shownRun.value;
  return (
    <>
      <div class="runs-list">
        {groups.value.map((group) => (
          <section key={group.id}>
            <GroupHead group={group} />
            <ul>
              {group.runs.map((run) => (
                <Row key={run.key} run={run} />
              ))}
            </ul>
          </section>
        ))}
      </div>
      {shown && chosenRuns.value.length > 1 ? (
        <Button onClick={() => chooseRuns([shown.key])}>{say.onlyThis({ id: shown.id })}</Button>
      ) : (
        <p class="help">
          {say.listed()} {say.tickHint()}
        </p>
      )}
    </>
  );
}
