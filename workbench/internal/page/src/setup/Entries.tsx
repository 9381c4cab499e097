// Lists to add to, copy and remove from.
import { useState } from "preact/hooks";
import { language } from "../core/language";
import { figure } from "../core/numbers";
import { link } from "../core/place";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Notice } from "../ui/Status";
import { channelLabel } from "./controls";
import type { Draft } from "./draft";
import { Fold } from "./Fold";
import { Group, Trouble } from "./Group";
import { Marks } from "./Marks";
import { revealSoon } from "./reveal";
import { optionsOf, type Placed } from "./Setting";
import {
  applies,
  childOf,
  entriesOf,
  fromMark,
  isSame,
  type Key,
  nameMark,
  newEntry,
  type Path,
  type Tree,
  textOf,
  treeOf,
  valueAt,
} from "./tree";
import { say } from "./words";

/** How many runs belong to what stands at a path. Only a saved series has any. */
export function runsOf(draft: Draft, path: Path): number {
  const name = textOf(treeOf(valueAt(draft.values, path))[nameMark]);
  const isSeries = path.length === 2 && path[0] === "series" && Object.hasOwn(draft.review.runs, name);
  return isSeries ? (draft.review.runs[name] ?? 0) : 0;
}

/** A label within a sentence. */
const noun = (label: string): string => (language.value === "de" ? label : label.toLowerCase());

function titleOf(key: Key, entry: Tree): string {
  const title = textOf(entry[key.title]);
  const child = childOf(key, key.title);
  const chosen = child?.choices.find(({ value }) => value === title)?.label;
  return (child?.kind === "channel" ? channelLabel(title) : (chosen ?? title)) || say.unnamed();
}

/** The first few values of an entry, by which it is known while it is folded. */
export function gistOf(draft: Draft, key: Key, entry: Tree): string {
  const told = key.keys.filter(({ name, rare, kind }) => name !== key.title && !rare && /^(text|number)$/.test(kind));
  const texts = told.flatMap((child) => {
    const text = textOf(entry[child.name]);
    const chosen = optionsOf(draft, child).find(([option]) => option === text)?.[1];
    const isPlain = child.kind === "text" || child.unit !== "";
    return text && isPlain && applies(child, entry, draft.values)
      ? [`${chosen ?? text}\u00a0${child.unit}`.trim()]
      : [];
  });
  return texts.slice(0, 3).join(" · ");
}

/** The entries that refer to one, each with the path of its reference. */
function usersOf(draft: Draft, list: string, entry: Tree): { path: string; name: string }[] {
  return draft.root.keys.flatMap((other) =>
    other.keys
      .filter(({ refers }) => refers === list)
      .flatMap((reference) =>
        entriesOf(draft.values[other.name]).flatMap((user, i) =>
          user[reference.name] === entry[nameMark]
            ? [{ path: `${other.name}.${i}.${reference.name}`, name: `${other.entry} ${titleOf(other, user)}` }]
            : [],
        ),
      ),
  );
}

/** A copy gets a name of its own. A channel may well be there twice. */
function copyOf(key: Key, entry: Tree, all: Tree[]): Tree {
  const title = textOf(entry[key.title]);
  if (title === "" || !["id", "name"].includes(key.title)) return newEntry(entry);
  let number = 2;
  while (all.some((other) => other[key.title] === `${title}-${number}`)) number++;
  return newEntry({ ...entry, [key.title]: `${title}-${number}` });
}

function Entry(props: Placed & { open: boolean; onCopy: () => void }) {
  const { draft, of: key, path, open, onCopy } = props;
  const [isRefused, setRefused] = useState(false);
  const entry = treeOf(valueAt(draft.values, path));
  const [dotted, title, runs] = [path.join("."), titleOf(key, entry), runsOf(draft, path)];
  const users = path.length === 2 ? usersOf(draft, key.name, entry) : [];
  const saved = entriesOf(draft.start[key.name])[Number(entry[fromMark])];
  const close = () => setRefused(false);
  function remove() {
    if (runs + users.length > 0) return setRefused(true);
    draft.set(path, undefined);
    revealSoon(`${path.slice(0, -1).join(".")}.+`);
  }
  const summary = (
    <>
      <span class="setup-title">
        <strong>{title}</strong>
        <span class="muted">
          {[gistOf(draft, key, entry), runs > 0 && say.runCount({ count: figure(runs) })].filter(Boolean).join(" · ")}
        </span>
      </span>
      <Marks draft={draft} paths={[dotted]} unsaved={path.length === 2 && !(saved && isSame(saved, entry))} />
    </>
  );
  return (
    <Fold open={open} summary={summary} path={dotted}>
      <Trouble {...props} />
      <Group {...props} />
      <div class="row end">
        <Button icon="copy" onClick={onCopy}>
          {say.copyOne({ name: noun(key.entry) })}
        </Button>
        <Button kind="danger" icon="remove" onClick={remove}>
          {say.removeOne({ name: noun(key.entry) })}
        </Button>
      </div>
      {isRefused && (
        <Dialog title={say.inUse({ name: title })} onClose={close}>
          {runs > 0 && <p>{say.hasRuns()}</p>}
          {runs > 0 && <a href={link("runs", { series: textOf(entry[nameMark]) })}>{say.showRuns()}</a>}
          {users.length > 0 && <p>{say.usedBy()}</p>}
          {users.map((user) => (
            <a key={user.path} href={link("setup", { field: user.path })} onClick={close}>
              {user.name}
            </a>
          ))}
        </Dialog>
      )}
    </Fold>
  );
}

export function Entries({ draft, of: key, path }: Placed) {
  const entries = entriesOf(valueAt(draft.values, path));
  const dotted = path.join(".");
  const lacking = draft.missing.filter((at) => key.name === "instrument" && /^instrument\.\D/.test(at));
  function add(entry: Tree) {
    draft.set(path, [...entries, entry]);
    revealSoon(`${dotted}.${entries.length}`);
  }
  return (
    <>
      {entries.map((entry, i) => (
        <Entry
          key={entry[fromMark] ?? entry[nameMark]}
          {...{ draft, of: key, path: [...path, String(i)] }}
          open={entries.length === 1 || entry[fromMark] === undefined}
          onCopy={() => add(copyOf(key, entry, entries))}
        />
      ))}
      {lacking
        .map((at) => at.slice(dotted.length + 1))
        .filter((channel) => !entries.some((entry) => entry.channel === channel))
        .map((channel) => (
          <Notice key={channel} tone="caution">
            <div class="row apart">
              {say.noInstrument({ channel: channelLabel(channel) })}
              <Button icon="add" onClick={() => add(newEntry({ channel }))}>
                {say.addOne({ name: channelLabel(channel) })}
              </Button>
            </div>
          </Notice>
        ))}
      <div class="row" data-path={`${dotted}.+`}>
        <Button icon="add" onClick={() => add(newEntry({}))}>
          {say.addOne({ name: noun(key.entry) })}
        </Button>
      </div>
    </>
  );
}
