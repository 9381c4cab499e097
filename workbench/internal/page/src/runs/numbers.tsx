// A run's typed numbers. The page has no reader of its own: the server reads them, and says what is implausible.
import { render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ask, Refusal } from "../core/api";
import { phrases } from "../core/language";
import type { entries } from "../core/types";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { Notice } from "../ui/Status";

const say = phrases({
  doubt: ["Is this right?", "Est-ce bien cela ?", "Stimmt das?"],
  correct: ["No, correct it", "Non, corriger", "Nein, korrigieren"],
  confirm: ["Yes, save it", "Oui, enregistrer", "Ja, speichern"],
  unsaved: [
    "nothing was saved; correct the value",
    "rien n’a été enregistré ; corrigez la valeur",
    "nichts wurde gespeichert; korrigieren Sie den Wert",
  ],
});

export const numberLabels = phrases({
  start_m: ["Start point", "Point de départ", "Startpunkt"],
  gradient_permille: ["Gradient, + uphill", "Déclivité, + en rampe", "Neigung, + bergauf"],
  wheel_temperature_c: ["Wheel temperature", "Température des roues", "Radtemperatur"],
  wind_mps: ["Wind", "Vent", "Wind"],
  shift_s: ["Move the trigger by", "Décaler le déclenchement de", "Auslösung verschieben um"],
});

export type NumberName = keyof typeof numberLabels;

export const numberUnits: Record<NumberName, string> = {
  start_m: "m",
  gradient_permille: "mm/m",
  wheel_temperature_c: "°C",
  wind_mps: "m/s",
  shift_s: "s",
};

type Reading = { value?: number; problem?: string };

/** What a text is worth as it is typed. It has no value while it is empty, unread or no number. */
export function useNumber(field: NumberName, text: string): Reading {
  const [last, setLast] = useState<Reading & { text?: string }>({});
  useEffect(() => {
    if (text.trim() === "") return;
    const abort = new AbortController();
    ask("number", { field, text, run: "" }, { signal: abort.signal }).then(
      ({ value }) => abort.signal.aborted || setLast({ text, value }),
      (error) => error instanceof Refusal && !abort.signal.aborted && setLast({ text, problem: error.message }),
    );
    return () => abort.abort();
    // The label changes with the language, and so must the problem.
  }, [field, text, numberLabels[field]()]);
  return last.text === text ? last : {};
}

type Props = {
  field: NumberName;
  value: string;
  onInput: (text: string) => void;
  /** Each stands in for the field's own. */
  label?: string;
  problem?: string;
  placeholder?: string;
  help?: string;
  disabled?: boolean;
};

/** It names a problem only once it is left, since "-" is on the way to a number. */
export function NumberField({ field, label, problem, onInput, ...rest }: Props) {
  const [typing, setTyping] = useState(false);
  const reading = useNumber(field, rest.value);
  return (
    <TextField
      {...rest}
      name={field}
      label={label ?? numberLabels[field]()}
      unit={numberUnits[field]}
      problem={problem ?? (typing ? undefined : reading.problem)}
      onInput={(text) => {
        setTyping(true);
        onInput(text);
      }}
      onLeave={() => setTyping(false)}
    />
  );
}

/** Asks "Is this right?", and gives the answer. */
function confirmed(doubts: string[]): Promise<boolean> {
  const holder = document.body.appendChild(document.createElement("div"));
  return new Promise((resolve) => {
    function answer(yes: boolean) {
      render(null, holder);
      holder.remove();
      resolve(yes);
    }
    render(
      <Dialog title={say.doubt()} onClose={() => answer(false)}>
        {doubts.map((doubt) => (
          <Notice key={doubt} tone="caution">
            {doubt}
          </Notice>
        ))}
        <div class="row end">
          <Button kind="primary" onClick={() => answer(false)}>
            {say.correct()}
          </Button>
          <Button onClick={() => answer(true)}>{say.confirm()}</Button>
        </div>
      </Dialog>,
      holder,
    );
  });
}

const focus = (field: string) => document.querySelector<HTMLElement>(`input[name="${field}"]`)?.focus();

async function read(field: string, text: string, run: string): Promise<entries.Number> {
  if (text.trim() === "") return { text: "", value: Number.NaN, doubt: "" };
  try {
    return await ask("number", { field, text, run });
  } catch (error) {
    focus(field);
    throw error instanceof Refusal ? new Refusal({ ...error.problem, field }) : error;
  }
}

/**
 * Reads what is about to be saved for the run with a key, and asks about what is implausible. It returns the changes
 * with each number written with a point; other fields, and empty ones, pass. It throws unless all may be saved: a
 * `Refusal` then names the field, as `useAction` expects.
 */
export async function vetted(changes: Record<string, string>, run = ""): Promise<Record<string, string>> {
  const plain = { ...changes };
  const doubts = new Map<string, string>();
  for (const [field, text] of Object.entries(changes)) {
    if (!Object.hasOwn(numberLabels, field)) continue;
    const number = await read(field, text, run);
    plain[field] = number.text;
    if (number.doubt) doubts.set(field, number.doubt);
  }
  if (doubts.size > 0 && !(await confirmed([...doubts.values()]))) {
    focus([...doubts.keys()][0] ?? "");
    throw new Error(say.unsaved());
  }
  return plain;
}
