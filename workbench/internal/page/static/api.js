import { $, fill, mark, outputOf } from "./dom.js";

/** Refusal is the server's own answer, as against a server that cannot be reached. */
export class Refusal extends Error {}

/** @type {(error: unknown) => string} */
export function causeOf(error) {
  return error instanceof Error && !(error instanceof TypeError) ? error.message : "slipbrake does not answer";
}

/** @type {(path: string, request: RequestInit) => Promise<Response>} */
async function ask(path, request) {
  const response = await fetch(`api/${path}`, request);
  if (!response.ok) throw new Refusal((await response.text()).trim());
  return response;
}

/**
 * @type {<R extends keyof Answers>(route: R, query?: Record<string, string>, waitMs?: number) => Promise<Answers[R]>}
 */
export async function get(route, query = {}, waitMs = 120000) {
  const response = await ask(`${route}?${new URLSearchParams(query)}`, { signal: AbortSignal.timeout(waitMs) });
  return response.json();
}

/** @type {(route: string, order: object) => Promise<Response>} */
export function post(route, order) {
  const body = JSON.stringify({ ...order, author: $("author").value });
  return ask(route, { method: "POST", headers: { "Content-Type": "application/json" }, body });
}

/**
 * onSubmit shows in the form's output what became of an action, which returns its own words for success.
 * @type {(form: HTMLFormElement, action: (button: string) => Promise<string>) => void}
 */
export function onSubmit(form, action) {
  const output = outputOf(form);
  let busy = false;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    fill(output, "Working…");
    try {
      const done = await action(event.submitter?.getAttribute("value") ?? "");
      fill(output, done && mark(true, done));
    } catch (error) {
      fill(output, mark(false, `NOT DONE: ${causeOf(error)}`));
    }
    busy = false;
  });
}
