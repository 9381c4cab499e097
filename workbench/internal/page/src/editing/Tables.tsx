// What a change of the settings did, for its dialog and for the history.
import "./editing.css";
import { figure } from "../core/numbers";
import type { editing } from "../core/types";
import { Table } from "../ui/Card";
import { StatusBadge } from "../ui/Status";
import { say } from "./words";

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

export const KeysTable = ({ keys }: { keys: editing.Key[] }) => (
  <div class="editing-table">
    <Table label={say.setting()}>
      <Head title={say.setting()} />
      <tbody>
        {keys.map((key) => (
          <tr key={key.label}>
            <th scope="row">{key.label}</th>
            <td>{key.old}</td>
            <td>{key.new}</td>
          </tr>
        ))}
      </tbody>
    </Table>
  </div>
);

function Value({ move, code, text }: { move: editing.Move; code: string; text: string }) {
  const isStatus = code !== "" && (move.field === "status" || move.field === "verdict");
  return isStatus ? <StatusBadge status={code} /> : <span>{text}</span>;
}

/** That of the two figures as they are shown, so that the row adds up. */
function Difference({ move }: { move: editing.Move }) {
  if (move.old === "" || move.new === "" || move.unit === "") return null;
  const { decimals } = move;
  const by = Number(Number(move.new).toFixed(decimals)) - Number(Number(move.old).toFixed(decimals));
  return <span class="editing-by">{`(${by > 0 ? "+" : ""}${figure(by, decimals)})`}</span>;
}

const Moves = ({ moved }: { moved: editing.Move[] }) => (
  <div class="editing-table">
    <Table label={say.result()}>
      <Head title={say.result()} />
      <tbody>
        {moved.map((move) => (
          <tr key={[move.of, move.name, move.figure].join()}>
            <th scope="row">
              <span class="muted">{`${move.owner} › `}</span>
              {move.figure}
            </th>
            <td>
              <Value move={move} code={move.old} text={move.before} />
            </td>
            <td>
              <Value move={move} code={move.new} text={move.after} /> <Difference move={move} />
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
