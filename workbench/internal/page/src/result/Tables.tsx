import type { compliance, dossier } from "../core/types";
import { Table } from "../ui/Card";
import { Icon } from "../ui/Icon";
import { Badge, type Tone, toneOf } from "../ui/Status";
import { say } from "./words";

/** A longer table that is met throughout is folded, since it would bury what follows. */
const mostRowsUnfolded = 6;

/** A hazard is no limit, so neither outcome looks like a pass or a failure. */
const hazardTones: Record<string, Tone> = { reached: "caution", "not-reached": "info" };

const isRoutine = ({ title, rows }: compliance.Table) =>
  !!title && rows.length > mostRowsUnfolded && rows.every(({ verdict, alarm }) => verdict === "met" && !alarm);

/** The tables of the report. In a row with a verdict, that is the last cell. */
export function Tables({ tables, judged }: { tables: compliance.Table[]; judged?: boolean }) {
  return (
    <>
      {tables.map((table, i) => (
        <div key={i} class="stack result-table">
          {judged && isRoutine(table) ? (
            <details class="result-fold">
              <summary>{table.title}</summary>
              <Rows table={table} judged />
            </details>
          ) : (
            <>
              {table.title && <h3>{table.title}</h3>}
              {table.rows.length > 0 && <Rows table={table} judged={!!judged} />}
            </>
          )}
          {table.notes.map((note) => (
            <p key={note} class="help">
              {note}
            </p>
          ))}
        </div>
      ))}
    </>
  );
}

function Rows({ table: { title, columns, rows }, judged }: { table: compliance.Table; judged: boolean }) {
  function cell({ cells, verdict }: compliance.Row, at: number) {
    const text = cells[at];
    if (!verdict || at < cells.length - 1) return text;
    return <Badge tone={hazardTones[verdict] ?? toneOf(verdict)}>{text}</Badge>;
  }
  return (
    <Table label={title || say.uncertainty()}>
      <thead>
        <tr>
          {columns.map(({ heading, figures }) => (
            <th key={heading} scope="col" class={figures ? "number" : ""}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody class={judged ? "result-judged" : ""}>
        {rows.map((row, i) => (
          <tr key={i} class={row.alarm ? "result-alarm" : ""}>
            {columns.map(({ heading, figures }, at) => (
              <td key={heading} class={figures ? "number" : ""} data-heading={heading}>
                {cell(row, at)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

export function Folded({ title, tables }: { title: string; tables: compliance.Table[] }) {
  if (tables.length === 0) return null;
  return (
    <details class="result-fold">
      <summary>{title}</summary>
      <Tables tables={tables} />
    </details>
  );
}

export function Calculation({ title, lines }: { title: string; lines: dossier.Line[] }) {
  if (lines.length === 0) return null;
  return (
    <details class="result-fold result-calculation">
      <summary>{title}</summary>
      <Table label={title}>
        <tbody>
          {lines.map((line) => (
            <tr key={line.label} class={line.is_result ? "result-strong" : line.alarm ? "result-alarm" : ""}>
              <th scope="row">
                {line.label}
                <p class="help">{[line.clause, line.how, line.remark].filter(Boolean).join(" · ")}</p>
              </th>
              <td class="number">
                {line.alarm && <Icon name="caution" />} {line.value} {line.unit}
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
    </details>
  );
}
