// What a person has typed, by campaign and question. It outlasts a change of view or language.
import { signal } from "@preact/signals";
import { campaignName } from "../core/place";
import type { calculating } from "../core/types";

export type Draft = {
  values: Record<string, string>;
  /** The train's table is the file if one is chosen, and else the text. */
  text: string;
  file: calculating.Table | null;
  fromCampaign: boolean;
};

export const blank: Draft = { values: {}, text: "", file: null, fromCampaign: true };

const drafts = signal<Record<string, Draft>>({});
const keyOf = (question: string) => JSON.stringify([campaignName.value, question]);

export const draftOf = (question: string): Draft => drafts.value[keyOf(question)] ?? blank;

export function change(question: string, changes: Partial<Draft>): void {
  drafts.value = { ...drafts.value, [keyOf(question)]: { ...draftOf(question), ...changes } };
}

/** Another load state has other series. */
export function enter(question: string, key: string, typed: string): void {
  const { series, ...others } = draftOf(question).values;
  const kept = key === "load" || series === undefined ? others : { ...others, series };
  change(question, { values: { ...kept, [key]: typed } });
}

export const base64Of = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** These fields choose a part of the campaign. */
export const isOfCampaign = (key: string): boolean => key === "load" || key === "series";
