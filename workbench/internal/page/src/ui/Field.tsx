import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { Icon } from "./Icon";

type Described = {
  label: string;
  /** Lets a link or a test find the control. */
  name?: string;
  unit?: string;
  help?: string;
  problem?: string;
  /** Takes a whole row of a `.fields` grid. */
  wide?: boolean;
};

type Wiring = { id: string; name: string | undefined; "aria-invalid": boolean; "aria-describedby": string };

/** A label, unit, help and error around any control, which must take the wiring as its attributes. */
export function Field(props: Described & { children: (wiring: Wiring) => ComponentChildren }) {
  const { label, name, unit, help, problem, wide, children } = props;
  const id = useId();
  return (
    <div class={wide ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      <div class="control">
        {children({ id, name, "aria-invalid": !!problem, "aria-describedby": `${id}-about` })}
        {unit && <span class="unit">{unit}</span>}
      </div>
      <div id={`${id}-about`}>
        {problem && (
          <p class="problem" role="alert">
            <Icon name="bad" />
            {problem}
          </p>
        )}
        {help && <p class="help">{help}</p>}
      </div>
    </div>
  );
}

type Valued = Described & { value: string; onInput: (value: string) => void; required?: boolean; disabled?: boolean };

/**
 * A field for a number is this too, and the server reads it. A browser's own number field drops, without a word,
 * the decimal mark that its language does not use.
 */
export function TextField(props: Valued & { placeholder?: string; onLeave?: () => void }) {
  const { value, onInput, onLeave, required, disabled, placeholder } = props;
  return (
    <Field {...props}>
      {(wiring) => (
        <input
          {...wiring}
          {...{ value, required, disabled, placeholder }}
          autocomplete="off"
          maxLength={2000}
          onInput={(event) => onInput(event.currentTarget.value)}
          onBlur={onLeave}
        />
      )}
    </Field>
  );
}

export function SelectField(props: Valued & { options: readonly (readonly [value: string, text: string])[] }) {
  const { value, onInput, required, disabled, options } = props;
  return (
    <Field {...props}>
      {(wiring) => (
        <select {...wiring} {...{ value, required, disabled }} onChange={(e) => onInput(e.currentTarget.value)}>
          {options.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

type Ticked = { label: ComponentChildren; checked: boolean; onChange: (checked: boolean) => void; disabled?: boolean };

export const Tick = ({ label, checked, onChange, disabled }: Ticked) => (
  <label class="tick">
    <input type="checkbox" {...{ checked, disabled }} onChange={(event) => onChange(event.currentTarget.checked)} />
    <span>{label}</span>
  </label>
);

/** Enter submits it, and the browser itself sends nothing. */
export function Form(props: { onSubmit: () => void; class?: string; children: ComponentChildren }) {
  function submit(event: Event) {
    event.preventDefault();
    props.onSubmit();
  }
  return (
    <form class={props.class ?? "stack"} onSubmit={submit}>
      {props.children}
    </form>
  );
}
