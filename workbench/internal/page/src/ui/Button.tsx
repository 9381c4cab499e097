import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "./Icon";

type Props = {
  /** A screen has at most one primary button in each card. */
  kind?: "primary" | "danger" | "quiet";
  icon?: IconName;
  /** Names a button that shows only its icon. */
  label?: string;
  submit?: boolean;
  disabled?: boolean;
  pressed?: boolean;
  onClick?: () => void;
  children?: ComponentChildren;
};

export const Button = ({ kind, icon, label, submit, disabled, pressed, onClick, children }: Props) => (
  <button
    type={submit ? "submit" : "button"}
    class={`button ${kind ?? ""}`}
    aria-label={label}
    title={label}
    aria-pressed={pressed}
    disabled={disabled}
    onClick={onClick}
  >
    {icon && <Icon name={icon} />}
    {children}
  </button>
);

type ChoiceProps<Value> = {
  label: string;
  options: readonly (readonly [Value, string])[];
  value: Value | undefined;
  onChange: (value: Value) => void;
};

/** A few buttons in a row, of which one is pressed. */
export const Segments = <Value,>({ label, options, value, onChange }: ChoiceProps<Value>) => (
  <fieldset class="segments" aria-label={label}>
    {options.map(([option, text]) => (
      <Button key={text} pressed={option === value} onClick={() => onChange(option)}>
        {text}
      </Button>
    ))}
  </fieldset>
);
