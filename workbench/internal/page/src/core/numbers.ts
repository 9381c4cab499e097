import { language } from "./language";

/** Gives a number that is written with a point the language's decimal mark. */
export const decimal = (text: string): string => (language.value === "en" ? text : text.replace(".", ","));

/**
 * A number to read, with some decimals or else with all that it has. Digits are never grouped, since
 * 1.234 is a thousand to some readers.
 */
export function figure(value: number | null | undefined, decimals?: number): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return "–";
  const text = decimals === undefined ? String(value) : value.toFixed(decimals);
  return decimal(text.replace(/^-(?=[0.]*$)/, "").replace(/^-/, "−"));
}

/** A number with its unit, which stay on one line. */
export const quantity = (value: number | null | undefined, decimals: number | undefined, unit: string): string =>
  value === null || value === undefined ? "–" : `${figure(value, decimals)}\u00a0${unit}`;

/** A number as a field shows it for editing. */
export const editable = (value: number | null | undefined): string => decimal(String(value ?? ""));

/** A moment in this computer's time zone. Dates are written as 2026-06-30 in every language. */
export const moment = (time: Date): string => time.toLocaleString("sv-SE", { dateStyle: "short", timeStyle: "short" });
