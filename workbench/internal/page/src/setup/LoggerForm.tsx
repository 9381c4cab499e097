import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import { useDraft } from "./draft";
import { Group, Trouble } from "./Group";
import { revealSoon } from "./reveal";
import { Saving } from "./Saving";
import { childOf, entriesOf, nameMark } from "./tree";
import { say } from "./words";

/** All settings of the logger that is saved under an id, with a draft and a save bar of their own. */
export function LoggerForm({ id, onSaved }: { id: string; onSaved?: () => void }) {
  const { draft, problem } = useDraft(`logger ${id}`);
  if (!draft) return problem ? <Notice tone="bad">{problem}</Notice> : <p class="muted">{common.working()}</p>;
  const key = childOf(draft.root, "logger");
  const index = entriesOf(draft.values.logger).findIndex((logger) => logger[nameMark] === id);
  if (!key || index < 0) return <Notice tone="info">{say.noLogger()}</Notice>;
  const placed = { draft, of: key, path: ["logger", String(index)] };
  return (
    <div class="stack setup-logger">
      <Saving draft={draft} unsaved={say.unsaved()} onProblem={revealSoon} onSaved={onSaved}>
        <Trouble {...placed} />
        <Group {...placed} />
      </Saving>
    </div>
  );
}
