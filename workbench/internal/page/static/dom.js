// Text only ever enters the page as text nodes, so nothing that a user typed can become markup.

/** @type {<Id extends string>(id: Id) => Id extends keyof PageElements ? PageElements[Id] : HTMLElement} */
export const $ = (id) => /** @type {never} */ (document.getElementById(id));

/** @type {(form: HTMLFormElement, name: string) => HTMLInputElement} */
export const field = (form, name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

/** @type {(form: HTMLFormElement) => HTMLOutputElement} */
export const outputOf = (form) => /** @type {HTMLOutputElement} */ (form.querySelector("output"));

/** @type {(content: Content) => (Node | string)[]} */
function flat(content) {
  if (Array.isArray(content)) return content.flatMap(flat);
  return content ? [content] : [];
}

/**
 * @type {(tag: string, attributes: Record<string, string | boolean> | null, ...children: Content[]) => HTMLElement}
 */
export function el(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) node.setAttribute(name, String(value));
  node.append(...flat(children));
  return node;
}

/**
 * fill leaves a node alone while nothing in it changes, so that a finger on a button is not lost.
 * @type {(node: Element, ...children: Content[]) => void}
 */
export function fill(node, ...children) {
  const next = el("div", null, ...children);
  if (next.innerHTML !== node.innerHTML) node.replaceChildren(...next.childNodes);
}

/** @type {(value: number | null, decimals: number) => string} */
export const figure = (value, decimals) => value?.toFixed(decimals).replace(/^-([0.]+)$/, "$1") ?? "–";

/** @type {(status: string) => string} */
export const words = (status) => status.replaceAll("-", " ").toUpperCase();

/** @type {(text: string) => string} */
export const sentence = (text) => text.replace(/^[a-z]/, (letter) => letter.toUpperCase());

const signs = { good: "✔", bad: "✘", open: "▶" };

/** @type {(tone: Tone, text: string) => string} */
export const signed = (tone, text) => `${signs[tone]} ${text}`;

/** @type {(good: boolean, text: string) => HTMLElement} */
export function mark(good, text) {
  const tone = good ? "good" : "bad";
  return el("span", { class: tone }, signed(tone, text));
}

/** @type {(tone: Tone, text: string) => HTMLElement} */
export const banner = (tone, text) => el("p", { class: `banner ${tone}` }, signed(tone, text));

/** @type {(tag: string, contents: Content[]) => HTMLElement[]} */
export const each = (tag, contents) => contents.map((content) => el(tag, null, content));

/** @type {(items: Content[]) => HTMLElement} */
export const list = (items) => el("ul", null, each("li", items));

/** @type {(f: Finding) => Content} */
function finding({ level, message }) {
  const sign = level === "note" || level === "assumption" ? "" : "⚠ ";
  return [el("strong", null, `${sign}${level}: `), message];
}

/** @type {(all: Finding[]) => HTMLElement} */
export const findings = (all) => list(all.map(finding));

/** @type {(heads: string[], body: Content[][]) => HTMLElement[]} */
export function rows(heads, body) {
  const lines = body.map((cells) => each("td", cells));
  return [el("thead", null, el("tr", null, each("th", heads))), el("tbody", null, each("tr", lines))];
}

/** @type {(pairs: string[][]) => HTMLElement[]} */
export const options = (pairs) => pairs.map(([value, text]) => el("option", { value }, text));
