import { figure } from "../core/numbers";
import { link } from "../core/place";
import { allRuns } from "../core/runs";
import { isGuest } from "../core/session";
import { Button } from "../ui/Button";
import { entered, fieldNames } from "./amendWords";
import { chooseRuns, chosenRuns } from "./choice";
import { Decisions, Standing } from "./Decisions";
import { unsaved } from "./drafts";
import { Entries } from "./Entries";

/** Leads back to what was typed for other runs. */
function Elsewhere({ here }: { here: string }) {
  const isThere = (key: string) => allRuns.value.some((run) => run.key === key);
  const others = unsaved.value.filter(({ keys }) => keys.join(", ") !== here && keys.every(isThere));
  return (
    <>
      {[...new Map(others.map(({ keys }) => [keys.join(", "), keys]))].map(([ids, keys]) => (
        <Button key={ids} icon="edit" onClick={() => chooseRuns(keys)}>
          {entered.elsewhere({ ids })}
        </Button>
      ))}
    </>
  );
}

export function Amend() {
  const runs = chosenRuns.value;
  const only = runs.length === 1 ? runs[0] : undefined;
  const keys = runs.map((run) => run.key).toSorted();
  const ids = runs.map((run) => run.id).join(", ");
  return (
    <div key={keys.join()} class="runs-amend">
      <h2>{only ? entered.one({ id: ids }) : entered.several({ n: figure(runs.length), ids })}</h2>
      {!only && <p class="help">{entered.leftAlone()}</p>}
      <Elsewhere here={keys.join(", ")} />
      <Entries runs={runs} />
      <Standing runs={runs} />
      {only && <Decisions run={only} />}
      {only?.reading && !isGuest.value && (
        <section class="stack">
          <h3>{fieldNames.reading()}</h3>
          <p class="help">{entered.rereadHint()}</p>
          <div class="row">
            <a class="button" href={link("import", { reread: only.id })}>
              {entered.reread()}
            </a>
          </div>
        </section>
      )}
    </div>
  );
}
