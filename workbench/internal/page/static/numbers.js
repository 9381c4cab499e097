// A field for a number is plain text, which the server reads. A browser's own number field drops, without
// a word, the decimal mark that its language does not use.

import { causeOf, get, Refusal } from "./api.js";
import { $, each, fill } from "./dom.js";

/** @type {(input: HTMLInputElement, problem?: string) => void} */
export function showProblem(input, problem = "") {
  const place = input.parentElement?.querySelector(".problem");
  input.setAttribute("aria-invalid", String(problem !== ""));
  if (place) fill(place, problem && `✘ ${problem}`);
}

/** @type {(input: HTMLInputElement, run?: string) => Promise<TypedNumber | null>} */
async function read(input, run = "") {
  const query = { field: input.dataset.number ?? "", text: input.value, run };
  return query.text.trim() === "" ? null : get("number", query);
}

/**
 * follow tells what a field is worth as it is typed: NaN while it is no number. It names a problem only
 * once the field is left, since "-" is on the way to a number.
 * @type {(input: HTMLInputElement, tell?: (value: number) => void) => void}
 */
export function follow(input, tell) {
  /** @param {Event} event */
  async function update(event) {
    const text = input.value;
    let [value, problem] = [NaN, ""];
    try {
      value = (await read(input))?.value ?? NaN;
    } catch (error) {
      if (error instanceof Refusal) problem = error.message;
    }
    if (input.value !== text) return;
    if (event.type === "change" || !problem) showProblem(input, problem);
    tell?.(value);
  }
  input.addEventListener("input", update);
  input.addEventListener("change", update);
}

/** @type {(input: HTMLInputElement, text: string) => void} */
export function put(input, text) {
  if (input.value === text) return;
  input.value = text;
  showProblem(input);
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @type {(doubts: string[]) => Promise<boolean>} */
function confirmed(doubts) {
  const dialog = $("doubt");
  fill($("doubts"), each("p", doubts));
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((answer) => {
    dialog.addEventListener("close", () => answer(dialog.returnValue === "save"), { once: true });
  });
}

/**
 * vetted reads fields that are about to be saved, and asks about what is implausible. It throws unless all
 * may be saved. An empty field gives null.
 * @type {(inputs: HTMLInputElement[], run: string) => Promise<(TypedNumber | null)[]>}
 */
export async function vetted(inputs, run) {
  const numbers = [];
  for (const input of inputs) {
    try {
      numbers.push(await read(input, run));
    } catch (error) {
      if (error instanceof Refusal) showProblem(input, causeOf(error));
      input.focus();
      throw error;
    }
  }
  const doubts = numbers.flatMap((number) => number?.doubt || []);
  if (doubts.length > 0 && !(await confirmed(doubts))) {
    inputs[numbers.findIndex((number) => number?.doubt)].focus();
    throw new Error("nothing was saved; correct the value");
  }
  return numbers;
}
