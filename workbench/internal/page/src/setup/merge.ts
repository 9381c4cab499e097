// Carries a draft over to settings that were saved meanwhile, here or elsewhere.
import { childOf, entriesOf, fromMark, isSame, isTree, type Key, nameMark, newEntry, type Tree, treeOf } from "./tree";

/** What both sides changed. The merged draft has what was typed. */
export type Clash = { label: string; mine: unknown; theirs: unknown };

export function merge(root: Key, start: Tree, typed: Tree, saved: Tree): { values: Tree; clashes: Clash[] } {
  const clashes: Clash[] = [];

  function table(key: Key | undefined, labels: string[], base: Tree, mine: Tree, theirs: Tree): Tree {
    const merged = Object.keys({ ...base, ...mine, ...theirs }).map((name) => {
      if (name.startsWith("@")) return [name, theirs[name]];
      const child = key?.kind === "named" ? { ...key, kind: "table", label: name } : key && childOf(key, name);
      return [name, value(child, [...labels, child?.label ?? name], base[name], mine[name], theirs[name])];
    });
    return Object.fromEntries(merged.filter(([, one]) => one !== undefined));
  }

  function value(key: Key | undefined, labels: string[], base: unknown, mine: unknown, theirs: unknown): unknown {
    if (isSame(mine, base) || isSame(mine, theirs)) return theirs;
    if (key?.kind === "tables") return list(key, labels, entriesOf(base), entriesOf(mine), entriesOf(theirs));
    if (key?.keys.length && isTree(mine)) return table(key, labels, treeOf(base), mine, treeOf(theirs));
    if (!isSame(theirs, base)) clashes.push({ label: labels.join(" › "), mine, theirs });
    return mine;
  }

  /** An entry is known again by its name. Those that share one are taken in their order. */
  function list(key: Key, labels: string[], base: Tree[], mine: Tree[], theirs: Tree[]): Tree[] {
    const typedFor = (old: Tree) => mine.find((entry) => entry[fromMark] === old[fromMark]);
    const within = (entry: Tree) => [...labels, String(entry[key.title] ?? key.entry)];
    const gone = [...base];
    const kept = theirs.flatMap((entry) => {
      const at = gone.findIndex((old) => old[nameMark] === entry[nameMark]);
      const [old] = at < 0 ? [] : gone.splice(at, 1);
      if (!old) return [entry];
      const own = typedFor(old);
      if (own) return [table(key, within(old), old, own, entry)];
      if (!isSame(old, entry)) clashes.push({ label: within(old).join(" › "), mine: undefined, theirs: entry });
      return [];
    });
    const revived = gone.flatMap((old) => {
      const own = typedFor(old);
      if (!own || isSame(own, old)) return [];
      clashes.push({ label: within(old).join(" › "), mine: own, theirs: undefined });
      return [{ ...newEntry(own), [nameMark]: own[nameMark] }];
    });
    return [...kept, ...revived, ...mine.filter((entry) => entry[fromMark] === undefined)];
  }

  return { values: table(root, [], start, typed, saved), clashes };
}
