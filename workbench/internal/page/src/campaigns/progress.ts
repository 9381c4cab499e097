import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ask } from "../core/api";
import { language } from "../core/language";
import { recordingName } from "../core/session";
import type { campaigns } from "../core/types";

let queue: Promise<unknown> = Promise.resolve();

/**
 * How far a campaign has got. That takes an evaluation, so it is asked only for a row that comes into sight,
 * one at a time, and never while a recorder needs the computer.
 */
export function useProgress(listed: campaigns.Listed, row: RefObject<Element | null>): campaigns.Progress | undefined {
  const [progress, setProgress] = useState<campaigns.Progress>();
  const isWanted = listed.has_runs && !listed.problem && recordingName.value === "";
  useEffect(() => {
    if (!isWanted || !row.current) return;
    const abort = new AbortController();
    const load = () => ask("campaigns/progress", {}, { campaign: listed.name, signal: abort.signal });
    const watcher = new IntersectionObserver((seen) => {
      if (!seen.some((entry) => entry.isIntersecting)) return;
      watcher.disconnect();
      // Without an answer the row still says what the listing knows.
      queue = queue.then(load).then(setProgress, () => undefined);
    });
    watcher.observe(row.current);
    return () => {
      watcher.disconnect();
      abort.abort();
    };
  }, [isWanted, listed.name, listed.changed, language.value]);
  return isWanted ? progress : undefined;
}
