import { computed, effect, signal } from "@preact/signals";
import { kept } from "./kept";

export const languages = ["en", "fr", "de"] as const;
export type Language = (typeof languages)[number];
export const languageNames: Record<Language, string> = { en: "English", fr: "Français", de: "Deutsch" };

/** Empty until a person switches; the browser's own language holds until then. */
export const chosenLanguage = kept("language");

export const language = computed<Language>(() => {
  const wanted = [chosenLanguage.value, ...navigator.languages].map((tag) => tag.toLowerCase().split("-")[0]);
  return wanted.flatMap((code) => languages.filter((known) => known === code))[0] ?? "en";
});

effect(() => {
  document.documentElement.lang = language.value;
});

type Holes<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | Holes<Rest> : never;
type Texts = readonly [en: string, fr: string, de: string];
type Same<A, B> = [Holes<A>, Holes<B>] extends [Holes<B>, Holes<A>] ? unknown : never;
type Checked<T extends Texts> = Same<T[0], T[1]> & Same<T[0], T[2]>;
type Phrase<Text> = [Holes<Text>] extends [never] ? () => string : (values: Record<Holes<Text>, string>) => string;

/**
 * Makes a function of each phrase, which is given in English, French and German. A {name} in it takes a text, so a
 * number must pass through `figure`. The compiler refuses a translation that lacks one, or has another.
 */
export function phrases<const T extends Record<string, Texts>>(all: T & { [Id in keyof T]: Checked<T[Id]> }) {
  const phrase =
    (texts: Texts) =>
    (values: Record<string, string> = {}) =>
      (texts[languages.indexOf(language.value)] ?? "").replace(/\{(\w+)\}/g, (_, name) => values[name] ?? "");
  const made = Object.entries<Texts>(all).map(([id, texts]) => [id, phrase(texts)]);
  return Object.fromEntries(made) as { [Id in keyof T]: Phrase<T[Id][0]> };
}

/** The program's own wording of statuses and the like, so that the page and the report agree. */
export const terms = signal<Record<string, string>>({});

export const term = (code: string): string => (Object.hasOwn(terms.value, code) && terms.value[code]) || code;

export const capital = (text: string): string => text.replace(/^[a-zà-ÿ]/, (letter) => letter.toUpperCase());
