import { term } from "../core/language";
import type { Column } from "./rows";
import { say } from "./words";

const listed = (...codes: string[]): [string, string][] => codes.map((code) => [code, term(code)]);

/** The columns that a grid of results always shows. */
export const usualColumns = [
  "run",
  "series",
  "speed_kmh",
  "distance_m",
  "gradient_permille",
  "filling_time_s",
  "invalid",
];

export const resultColumns = (series: string[]): Column[] => [
  { key: "run", label: say.run(), isText: true },
  { key: "series", label: say.series(), options: series.map((id) => [id, id]) },
  { key: "speed_kmh", label: say.speed(), unit: "km/h" },
  { key: "distance_m", label: say.distance(), unit: "m" },
  { key: "gradient_permille", label: say.gradient(), unit: "mm/m" },
  { key: "filling_time_s", label: say.fillingTime(), unit: "s" },
  { key: "invalid", label: say.invalid(), isText: true },
  { key: "discarded", label: say.discarded(), isText: true },
  { key: "equivalent_time_s", label: say.equivalentTime(), unit: "s" },
  { key: "final_speed_kmh", label: say.finalSpeed(), unit: "km/h" },
  { key: "start_m", label: say.start(), unit: "m" },
  { key: "direction", label: say.direction(), options: listed("increasing", "decreasing") },
  { key: "wheel_temperature_c", label: say.wheels(), unit: "°C" },
  { key: "wind_mps", label: say.wind(), unit: "m/s" },
  { key: "rail", label: say.rail(), options: listed("dry", "damp", "wet") },
  { key: "note", label: say.note(), isText: true },
];
