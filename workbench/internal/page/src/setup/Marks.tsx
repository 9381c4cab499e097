import { figure } from "../core/numbers";
import { Icon } from "../ui/Icon";
import type { Draft } from "./draft";
import { isWithin } from "./tree";
import { say } from "./words";

type Mark = { tone: "bad" | "caution" | "info"; count: number; words: string };

/** What is wrong, missing or unsaved below some dotted paths. */
export function marksOf(draft: Draft, paths: string[], unsaved = false): Mark[] {
  const count = (all: string[]) => all.filter((path) => paths.some((outer) => isWithin(path, outer))).length;
  const [wrong, missing] = [count(draft.problems.map(({ path }) => path)), count(draft.missing)];
  const marks: Mark[] = [
    { tone: "bad", count: wrong, words: say.wrongCount({ count: figure(wrong) }) },
    { tone: "caution", count: missing, words: say.missingCount({ count: figure(missing) }) },
    { tone: "info", count: unsaved ? 1 : 0, words: say.unsaved() },
  ];
  return marks.filter((mark) => mark.count > 0);
}

export const Marks = ({ draft, paths, unsaved }: { draft: Draft; paths: string[]; unsaved?: boolean }) => (
  <span class="setup-marks">
    {marksOf(draft, paths, unsaved).map(({ tone, count, words }) => (
      <span key={tone} class={`badge ${tone}`} title={words} role="img" aria-label={words}>
        <Icon name={tone === "info" ? "edit" : tone} />
        {tone !== "info" && figure(count)}
      </span>
    ))}
  </span>
);
