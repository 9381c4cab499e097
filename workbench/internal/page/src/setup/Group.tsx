// The form of one table: its fields, then its own tables and lists, then what is rarely used.
import { figure } from "../core/numbers";
import { detail } from "../core/place";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import { Calibrations } from "./Calibrations";
import { Entries, runsOf } from "./Entries";
import { Marks } from "./Marks";
import { type Placed, problemAt, Setting } from "./Setting";
import { applies, childOf, fits, isBlank, isNested, isWithin, type Key, namesOf, treeOf, valueAt } from "./tree";
import { say } from "./words";

/** What the file has and no field can show. */
function Stray({ draft, path, label }: Omit<Placed, "of"> & { label: string }) {
  const shown = JSON.stringify(valueAt(draft.values, path));
  return (
    <div data-path={path.join(".")}>
      <Notice tone="bad">
        <div class="row apart">
          <div class="setup-stray">
            <strong>{common.labelled({ label, text: shown })}</strong>
            <p>{problemAt(draft, path)}</p>
          </div>
          <Button onClick={() => draft.set(path, undefined)}>{common.remove()}</Button>
        </div>
      </Notice>
    </div>
  );
}

/** The problem of a table or a list as a whole. */
export function Trouble({ draft, path }: Omit<Placed, "of">) {
  const problem = problemAt(draft, path);
  return problem ? <Notice tone="bad">{problem}</Notice> : null;
}

/** A table or a list, with its help and no heading. */
export function Body(props: Placed) {
  const { draft, of: key, path } = props;
  if (!fits(key, valueAt(draft.values, path))) return <Stray {...props} label={key.label} />;
  const isMissing = draft.missing.includes(path.join("."));
  return (
    <>
      {key.help && (isMissing ? <Notice tone="caution">{key.help}</Notice> : <p class="muted">{key.help}</p>)}
      <Trouble {...props} />
      {key.kind === "tables" && <Entries {...props} />}
      {key.kind === "named" && <Calibrations {...props} />}
      {key.kind === "table" && <Group {...props} />}
    </>
  );
}

/** A key that does not apply is still shown while it has a value or a problem, so that nothing acts unseen. */
function shownKeys({ draft, of: key, path }: Placed): Key[] {
  const table = treeOf(valueAt(draft.values, path));
  return key.keys.filter((child) => {
    const dotted = [...path, child.name].join(".");
    if (path.length === 0 && isNested(child)) return false;
    if (child.fixed) return problemAt(draft, [...path, child.name]) !== "";
    const namesakes = key.keys.filter(({ name }) => name === child.name);
    const inForce = namesakes.find((one) => applies(one, table, draft.values));
    if (inForce) return inForce === child;
    const isAsked = [detail("field"), ...draft.problems.map((one) => one.path)].some((at) => isWithin(at, dotted));
    const hasValue = table[child.name] === "" || !isBlank(table[child.name]);
    return namesakes[0] === child && (hasValue || isAsked);
  });
}

function Keys({ draft, of: key, path, keys }: Placed & { keys: Key[] }) {
  const table = treeOf(valueAt(draft.values, path));
  const placed = (child: Key) => ({ draft, of: child, path: [...path, child.name] });
  const fields = keys.filter((child) => !isNested(child) && fits(child, table[child.name]));
  const isLocked = (child: Key) => child.name === key.title && runsOf(draft, path) > 0;
  return (
    <>
      {fields.length > 0 && (
        <div class="fields setup-fields">
          {fields.map((child) => (
            <Setting
              key={child.name}
              {...placed(child)}
              unused={!applies(child, table, draft.values)}
              locked={isLocked(child) ? say.nameKept() : ""}
            />
          ))}
        </div>
      )}
      {keys
        .filter((child) => !fields.includes(child))
        .map((child) =>
          isNested(child) ? (
            <section key={child.name} class="stack setup-part" data-path={[...path, child.name].join(".")}>
              <h3>{child.label}</h3>
              <Body {...placed(child)} />
            </section>
          ) : (
            <Stray key={child.name} {...placed(child)} label={child.label} />
          ),
        )}
    </>
  );
}

export function Group(props: Placed) {
  const { draft, of: key, path } = props;
  const table = treeOf(valueAt(draft.values, path));
  const keys = shownKeys(props);
  const rare = keys.filter((child) => child.rare);
  const given = rare.filter(({ name }) => !isBlank(table[name])).length;
  const summary = (
    <>
      {given > 0 ? say.moreGiven({ count: figure(given) }) : say.more()}
      <Marks draft={draft} paths={rare.map(({ name }) => [...path, name].join("."))} />
    </>
  );
  return (
    <>
      {namesOf(table)
        .filter((name) => !childOf(key, name))
        .map((name) => (
          <Stray key={name} draft={draft} path={[...path, name]} label={name} />
        ))}
      <Keys {...props} keys={keys.filter((child) => !child.rare)} />
      {rare.length > 0 && (
        <details class="setup-more">
          <summary>{summary}</summary>
          <div class="stack">
            <Keys {...props} keys={rare} />
          </div>
        </details>
      )}
    </>
  );
}
