// What has been typed and not saved. It outlives the view, and is carried over when the file changes.
import { signal } from "@preact/signals";
import { useEffect, useMemo, useState } from "preact/hooks";
import { ask, causeOf, Refusal } from "../core/api";
import { useAnswer } from "../core/hooks";
import { language } from "../core/language";
import { campaignName } from "../core/place";
import { revision } from "../core/session";
import type { setup } from "../core/types";
import { type Settings, saveSettings, useSettings } from "../editing/settings";
import { type Clash, merge } from "./merge";
import { isSame, type Key, marked, type Path, type Tree, treeOf, withValue } from "./tree";

/** Long enough that the 1 of 120 is not called too small. */
const pauseMs = 500;

type Kept = { version: string; start: Tree; values: Tree; saving?: boolean; tried?: boolean };
const drafts = signal<Record<string, Kept | undefined>>({});

addEventListener("beforeunload", (event) => {
  const isUnsaved = (kept: Kept | undefined) => kept && !isSame(kept.start, kept.values);
  if (Object.values(drafts.peek()).some(isUnsaved)) event.preventDefault();
});

export type Draft = Kept & {
  root: Key;
  settings: Settings;
  review: setup.Review;
  /** Those to show. An empty field is no error until the person tries to save. */
  problems: setup.Problem[];
  /** The paths that have yet to be given. */
  missing: string[];
  unsaved: boolean;
  /** Why the file is not even TOML, or "". */
  unreadable: string;
  clashes: Clash[];
  set: (path: Path, value: unknown) => void;
  discard: () => void;
  /** Settles the clashes in favour of what was typed. */
  keepMine: () => void;
  /** Gives the problem that stands in the way, or whether it was saved. */
  save: () => Promise<setup.Problem | boolean>;
};

const unreviewed: setup.Review = { changes: [], problems: [], wanted: [], runs: {}, cautions: [], unreadable: "" };

function useReview({ version, values }: Kept, isTyped: boolean): setup.Review {
  const [last, setLast] = useState({ version, review: unreviewed });
  useEffect(() => {
    if (version === "") return;
    const abort = new AbortController();
    const request = () =>
      ask("setup/review", { version, values }, { signal: abort.signal }).then(
        (review) => abort.signal.aborted || setLast({ version, review }),
        // Saving asks again, and then says what went wrong.
        () => undefined,
      );
    const timer = setTimeout(request, isTyped ? pauseMs : 0);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [version, values, language.value, revision.value]);
  return last.version === version
    ? last.review
    : { ...last.review, changes: [], problems: [], cautions: [], unreadable: "" };
}

/** The draft of one form of the campaign that is shown. Until there is one, `problem` may say why. */
export function useDraft(form: string): { draft?: Draft; problem?: string } {
  const id = JSON.stringify([campaignName.value, form]);
  const settings = useSettings();
  const { reply: root, problem } = useAnswer("setup/keys", {});
  const saved = useMemo<Kept>(() => {
    const start = root ? marked(root, settings.values) : {};
    return { version: root ? settings.version : "", start, values: start };
  }, [!root, settings.version]);
  const keep = (next: Kept | undefined) => {
    drafts.value = { ...drafts.peek(), [id]: next };
  };

  const typed = drafts.value[id];
  // A file that is no TOML for the moment has no values, and would seem to have lost them all.
  const isOvertaken = typed && !typed.saving && typed.version !== saved.version && !isSame(saved.start, {});
  const merged = useMemo(
    () => (root && isOvertaken ? merge(root, typed.start, typed.values, saved.start) : undefined),
    [root, typed, saved],
  );
  const carried = useMemo(() => merged && { ...saved, values: merged.values }, [merged]);
  const clashes = merged?.clashes ?? [];
  const current = (clashes.length === 0 && carried) || typed || saved;
  const review = useReview(current, typed !== undefined);
  if (!root || saved.version === "") return { problem: problem || settings.problem };

  async function save(): Promise<setup.Problem | boolean> {
    const { version, values } = current;
    let done = false;
    keep({ ...current, saving: true });
    try {
      const { changes, problems } = await ask("setup/review", { version, values });
      const blocking = problems.find(({ blocks }) => blocks);
      if (blocking) return blocking;
      done = await saveSettings(changes, version);
      return done;
    } catch (error) {
      const path = error instanceof Refusal ? error.problem.field : "";
      if (path === "") throw error;
      return { path, message: causeOf(error), absent: false, blocks: true };
    } finally {
      keep(done ? undefined : { ...current, tried: true });
    }
  }

  function set(path: Path, value: unknown): void {
    // Two events may come before the next rendering.
    const latest = drafts.peek()[id];
    const before = latest && latest !== typed ? latest : current;
    keep({ ...before, values: treeOf(withValue(before.values, path, value)) });
  }

  const absent = review.problems.filter((one) => one.absent).map(({ path }) => path);
  const draft: Draft = {
    ...current,
    ...{ root, settings, review, clashes, set, save },
    problems: review.problems.filter((one) => !one.absent || current.tried),
    missing: [...(current.tried ? [] : absent), ...review.wanted],
    // What the file has in a wrong form, such as a number in quotes, is mended without any typing.
    unsaved: !isSame(current.start, current.values) || (settings.problem !== "" && review.changes.length > 0),
    unreadable:
      review.unreadable || (current.version !== saved.version && isSame(saved.start, {}) ? settings.problem : ""),
    discard: () => keep(undefined),
    keepMine: () => keep(carried),
  };
  return { draft };
}
