import { useEffect, useState } from "preact/hooks";
import { ask, causeOf } from "../core/api";
import type { Answer } from "../core/hooks";
import { language } from "../core/language";
import type { Calls } from "../core/types";

/** As `useAnswer`, but of another campaign than the one shown, which may be gone. Undefined asks nothing. */
export function useAnswerOf<Route extends "campaigns" | "campaigns/parts">(
  route: Route,
  campaign: string | undefined,
  when: unknown = "",
): Answer<Calls[Route]["reply"]> {
  const question = JSON.stringify([route, campaign, when, language.value]);
  const [last, setLast] = useState<{ question?: string; reply?: Calls[Route]["reply"]; problem?: string }>({});
  useEffect(() => {
    if (campaign === undefined) return;
    let isLatest = true;
    ask(route, {}, { campaign }).then(
      (reply) => isLatest && setLast({ question, reply }),
      (error) => isLatest && setLast({ question, problem: causeOf(error) }),
    );
    return () => {
      isLatest = false;
    };
  }, [question]);
  return campaign === undefined ? { loading: false } : { ...last, loading: last.question !== question };
}
