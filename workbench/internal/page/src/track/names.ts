import { campaign } from "../core/session";

const headLetters = 11;
const tailLetters = 12;

function shortened(name: string): string {
  const letters = [...name];
  if (letters.length <= headLetters + tailLetters + 1) return name;
  return `${letters.slice(0, headLetters).join("")}…${letters.slice(-tailLetters).join("")}`;
}

/** A series' name without its middle, where it would crowd out the figures. One that two would share stays whole. */
export function briefName(series: string): string {
  const brief = shortened(series);
  const isShared = campaign.value?.evaluation.series.some(({ id }) => id !== series && shortened(id) === brief);
  return isShared ? series : brief;
}
