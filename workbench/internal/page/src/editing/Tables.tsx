// What a change of the settings did, for its dialog and for the history.
import "./editing.css";
import { unitOf } from "../core/channels";
import { term } from "../core/language";
import { figure, quantity } from "../core/numbers";
import type { editing } from "../core/types";
import { Table } from "../ui/Card";
import { StatusBadge } from "../ui/Status";
import { fields, owners, say } from "./words";

/** More runs than a series has are folded away, so that the results stay in sight. */
const mostOpenRows = 6;

const Head = ({ title }: { title: string }) => (
  <thead>
    <tr>
      <th>{title}</th>
      <th>{say.before()}</th>
      <th>{say.after()}</th>
    </tr>
  </thead>
);

function valueText(value: unknown, unit: string): string {
  if (Array.isArray(value)) return value.map((entry) => valueText(entry, unit)).join("; ");
  if (typeof value === "number") return quantity(value, undefined, unit);
  if (typeof value === "boolean") return value ? say.yes() : say.no();
  return typeof value === "string" ? value : "–";
}

export const KeysTable = ({ keys }: { keys: editing.Key[] }) => (
  <div class="editing-table">
    <Table label={say.setting()}>
      <Head title={say.setting()} />
      <tbody>
        {keys.map((key) => (
          <tr key={key.label + key.of}>
            <th scope="row">
              {key.label} {key.of && <span class="muted">({key.of})</span>}
            </th>
            <td>{valueText(key.old, key.unit)}</td>
            <td>{valueText(key.new, key.unit)}</td>
          </tr>
        ))}
      </tbody>
    </Table>
  </div>
);

const unitOfField = (field: string): string => ({ pct: "%", t: "t" })[field.split("_").at(-1) ?? ""] ?? unitOf(field);

/** As few as show the difference. */
function decimalsOf(move: editing.Move): number {
  const differ = (decimals: number) => Number(move.old).toFixed(decimals) !== Number(move.new).toFixed(decimals);
  return (move.field === "marked_mass_t" ? [0, 1] : [1, 2, 3]).find(differ) ?? 4;
}

function Value({ move, text }: { move: editing.Move; text: string }) {
  const unit = unitOfField(move.field);
  if (text === "") return <>–</>;
  if (unit !== "") return <>{quantity(Number(text), decimalsOf(move), unit)}</>;
  if (move.field === "status" || move.field === "verdict") return <StatusBadge status={text} />;
  return <>{move.field === "series" ? text : term(text)}</>;
}

/** That of the two figures as they are shown, so that the row adds up. */
function Difference({ move }: { move: editing.Move }) {
  if (move.old === "" || move.new === "" || unitOfField(move.field) === "") return null;
  const decimals = decimalsOf(move);
  const by = Number(Number(move.new).toFixed(decimals)) - Number(Number(move.old).toFixed(decimals));
  return <span class="editing-by">{`(${by > 0 ? "+" : ""}${figure(by, decimals)})`}</span>;
}

/** A record from a newer program may have words that this one lacks. */
const wordFor = (all: Record<string, () => string>, code: string) =>
  (Object.hasOwn(all, code) && all[code]?.()) || code;

const Moves = ({ moved }: { moved: editing.Move[] }) => (
  <div class="editing-table">
    <Table label={say.result()}>
      <Head title={say.result()} />
      <tbody>
        {moved.map((move) => (
          <tr key={[move.of, move.name, move.field].join()}>
            <th scope="row">
              <span class="muted">{`${wordFor(owners, move.of)} ${move.label} › `}</span>
              {wordFor(fields, move.field)}
            </th>
            <td>
              <Value move={move} text={move.old} />
            </td>
            <td>
              <Value move={move} text={move.new} /> <Difference move={move} />
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  </div>
);

export function MovedTable({ moved }: { moved: editing.Move[] }) {
  const ofRuns = moved.filter((move) => move.of === "run");
  if (moved.length === 0) return null;
  if (ofRuns.length <= mostOpenRows) return <Moves moved={moved} />;
  // A run that gains or loses its standing is never folded away.
  const weightiest = moved.filter((move) => move.of !== "run" || move.field === "status");
  return (
    <>
      {weightiest.length > 0 && <Moves moved={weightiest} />}
      <details open={weightiest.length === 0}>
        <summary>{say.runsMoved({ count: figure(new Set(ofRuns.map((move) => move.name)).size) })}</summary>
        <Moves moved={ofRuns} />
      </details>
    </>
  );
}
