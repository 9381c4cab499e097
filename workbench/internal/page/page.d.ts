// What the page takes from the browser.

/** The elements of index.html that are used as more than an HTMLElement, by their ID. */
interface PageElements {
  author: HTMLInputElement;
  copy: HTMLButtonElement;
  "current-series": HTMLSelectElement;
  doubt: HTMLDialogElement;
  rig: HTMLDetailsElement;
  "decision-form": HTMLFormElement;
  "entry-form": HTMLFormElement;
  "report-form": HTMLFormElement;
  "rest-form": HTMLFormElement;
  "strike-form": HTMLFormElement;
  "trigger-form": HTMLFormElement;
  "zero-form": HTMLFormElement;
}

/** What an element can be filled with. What is false or empty is left out. */
type Content = Node | string | false | null | undefined | Content[];

type Tone = "good" | "bad" | "open";
