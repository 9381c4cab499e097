// One column of a logger: its value as it goes, and what a person says that it holds.
import { channelName, measuredKinds, unitOf } from "../core/channels";
import { useAnswer } from "../core/hooks";
import { decimal } from "../core/numbers";
import type { desk, rig } from "../core/types";
import { SelectField, TextField } from "../ui/Field";
import { Icon } from "../ui/Icon";
import { valueText } from "./Channels";
import { input as say } from "./findWords";
import { rawFigure, roughly } from "./loggers";

const noNumbers = { low: "", high: "", raw_low: "", raw_high: "", shunt_ohm: "", pulses_per_turn: "", wheel_mm: "" };
export const blankMeaning: rig.Meaning = { input: "", role: "", name: "", unit: "", rise_per_s: null, ...noNumbers };

type Option = [value: string, text: string];
const signals = ["4-20mA", "0-10V", "0-5V", "1-5V", "0.5-4.5V"];
const pressures = ["bar", "mbar", "kPa", "MPa", "psi"];
const plainUnits: Record<string, string[]> = {
  time_s: ["s", "ms", "µs"],
  speed_kmh: ["km/h", "m/s", "mph", "knots"],
  distance_m: ["m", "mm", "km"],
  cylinder_bar: pressures,
  pipe_bar: pressures,
};

const signalName = (signal: string) =>
  signal
    .replace(/[\d.]+/g, decimal)
    .replace("-", "–")
    .replace(/(mA|V)$/, " $1");

function unitsOf(role: string): Option[] {
  const plain = (plainUnits[role] ?? []).map((unit): Option => [unit, unit === "knots" ? say.knots() : unit]);
  if (role === "time_s" || plain.length === 0) return plain;
  if (role === "distance_m") return [...plain, ["pulses", say.pulses()], ["scaled", say.scaled()]];
  const sensors = signals.map((signal): Option => [signal, say.sensor({ signal: signalName(signal) })]);
  return [...plain, ...sensors, ["shunt", say.shunted()], ["scaled", say.scaled()]];
}

type Typed = keyof typeof noNumbers | "name";

/** The fields that a role and its unit ask for. */
function fieldsOf({ role, unit }: rig.Meaning): [field: Typed, label: string, unit: string][] {
  const own = unitOf(role);
  const ends: [Typed, string, string][] = [
    ["low", say.low(), own],
    ["high", say.high(), own],
  ];
  if (role === "other") return [["name", say.name(), ""]];
  if (signals.includes(unit)) return ends;
  if (unit === "shunt") return [...ends, ["shunt_ohm", say.shunt(), "Ω"]];
  if (unit === "pulses") {
    return [
      ["pulses_per_turn", say.pulsesPerTurn(), ""],
      ["wheel_mm", say.wheel(), "mm"],
    ];
  }
  if (unit !== "scaled") return [];
  return [
    ["raw_low", say.rawLow(), ""],
    ["low", say.lowMeans(), own],
    ["raw_high", say.rawHigh(), ""],
    ["high", say.highMeans(), own],
  ];
}

type Props = {
  input: desk.Input;
  meaning: rig.Meaning;
  /** The channels that the campaign makes of it so far. */
  kept: string[] | undefined;
  mayBeClock: boolean;
  problemAt: (field: string) => string | undefined;
  onChange: (meaning: rig.Meaning) => void;
};

const roleName = (role: string) => (role === "time_s" ? say.clock() : channelName(role));

export function Input({ input, meaning, kept, mayBeClock, problemAt, onChange }: Props) {
  const title = input.name.replace(/^column(\d+)$/, (_, number) => say.column({ number }));
  const roles: Option[] = [
    ["", say.choose()],
    ...(kept ? [["kept", say.kept({ channels: kept.map(roleName).join(", ") })] satisfies Option] : []),
    ...[...(mayBeClock ? ["time_s"] : []), ...measuredKinds].map((role): Option => [role, roleName(role)]),
    ["other", say.other()],
    ["-", say.unused()],
  ];
  const units = unitsOf(meaning.role);
  const wired = (field: Typed | "role" | "unit") => ({
    name: `${input.name}.${field}`,
    value: meaning[field],
    problem: problemAt(`${input.name}.${field}`),
    onInput: (text: string) => onChange({ ...meaning, ...(field === "role" && { unit: "" }), [field]: text }),
  });
  return (
    <fieldset class="rig-input" aria-label={title} data-input={input.name}>
      <div class="rig-signal">
        <h3>{title}</h3>
        <strong class="rig-large">{rawFigure(input.value)}</strong>
        <Spark values={input.recent} />
        <p class="help">
          {units.length > 0 && meaning.role !== "time_s" && meaning.unit !== "" ? (
            <Preview meaning={meaning} raw={input.value} />
          ) : (
            !!input.rise_per_s && say.rises({ pace: roughly(input.rise_per_s) })
          )}
        </p>
      </div>
      <div class="rig-meaning">
        <SelectField label={say.holds()} options={roles} {...wired("role")} />
        {units.length > 0 && (
          <SelectField label={say.unit()} options={[["", say.choose()], ...units]} {...wired("unit")} />
        )}
        {fieldsOf(meaning).map(([field, label, unit]) => (
          <TextField key={field} {...{ label, unit }} {...wired(field)} />
        ))}
      </div>
    </fieldset>
  );
}

/** The value as it would be recorded, so that a wrong unit shows at once. */
function Preview({ meaning, raw }: { meaning: rig.Meaning; raw: number | null }) {
  const { reply, loading } = useAnswer("rig/input", { ...meaning, rise_per_s: null });
  if (!reply || loading || raw === null) return null;
  return (
    <strong class="rig-preview">
      <Icon name="next" /> {valueText(meaning.role, raw * reply.gain + reply.offset)}
    </strong>
  );
}

const sparkPoints = 100;

/** Noise is drawn small: the height stands for at least a twentieth of the value, unless it only ever rises. */
function Spark({ values }: { values: number[] }) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const isRising = values.every((value, i) => i === 0 || value > (values[i - 1] ?? 0));
  const span = Math.max(high - low, isRising ? 0 : Math.max(Math.abs(high), 1) / 20) || 1;
  const x = (i: number) => sparkPoints - values.length + i;
  const points = values.map((value, i) => `${x(i)},${(15 - (26 * (value - (low + high) / 2)) / span).toFixed(1)}`);
  return (
    <svg class="rig-spark" viewBox={`0 0 ${sparkPoints} 30`} preserveAspectRatio="none" aria-hidden="true">
      <polyline points={points.join(" ")} />
    </svg>
  );
}
