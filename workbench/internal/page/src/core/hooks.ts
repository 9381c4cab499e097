import { useEffect, useRef, useState } from "preact/hooks";
import { ask, causeOf, Refusal } from "./api";
import { language } from "./language";
import { campaignName } from "./place";
import type { Calls } from "./types";

export type Answer<Reply> = { reply?: Reply; problem?: string; loading: boolean };

/**
 * Asks a route, and asks again when the request, the campaign, the language or `when` changes. The last reply stays
 * until the next has come, so heed `loading` where it must match the request. An undefined request asks nothing.
 */
export function useAnswer<Route extends keyof Calls>(
  route: Route,
  request: Calls[Route]["request"] | undefined,
  when: unknown = "",
): Answer<Calls[Route]["reply"]> {
  const question = JSON.stringify([route, request, when, campaignName.value, language.value]);
  const [last, setLast] = useState<{ question?: string; reply?: Calls[Route]["reply"]; problem?: string }>({});
  useEffect(() => {
    if (request === undefined) return;
    const abort = new AbortController();
    ask(route, request, { signal: abort.signal }).then(
      (reply) => abort.signal.aborted || setLast({ question, reply }),
      (error) => abort.signal.aborted || setLast({ question, problem: causeOf(error) }),
    );
    return () => abort.abort();
  }, [question]);
  return request === undefined ? { loading: false } : { ...last, loading: last.question !== question };
}

/** What became of something that a person asked for. Show it with `Outcome`. */
export type Action = {
  busy: boolean;
  done?: string;
  problem?: string;
  /** The field that the server blames for the problem. */
  field?: string;
  /** Does the work, unless it is under way already. The work may return its own words for success. */
  run: (work: () => Promise<unknown>) => Promise<void>;
};

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ busy: false });
  const busy = useRef(false);
  async function run(work: () => Promise<unknown>) {
    if (busy.current) return;
    busy.current = true;
    setState({ busy: true });
    try {
      const done = await work();
      setState({ busy: false, done: typeof done === "string" ? done : "" });
    } catch (error) {
      setState({ busy: false, problem: causeOf(error), field: error instanceof Refusal ? error.problem.field : "" });
    }
    busy.current = false;
  }
  return { ...state, run };
}
