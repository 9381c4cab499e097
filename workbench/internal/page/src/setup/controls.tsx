// The controls for one value. Each holds text, which the server reads.
import { useRef, useState } from "preact/hooks";
import { channelName, measuredKinds } from "../core/channels";
import { say } from "./words";

export type Option = readonly [value: string, text: string];

/** The attributes that tie a control to its label and its help. */
export type Wiring = {
  id?: string;
  name?: string | undefined;
  "aria-label"?: string;
  "aria-invalid"?: boolean;
  "aria-describedby"?: string;
  "aria-required"?: boolean;
  disabled?: boolean;
};

type Props = { wiring: Wiring; value: string; onInput: (value: string) => void };

export const Line = ({ wiring, value, onInput, hint, numeric }: Props & { hint: string; numeric?: boolean }) => (
  <input
    {...wiring}
    value={value}
    placeholder={hint}
    inputMode={numeric ? "decimal" : "text"}
    autocomplete="off"
    autocapitalize="off"
    spellcheck={false}
    maxLength={2000}
    onInput={(event) => onInput(event.currentTarget.value)}
  />
);

export const Lines = ({ wiring, value, onInput }: Props) => (
  <textarea {...wiring} value={value} rows={3} onInput={(event) => onInput(event.currentTarget.value)} />
);

/** A value that is none of the options is still shown, so that it can be seen to be wrong. */
export function Select({ wiring, value, onInput, options }: Props & { options: readonly Option[] }) {
  const isListed = options.some(([option]) => option === value);
  const stray: Option[] = isListed ? [] : [[value, value.startsWith("@") ? say.choose() : value]];
  return (
    <select {...wiring} value={value} onChange={(event) => onInput(event.currentTarget.value)}>
      {[...options, ...stray].map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** A browser's own date field forgets a half-typed date, so it serves only as the calendar. */
export function Day(props: Props & { label: string }) {
  const calendar = useRef<HTMLInputElement>(null);
  const name = say.calendar({ name: props.label });
  return (
    <>
      <Line {...props} hint={say.datePattern()} />
      <span class="setup-calendar">
        <button
          type="button"
          class="button"
          aria-label={name}
          title={name}
          onClick={() => calendar.current?.showPicker()}
        >
          <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d="M4 6h16v14H4zM4 11h16M8 3v5m8-5v5" />
          </svg>
        </button>
        <input
          ref={calendar}
          type="date"
          tabIndex={-1}
          aria-hidden="true"
          value={/^\d{4}-\d\d-\d\d$/.test(props.value) ? props.value : ""}
          onChange={(event) => props.onInput(event.currentTarget.value)}
        />
      </span>
    </>
  );
}

export function channelLabel(channel: string): string {
  if (channel === "time_s") return say.clock();
  return channel === "-" ? say.skipped() : channelName(channel);
}

const further = ["cylinder_bar.2", "cylinder_bar.3", "cylinder_bar.4", "pipe_bar.2", "speed_kmh.2"];
const another = "@another";

/** The channels that the analysis knows, in words, or any other by its name. */
export function ChannelChoice(props: Props & { also?: string[] }) {
  const { value, onInput, also = [], wiring } = props;
  const known = [...measuredKinds, ...further, ...also];
  const [isFree, setFree] = useState(false);
  const showsName = isFree || (value !== "" && !known.includes(value));
  const options = known.map((channel): Option => [channel, channelLabel(channel)]);
  function choose(chosen: string) {
    setFree(chosen === another);
    onInput(chosen === another ? "" : chosen);
  }
  function type(name: string) {
    setFree(true);
    onInput(name);
  }
  return (
    <span class="setup-channel">
      <Select
        wiring={wiring}
        value={showsName ? another : value}
        onInput={choose}
        options={[["", say.choose()], ...options, [another, say.otherChannel()]]}
      />
      {showsName && (
        <Line
          wiring={{ "aria-label": say.otherChannel() }}
          value={value}
          onInput={type}
          hint={say.example({ value: "wheel_c" })}
        />
      )}
    </span>
  );
}
