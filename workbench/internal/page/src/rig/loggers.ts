// The [[logger]] tables of the settings.
import { decimal, figure } from "../core/numbers";
import type { desk } from "../core/types";
import type { Settings } from "../editing/settings";
import { ports as say } from "./findWords";

export type LoggerTable = Record<string, unknown>;

export function loggersIn({ values }: Settings): LoggerTable[] {
  const { logger } = values;
  return Array.isArray(logger) ? logger : [];
}

/** The path of the logger with an id, or else of a new one. */
export function pathOf(settings: Settings, id: string): string[] {
  const all = loggersIn(settings);
  const index = all.findIndex((logger) => logger.id === id);
  return ["logger", String(index < 0 ? all.length : index)];
}

export function freeId(settings: Settings, stem: string): string {
  const taken = loggersIn(settings).map(({ id }) => id);
  let id = stem;
  for (let n = 2; taken.includes(id); n++) id = `${stem}-${n}`;
  return id;
}

/** A raw reading, whose size and unit may be any. */
export function rawFigure(value: number | null | undefined): string {
  if (value === null || value === undefined) return "–";
  return figure(value, Number.isInteger(value) && Math.abs(value) >= 10 ? 0 : 3);
}

/** A number with its sign, as an error or an offset is written. */
export const signed = (value: number, decimals: number): string =>
  (Number(value.toFixed(decimals)) > 0 ? "+" : "") + figure(value, decimals);

/** A rough number, which never takes an exponent. */
export const roughly = (value: number): string =>
  value >= 100 ? figure(Number(value.toPrecision(2)), 0) : decimal(String(Number(value.toPrecision(2))));

export function portName({ setting, name, simulated }: desk.Port): string {
  if (!simulated) return name;
  return setting === "sim:gnss" ? say.simulatedReceiver() : say.simulatedPressure();
}
