// A draft is the settings' own tree, in which any value may have become typed text.
import { editable } from "../core/numbers";
import type { setting } from "../core/types";

export type Key = setting.Key;
export type Tree = Record<string, unknown>;
export type Path = readonly string[];

/** An entry's index in the saved list, and what references call it. Both outlast a removal or a renaming. */
export const fromMark = "@from";
export const nameMark = "@name";

export const isTree = (value: unknown): value is Tree =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const treeOf = (value: unknown): Tree => (isTree(value) ? value : {});
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const entriesOf = (value: unknown): Tree[] => listOf(value).map(treeOf);
export const namesOf = (tree: Tree): string[] => Object.keys(tree).filter((name) => !name.startsWith("@"));
export const childOf = (key: Key, name: string): Key | undefined => key.keys.find((child) => child.name === name);
export const isNested = (key: Key): boolean => key.keys.length > 0;

/** Whether a dotted path is another, or lies below it. */
export const isWithin = (path: string, outer: string): boolean => path === outer || path.startsWith(`${outer}.`);

export const valueAt = (tree: unknown, path: Path): unknown =>
  path.reduce((inner, name) => (Array.isArray(inner) ? inner[Number(name)] : treeOf(inner)[name]), tree);

/** A copy with one value changed. Undefined removes it. */
export function withValue(tree: unknown, [name, ...rest]: Path, value: unknown): unknown {
  if (name === undefined) return value;
  const inner = withValue(valueAt(tree, [name]), rest, value);
  if (Array.isArray(tree)) {
    return tree.flatMap((old, i) => (i !== Number(name) ? [old] : inner === undefined ? [] : [inner]));
  }
  const all = Object.entries({ ...treeOf(tree), [name]: inner });
  return Object.fromEntries(all.filter(([, one]) => one !== undefined));
}

/** A single value as a field shows it. */
export function textOf(value: unknown): string {
  if (typeof value === "number") return editable(value);
  return String((isTree(value) ? value.date : value) ?? "");
}

export function isBlank(value: unknown): boolean {
  if (isTree(value)) return namesOf(value).every((name) => isBlank(value[name]));
  return Array.isArray(value) ? value.length === 0 : textOf(value) === "";
}

const isTable = (value: unknown) => isTree(value) && !("date" in value);

/** Whether two values read the same, whatever their marks. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) || Array.isArray(b)) {
    return listOf(a).length === listOf(b).length && listOf(a).every((one, i) => isSame(one, listOf(b)[i]));
  }
  if (isTable(a) || isTable(b)) {
    const [left, right] = [treeOf(a), treeOf(b)];
    return [...namesOf(left), ...namesOf(right)].every((name) => isSame(left[name], right[name]));
  }
  const isNumber = typeof a === "number" || typeof b === "number";
  return isNumber ? textOf(a).replace(",", ".") === textOf(b).replace(",", ".") : textOf(a) === textOf(b);
}

/** Marks every entry of the saved settings. */
export function marked(key: Key, saved: Tree): Tree {
  const mark = (child: Key | undefined, value: unknown): unknown => {
    if (child?.kind !== "tables" || !Array.isArray(value) || !value.every(isTree)) {
      return child?.kind === "table" && isTree(value) ? marked(child, value) : value;
    }
    return value.map((entry, i) => ({
      ...marked(child, entry),
      [fromMark]: i,
      [nameMark]: textOf(entry[child.title]) || `@saved${i}`,
    }));
  };
  return Object.fromEntries(Object.entries(saved).map(([name, value]) => [name, mark(childOf(key, name), value)]));
}

let entriesMade = 0;

/** An entry that the file does not have yet. */
export const newEntry = (values: Tree): Tree =>
  treeOf(withValue({ ...values, [nameMark]: `@new${++entriesMade}` }, [fromMark], undefined));

function matches(pattern: string, text: string): boolean {
  if (text === "" || !pattern.startsWith("*")) return text === pattern;
  return (text.split(".")[0] ?? "").endsWith(pattern.slice(1));
}

/** Whether a key's condition holds in a table of the draft. */
export function applies({ when }: Key, table: Tree, all: Tree): boolean {
  if (!when) return true;
  const value = when.key.includes(".") ? valueAt(all, when.key.split(".")) : table[when.key];
  return [value].flat().some((one) => when.is.some((pattern) => matches(pattern, textOf(one))));
}

/** Whether a form can show what the file has for a key. */
export function fits({ kind }: Key, value: unknown): boolean {
  const isSingle = (one: unknown) => typeof one === "string" || typeof one === "number";
  if (value === undefined) return true;
  if (kind === "table") return isTree(value);
  if (kind === "named") return isTree(value) && Object.values(value).every(isTree);
  if (kind === "flag") return typeof value === "boolean";
  if (kind === "date") return isSingle(value) || (isTree(value) && "date" in value);
  if (!kind.endsWith("s")) return isSingle(value);
  return Array.isArray(value) && value.every(kind === "tables" ? isTree : isSingle);
}
