// What the server says of the files. Reading one may take minutes, so each answer is kept until its question changes.
import { signal } from "@preact/signals";
import { ask, causeOf, Refusal } from "../core/api";
import type { Calls, importing } from "../core/types";

type Route = "import/inspect" | "import/preview";

/** There is one answer for each slot. `given` is all else that the answer depends on. */
export type Question<R extends Route = Route> = {
  slot: string;
  route: R;
  request: Omit<Calls[R]["request"], "ticket">;
  campaign: string;
  given: unknown;
};

/** While it is `loading`, the reply is that to an earlier question. So it is beside a problem. */
export type Answer<Reply> = { reply?: Reply; problem?: string; field?: string; loading: boolean };

const heard = signal<Record<string, Omit<Answer<unknown>, "loading"> & { asked: string }>>({});
/** By slot: how much of the file has been read. */
export const shares = signal<Record<string, number>>({});

export function answerTo<R extends Route>(question: Question<R>): Answer<Calls[R]["reply"]> {
  const last = heard.value[question.slot];
  const reply = last?.reply as Calls[R]["reply"] | undefined;
  return last?.asked === JSON.stringify(question) ? { ...last, reply, loading: false } : { reply, loading: true };
}

export function forgetProblems(): void {
  const again = Object.entries(heard.value).map(([slot, last]) => [
    slot,
    last.problem ? { ...last, asked: "" } : last,
  ]);
  heard.value = Object.fromEntries(again);
}

export const newTicket = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Tells how far a job has got, until it ends. */
export async function following<Reply>(
  ticket: string,
  job: Promise<Reply>,
  tell: (progress: importing.Progress) => void,
): Promise<Reply> {
  let isOver = false;
  const timer = setInterval(async () => {
    const progress = await ask("import/progress", { ticket }, { campaign: "" }).catch(() => null);
    if (progress && !isOver) tell(progress);
  }, 400);
  try {
    return await job;
  } finally {
    isOver = true;
    clearInterval(timer);
  }
}

// More would use up the browser's connections, which the live values need too.
const atOnce = 2;
const typingMs = 200;
const underWay = new Map<string, AbortController>();
let wanted: Question[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;

/** Has these questions answered, the first ones first, and gives up any others. */
export function want(questions: Question[]): void {
  wanted = questions.filter((question) => answerTo(question).loading);
  const texts = wanted.map((question) => JSON.stringify(question));
  for (const [asked, abort] of underWay) if (!texts.includes(asked)) abort.abort();
  // One that replaces an answer follows a key or a drag, and another is likely to come.
  clearTimeout(timer);
  timer = setTimeout(askNext, wanted[0] && heard.peek()[wanted[0].slot] ? typingMs : 0);
}

function askNext(): void {
  for (const question of wanted) {
    const isOpen = !underWay.has(JSON.stringify(question)) && answerTo(question).loading;
    if (isOpen && underWay.size < atOnce) put(question);
  }
}

async function put(question: Question): Promise<void> {
  const { slot, route, campaign } = question;
  const [asked, abort, ticket] = [JSON.stringify(question), new AbortController(), newTicket()];
  const request = { ...question.request, ticket } as Calls[Route]["request"];
  const tell = ({ share }: { share: number }) => {
    shares.value = { ...shares.value, [slot]: share };
  };
  underWay.set(asked, abort);
  tell({ share: 0 });
  const answer = await following(ticket, ask(route, request, { campaign, signal: abort.signal }), tell).then(
    (reply) => ({ reply }),
    (error) => ({
      reply: heard.peek()[slot]?.reply,
      problem: causeOf(error),
      field: error instanceof Refusal ? error.problem.field : "",
    }),
  );
  underWay.delete(asked);
  if (abort.signal.aborted) timer = setTimeout(askNext, typingMs);
  else heard.value = { ...heard.value, [slot]: { ...answer, asked } };
}
