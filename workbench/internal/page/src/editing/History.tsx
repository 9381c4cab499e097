import { useAnswer } from "../core/hooks";
import { figure, moment } from "../core/numbers";
import { revision } from "../core/session";
import type { editing } from "../core/types";
import { Card } from "../ui/Card";
import { Notice } from "../ui/Status";
import { Changes } from "./Changes";
import { KeysTable, MovedTable } from "./Tables";
import { say } from "./words";

const when = (edit: editing.Edit) => moment(new Date(edit.time));

export const History = () => (
  <div class="stack">
    <Changes />
    <Saves />
  </div>
);

/** The record of saved settings, the latest first. */
function Saves() {
  const { reply: edits = [], problem } = useAnswer("settings/history", {}, revision.value);
  const weighty = edits.filter((edit) => edit.weighty);
  const routine = edits.filter((edit) => !edit.weighty);
  const gaps = edits.filter((edit) => edit.then_by_hand).map(when);
  return (
    <Card id="history" title={say.saves()}>
      {problem && <Notice tone="bad">{problem}</Notice>}
      {gaps.length > 0 && <Notice tone="info">{say.byHand({ times: [...new Set(gaps)].join("; ") })}</Notice>}
      {weighty.length === 0 && !problem && <p class="muted">{say.noneWeighty()}</p>}
      {weighty.length > 0 && <Edits edits={weighty} />}
      {routine.length > 0 && (
        <details>
          <summary>{say.routine({ count: figure(routine.length) })}</summary>
          <Edits edits={routine} />
        </details>
      )}
    </Card>
  );
}

const Edits = ({ edits }: { edits: editing.Edit[] }) => (
  <ol class="editing-history">
    {edits.map((edit, index) => (
      // The record only grows, so its count from the oldest stays with an edit.
      <li key={edits.length - index} class="stack">
        <p>
          <span class="muted">{`${when(edit)} · ${edit.author}`}</span> <strong>{edit.reason}</strong>
        </p>
        <KeysTable keys={edit.keys} />
        {edit.untried && <p class="muted">{say.untried()}</p>}
        {edit.moved.length > 0 && (
          <details>
            <summary>{say.whatMoved()}</summary>
            <div class="stack">
              <MovedTable moved={edit.moved} />
            </div>
          </details>
        )}
      </li>
    ))}
  </ol>
);
