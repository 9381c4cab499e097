// The view has a section for the file's own keys, one for each of its tables, one for typed results,
// and one for the record of what was saved.
import { go, link } from "../core/place";
import { say as ofEditing } from "../editing/words";
import { Select } from "./controls";
import type { Draft } from "./draft";
import { Marks, marksOf } from "./Marks";
import { childOf, isNested, isSame, type Key, namesOf } from "./tree";
import { say } from "./words";

/** `names` are the keys at the top of the file that it shows. */
export type Section = { id: string; label: string; names: string[]; key?: Key };

export function sectionsOf({ root, start }: Draft): Section[] {
  const own = root.keys.filter((key) => !isNested(key)).map(({ name }) => name);
  const strays = namesOf(start).filter((name) => !childOf(root, name));
  const tables = root.keys.filter(isNested).flatMap((key): Section[] => {
    const section = { id: key.name, label: key.label, names: [key.name], key };
    return key.name === "series" ? [section, { id: "typed", label: say.typed(), names: ["typed"] }] : [section];
  });
  const history = { id: "history", label: ofEditing.history(), names: [] };
  return [{ id: "campaign", label: root.label, names: [...own, ...strays], key: root }, ...tables, history];
}

export const isUnsaved = (draft: Draft, { names }: Section): boolean =>
  names.some((name) => !isSame(draft.start[name], draft.values[name]));

/** A list at the side, which becomes a menu on a narrow screen. */
export function Sections({ draft, all, shown }: { draft: Draft; all: Section[]; shown: Section }) {
  const inWords = (section: Section) =>
    [section.label, ...marksOf(draft, section.names, isUnsaved(draft, section)).map(({ words }) => words)].join(" · ");
  return (
    <nav class="setup-sections" aria-label={say.sections()}>
      {all.map((section) => (
        <a
          key={section.id}
          href={link("setup", { section: section.id })}
          aria-current={section === shown ? "true" : undefined}
        >
          <span>{section.label}</span>
          <Marks draft={draft} paths={section.names} unsaved={isUnsaved(draft, section)} />
        </a>
      ))}
      <Select
        wiring={{ "aria-label": say.sections() }}
        value={shown.id}
        options={all.map((section) => [section.id, inWords(section)])}
        onInput={(section) => go("setup", { section })}
      />
    </nav>
  );
}
