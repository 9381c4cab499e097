import { kindOf, unitOf } from "../core/channels";
import { figure } from "../core/numbers";
import type { importing } from "../core/types";
import { Button } from "../ui/Button";
import { TextField } from "../ui/Field";
import { Icon } from "../ui/Icon";
import { type Bench, choose, type Item, isTime } from "./bench";
import { byScale, nameOf, sentence, unitOptions } from "./channels";
import { column as say } from "./columnWords";

type Option = [value: string, text: string];
type Props = {
  bench: Bench;
  item: Item;
  columns: importing.Column[];
  column: importing.Column;
  /** It counts from 1. */
  number: number;
  options: Option[];
  problem?: string;
};

const blank: importing.Scale = { raw: ["", ""], value: ["", ""] };

export function ColumnRow({ bench, item, columns, column, number, options, problem }: Props) {
  const own = item.reading.choices.find((one) => one.column === number);
  const choice = own ?? { column: number, channel: column.channel, unit: "", scale: null };
  const { channel } = choice;
  const isUnfit = column.unfit && column.channel === channel;
  // Volts have no other way, so their form is open before anything is chosen.
  const scale = choice.scale ?? (isUnfit && column.raw && !isTime(channel) ? blank : null);
  const unit = scale ? byScale : choice.unit;
  const set = (by: Partial<importing.Choice>) => choose(bench, item, columns, { ...choice, ...by });
  const name = column.name || say.unnamed({ number: String(number) });
  const isFixed = !options.some(([value]) => value === channel);
  function setChannel(next: string) {
    // A unit and a scale hold for another channel of the same quantity.
    const isAlike = next !== "" && unitOf(next) === unitOf(channel) && isTime(next) === isTime(channel);
    set(isAlike ? { channel: next } : { channel: next, unit: "", scale: null });
  }
  return (
    <li class={`import-column ${channel ? "is-used" : ""} ${isUnfit ? "is-unfit" : ""}`}>
      <div class="import-header">
        <span class="muted">{number}</span>
        <span>
          <strong>{name}</strong> {column.alias}
          {column.unit && !name.includes(column.unit) && <span class="muted"> [{column.unit}]</span>}
        </span>
      </div>
      <Values column={column} />
      {isFixed ? (
        <span>{nameOf(channel)}</span>
      ) : (
        <Select label={say.channelOf({ name })} value={channel} options={options} onChange={setChannel} />
      )}
      {channel && !isFixed && (
        <Select
          label={say.unitOf({ name })}
          value={unit}
          invalid={isUnfit && !scale}
          options={unitOptions(channel, column, unit)}
          onChange={(next) => set(next === byScale ? { unit: "", scale: blank } : { unit: next, scale: null })}
        />
      )}
      {isUnfit && !scale && <Problem text={say.unfit()} />}
      {scale && (
        <ScaleForm {...{ scale, channel, name }} rawUnit={column.unit} onChange={(next) => set({ scale: next })} />
      )}
      {problem && <Problem text={sentence(problem)} />}
    </li>
  );
}

const Problem = ({ text }: { text: string }) => (
  <p class="problem">
    <Icon name="caution" />
    {text}
  </p>
);

type SelectProps = {
  label: string;
  value: string;
  options: Option[];
  invalid?: boolean;
  onChange: (value: string) => void;
};

const Select = ({ label, value, options, invalid, onChange }: SelectProps) => (
  <select aria-label={label} aria-invalid={invalid} value={value} onChange={(e) => onChange(e.currentTarget.value)}>
    {options.map(([option, text]) => (
      <option key={option} value={option}>
        {text}
      </option>
    ))}
  </select>
);

const brief = (value: number) => figure(Math.abs(value) >= 1e4 ? Math.round(value) : Number(value.toPrecision(4)));

/** A small curve, the range, and the first cells as the file has them. */
function Values({ column: { rows, outline, first } }: { column: importing.Column }) {
  const [least, most, last] = [Math.min(...outline), Math.max(...outline), rows.at(-1) || 1];
  const height = (value: number) => (most > least ? 27 - (26 * (value - least)) / (most - least) : 14);
  const points = outline.map(
    (value, i) => `${((100 * (rows[i] ?? 0)) / last).toFixed(1)},${height(value).toFixed(1)}`,
  );
  return (
    <div class="import-values">
      {outline.length > 0 && (
        <svg viewBox="0 0 100 28" preserveAspectRatio="none" aria-hidden="true">
          <polyline points={points.join(" ")} />
        </svg>
      )}
      <div>
        {outline.length > 0 && (
          <p>{least < most ? say.range({ least: brief(least), most: brief(most) }) : brief(least)}</p>
        )}
        <p class="help" title={first.join(" | ")}>
          {first.join(" | ") || say.empty()}
        </p>
      </div>
    </div>
  );
}

const signals: [text: string, unit: string, raw: [string, string]][] = [
  ["4–20 mA", "mA", ["4", "20"]],
  ["0–20 mA", "mA", ["0", "20"]],
  ["0–10 V", "V", ["0", "10"]],
  ["0–5 V", "V", ["0", "5"]],
  ["1–5 V", "V", ["1", "5"]],
];

type ScaleProps = {
  scale: importing.Scale;
  channel: string;
  name: string;
  rawUnit: string;
  onChange: (scale: importing.Scale) => void;
};

/** A usual signal fills in the readings. What they stand for is on the sensor's plate, and is never filled in. */
function ScaleForm({ scale, channel, name, rawUnit, onChange }: ScaleProps) {
  const offered = signals.filter(
    ([, unit]) => rawUnit === "" || new RegExp(`^${unit}(olts?|dc)?$`, "i").test(rawUnit),
  );
  const field = (side: "raw" | "value", i: 0 | 1, label: string) => (
    <TextField
      label={label}
      unit={side === "raw" ? rawUnit : unitOf(channel)}
      value={scale[side][i]}
      onInput={(text) => onChange({ ...scale, [side]: i ? [scale[side][0], text] : [text, scale[side][1]] })}
    />
  );
  return (
    <fieldset class="import-scale" aria-label={say.scaleOf({ name })}>
      <div class="row">
        {offered.map(([text, , raw]) => (
          <Button key={text} pressed={String(raw) === String(scale.raw)} onClick={() => onChange({ ...scale, raw })}>
            {text}
          </Button>
        ))}
        <span class="help">{kindOf(channel) === "trigger" ? say.triggerHelp() : say.scaleHelp()}</span>
      </div>
      <div class="import-points">
        {field("raw", 0, say.raw({ nth: "1" }))}
        {field("value", 0, say.value({ nth: "1" }))}
        {field("raw", 1, say.raw({ nth: "2" }))}
        {field("value", 1, say.value({ nth: "2" }))}
      </div>
    </fieldset>
  );
}
