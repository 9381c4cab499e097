import { effect, type Signal, signal } from "@preact/signals";

/** A text that this browser remembers. Where it may not, the text lasts as long as the page. */
export function kept(name: string): Signal<string> {
  const key = `slipbrake.${name}`;
  const text = signal("");
  try {
    text.value = localStorage.getItem(key) ?? "";
    localStorage.setItem(key, text.value);
  } catch {
    return text;
  }
  effect(() => localStorage.setItem(key, text.value));
  return text;
}
