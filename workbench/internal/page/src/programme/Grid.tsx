import { Fragment, type JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { capital } from "../core/language";
import type { campaign } from "../core/types";
import { Button } from "../ui/Button";
import { Table } from "../ui/Card";
import { Icon } from "../ui/Icon";
import { common } from "../ui/words";
import { type Column, isBlock, isFilled, type Row } from "./rows";
import { say } from "./words";

type Props = {
  label: string;
  columns: Column[];
  rows: Row[];
  /** By the grid's own rows. */
  faults: campaign.TypedFault[];
  /** Also tells of empty cells in the row that is being typed. */
  strict: boolean;
  onChange: (rows: Row[]) => void;
  onPaste: (text: string, row: number, column: number) => void;
  placeholder?: (row: number, key: string) => string | undefined;
  /** Adds a column with what a row comes to. */
  outcome?: { label: string; of: (row: number) => JSX.Element | undefined };
};

/** Enter and the arrows go up and down, as in a spreadsheet. */
function move(event: KeyboardEvent, row: number, key: string) {
  const control = event.currentTarget as HTMLElement;
  const arrows: Record<string, number> = control instanceof HTMLSelectElement ? {} : { ArrowDown: 1, ArrowUp: -1 };
  const step = event.key === "Enter" ? 1 : arrows[event.key];
  if (step === undefined) return;
  event.preventDefault();
  control
    .closest("table")
    ?.querySelector<HTMLElement>(`[name="${row + step}.${key}"]`)
    ?.focus();
}

export function Grid({ label, columns, rows, faults, strict, onChange, onPaste, placeholder, outcome }: Props) {
  const id = useId();
  const [focus, setFocus] = useState<{ row: number; key: string }>();
  // Nobody is told off for what they have not finished.
  const isDue = ({ row, column }: campaign.TypedFault) =>
    strict || focus?.row !== row || (column !== focus.key && !!rows[row]?.[column]);
  const shown = faults.filter(isDue);

  function cell(row: Row, i: number, { key, label: name, options, isText }: Column, at: number) {
    const value = row[key] ?? "";
    const set = (text: string) => onChange(rows.map((other, j) => (j === i ? { ...other, [key]: text } : other)));
    const wiring = {
      name: `${i}.${key}`,
      value,
      "aria-label": say.cell({ column: name, row: String(i + 1) }),
      "aria-invalid": shown.some((fault) => fault.row === i && fault.column === key),
      "aria-describedby": `${id}-${i}`,
      onFocus: () => setFocus({ row: i, key }),
      onBlur: (event: FocusEvent) => {
        // A message that appeared now would move a button from under the finger.
        if (!(event.relatedTarget instanceof HTMLButtonElement)) setFocus(undefined);
      },
      onKeyDown: (event: KeyboardEvent) => move(event, i, key),
      onPaste: (event: ClipboardEvent) => {
        const text = event.clipboardData?.getData("text/plain") ?? "";
        if (!isBlock(text)) return;
        event.preventDefault();
        onPaste(text, i, at);
      },
    };
    if (!options) {
      return (
        <input
          {...wiring}
          class={isText ? `programme-text programme-${key}` : "programme-number"}
          placeholder={placeholder?.(i, key)}
          autocomplete="off"
          maxLength={2000}
          onInput={(event) => set(event.currentTarget.value)}
        />
      );
    }
    const isListed = value === "" || options.some(([option]) => option === value);
    return (
      <select {...wiring} onChange={(event) => set(event.currentTarget.value)}>
        <option value="" />
        {[...options, ...(isListed ? [] : [[value, value]])].map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    );
  }

  function problem({ column, cause }: campaign.TypedFault) {
    const name = columns.find(({ key }) => key === column)?.label;
    return (
      <p key={column} class="problem" role="alert">
        <Icon name="bad" />
        {name ? common.labelled({ label: name, text: cause }) : capital(cause)}
      </p>
    );
  }

  return (
    <div class="programme-grid">
      <Table label={label}>
        <thead>
          <tr>
            {columns.map(({ key, label: name, unit }) => (
              <th key={key} scope="col">
                {name}
                {unit && <span class="programme-unit">{unit}</span>}
              </th>
            ))}
            {outcome && <th scope="col">{outcome.label}</th>}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((row, i) => (
            <Fragment key={i}>
              <tr>
                {columns.map((column, at) => (
                  <td key={column.key}>{cell(row, i, column, at)}</td>
                ))}
                {outcome && <td class="programme-outcome">{outcome.of(i)}</td>}
                <td>
                  {(isFilled(row) || i < rows.length - 1) && (
                    <Button
                      kind="quiet"
                      icon="remove"
                      label={say.removeRow({ row: String(i + 1) })}
                      onClick={() => onChange(rows.filter((_, j) => j !== i))}
                    />
                  )}
                </td>
              </tr>
              {shown.some((fault) => fault.row === i) && (
                <tr class="programme-faults">
                  <td id={`${id}-${i}`} colSpan={columns.length + (outcome ? 2 : 1)}>
                    <div>{shown.filter((fault) => fault.row === i).map(problem)}</div>
                  </td>
                </tr>
              )}
            </Fragment>
          ))}
        </tbody>
      </Table>
    </div>
  );
}
