import { useEffect, useState } from "preact/hooks";
import { ask, causeOf } from "../core/api";
import type { Calls } from "../core/types";

type Polled<Reply> = { reply?: Reply; problem?: string };

/** Asks a route again and again, one question at a time, and at once when `when` changes. */
export function usePolled<Route extends keyof Calls>(
  route: Route,
  request: Calls[Route]["request"],
  everyMs: number,
  when: unknown = "",
): Polled<Calls[Route]["reply"]> {
  const [last, setLast] = useState<Polled<Calls[Route]["reply"]>>({});
  useEffect(() => {
    let isOver = false;
    let timer: ReturnType<typeof setTimeout>;
    async function poll() {
      const next = await ask(route, request).then(
        (reply) => ({ reply }),
        (error) => ({ problem: causeOf(error) }),
      );
      if (isOver) return;
      // A moment's silence must not empty a form.
      setLast((earlier) => ({ reply: earlier.reply, ...next }));
      timer = setTimeout(poll, everyMs);
    }
    poll();
    return () => {
      isOver = true;
      clearTimeout(timer);
    };
  }, [JSON.stringify([route, request, when])]);
  return last;
}
