import { $, fill, mark } from "./dom.js";

async function ask(path, request) {
  const response = await fetch(`api/${path}`, request);
  if (!response.ok) throw Object.assign(new Error((await response.text()).trim()), { answered: true });
  return response;
}

export const get = async (path, waitMs = 120000) => (await ask(path, { signal: AbortSignal.timeout(waitMs) })).json();

export const post = (path, order) =>
  ask(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ ...order, author: $("author").value }) });

// onSubmit shows in the form's output what became of an action, which returns its own words for success.
export function onSubmit(form, action) {
  const output = form.querySelector("output");
  let busy = false;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    fill(output, "Working…");
    try {
      const done = await action(event.submitter?.value);
      fill(output, done && mark(true, done));
    } catch (error) {
      fill(output, mark(false, `NOT DONE: ${error instanceof TypeError ? "slipbrake does not answer" : error.message}`));
    }
    busy = false;
  });
}
