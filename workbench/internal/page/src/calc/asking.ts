import { useEffect, useMemo, useState } from "preact/hooks";
import { useAnswer } from "../core/hooks";
import { campaignName } from "../core/place";
import { isLost, revision } from "../core/session";
import type { calculating } from "../core/types";
import { base64Of, type Draft, isOfCampaign } from "./drafts";
import { say } from "./words";

/** A number is not judged while its digits are still coming. */
const pauseMs = 300;

export type Asked = {
  /** The last reply. While `isStale` it is to other inputs, and nobody may see its answer. */
  reply: calculating.Reply | undefined;
  failure: string | undefined;
  isStale: boolean;
};

function questionOf(name: string, draft: Draft, pasted: string): calculating.Question {
  const fromCampaign = draft.fromCampaign && campaignName.value !== "";
  const values = Object.entries(draft.values).filter(([key]) => fromCampaign || !isOfCampaign(key));
  const table = draft.file ?? (pasted ? { name: say.pasted(), base64: pasted } : null);
  return { name, values: Object.fromEntries(values), table, from_campaign: fromCampaign };
}

/** Follows a draft, and asks again when the campaign changes or the server comes back. */
export function useAsked(name: string, draft: Draft): Asked {
  const [settled, settle] = useState(draft);
  useEffect(() => {
    const timer = setTimeout(() => settle(draft), pauseMs);
    return () => clearTimeout(timer);
  }, [draft]);
  const { text } = settled;
  const pasted = useMemo(() => (text.trim() ? base64Of(new TextEncoder().encode(text)) : ""), [text]);
  const question = questionOf(name, settled, pasted);
  const [returns, setReturns] = useState(0);
  useEffect(() => (isLost.value ? () => setReturns((count) => count + 1) : undefined), [isLost.value]);
  const when = [question.from_campaign && revision.value, returns];
  const { reply, problem, loading } = useAnswer("calc/answer", question, when);
  return { reply, failure: problem, isStale: loading || settled !== draft };
}
