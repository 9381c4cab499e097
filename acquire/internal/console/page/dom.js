// Text only ever enters the page as text nodes, so nothing that a user typed can become markup.

export const $ = (id) => document.getElementById(id);

export function el(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) node.setAttribute(name, value);
  node.append(...children.flat().filter((child) => child));
  return node;
}

// fill leaves a node alone while nothing in it changes, so that a finger on a button is not lost.
export function fill(node, ...children) {
  const next = el("div", null, ...children);
  if (next.innerHTML !== node.innerHTML) node.replaceChildren(...next.childNodes);
}

export const figure = (value, decimals) => value?.toFixed(decimals).replace(/^-([0.]+)$/, "$1") ?? "–";

export const words = (status) => status.replaceAll("-", " ").toUpperCase();

export const mark = (good, text) => el("span", { class: good ? "good" : "bad" }, `${good ? "✔" : "✘"} ${text}`);

const signs = { good: "✔", bad: "✘", open: "▶" };

export const signed = (tone, text) => `${signs[tone]} ${text}`;

export const banner = (tone, text) => el("p", { class: `banner ${tone}` }, signed(tone, text));

export const list = (items) => el("ul", null, items.map((item) => el("li", null, item)));

export const findings = (all) =>
  list(all.map((f) => [el("strong", null, `${f.level === "note" || f.level === "assumption" ? "" : "⚠ "}${f.level}: `), f.message]));

export const rows = (heads, body) => [
  el("thead", null, el("tr", null, heads.map((head) => el("th", null, head)))),
  el("tbody", null, body.map((cells) => el("tr", null, cells.map((cell) => el("td", null, cell))))),
];

export const options = (pairs) => pairs.map(([value, text]) => el("option", { value }, text));
