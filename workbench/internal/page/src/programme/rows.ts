// The rows of a grid, as they are typed.

export type Row = Record<string, string>;

export type Column = {
  key: string;
  label: string;
  unit?: string;
  /** Makes it a list to choose from. */
  options?: [value: string, text: string][];
  /** It takes words, and no number. */
  isText?: boolean;
};

/** A row that has only what it took over from the one above is still empty. */
export const isFilled = (row: Row): boolean =>
  Object.entries(row).some(([key, cell]) => key !== "series" && cell.trim() !== "");

/** There is always an empty row to type into, in the series of the one above. */
export function withSpare(rows: Row[]): Row[] {
  const last = rows.at(-1);
  return last && !isFilled(last) ? rows : [...rows, last?.series ? { series: last.series } : {}];
}

/** Lays pasted rows over the grid's, from one of them down. */
export function overlaid(rows: Row[], from: number, pasted: Row[]): Row[] {
  const all = [...rows];
  const series = rows[from]?.series;
  pasted.forEach((row, i) => {
    all[from + i] = { ...(series ? { series } : {}), ...all[from + i], ...row };
  });
  return all;
}

/** Says that the clipboard holds more than one cell. */
export const isBlock = (text: string): boolean => /[\t\n]/.test(text.trim());
