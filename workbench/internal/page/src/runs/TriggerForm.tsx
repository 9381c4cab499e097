import { useAction } from "../core/hooks";
import { quantity } from "../core/numbers";
import { allRuns, type Run } from "../core/runs";
import { campaign } from "../core/session";
import { Button } from "../ui/Button";
import { Form, TextField } from "../ui/Field";
import { Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { moved } from "./amendWords";
import { draftOf } from "./drafts";
import { signed } from "./evidence";
import { NumberField, vetted } from "./numbers";

/** How far amendments have taken the trigger from where it was measured, if they have. */
function movedByS({ key }: Run): number | undefined {
  const moves = campaign.value?.evaluation.amendments.filter((a) => a.run === key && a.field === "trigger_s") ?? [];
  const standing = moves.slice(moves.findLastIndex((a) => a.new === "") + 1);
  return standing.length > 0 ? Number(standing.at(-1)?.new) - Number(standing[0]?.old) : undefined;
}

function Effect({ run, shiftS }: { run: Run; shiftS: number | undefined }) {
  const shorterM = ((shiftS ?? 0) * (run.stop?.speed_kmh ?? 0)) / 3.6;
  const metres = quantity(Math.abs(shorterM), 1, "m");
  if (shorterM > 0) return <Notice tone="caution">{moved.shorter({ metres })}</Notice>;
  if (shorterM < 0) return <Notice tone="info">{moved.longer({ metres })}</Notice>;
  const byS = movedByS(run);
  return (
    <Notice tone="info">
      {byS !== undefined && moved.was({ shift: signed(byS, 3, "s") })} {moved.hint()}
    </Notice>
  );
}

export function TriggerForm({ run, shiftS }: { run: Run; shiftS: number | undefined }) {
  const draft = draftOf("trigger", [run]);
  const action = useAction();
  async function put(triggerS: string) {
    await draft.amend({ trigger_s: triggerS });
    draft.clear();
    const after = allRuns.peek().find((other) => other.key === run.key);
    return moved.done({ from: quantity(run.distance_m, 1, "m"), to: quantity(after?.distance_m, 1, "m") });
  }
  async function move() {
    const { shift_s: by } = await vetted({ shift_s: draft.texts.shift ?? "" }, run.key);
    if (!by || !run.stop) throw new Error(moved.howFar());
    return put((run.stop.trigger_s + Number(by)).toFixed(4));
  }
  return (
    <Form class="runs-trigger" onSubmit={() => action.run(move)}>
      <Effect {...{ run, shiftS }} />
      <NumberField
        field="shift_s"
        value={draft.texts.shift ?? ""}
        onInput={(t) => draft.set({ shift: t || undefined })}
      />
      <TextField
        label={common.reason()}
        value={draft.texts.reason ?? ""}
        onInput={(text) => draft.set({ reason: text || undefined })}
        required
      />
      <div class="row">
        <Button kind="primary" submit>
          {moved.move()}
        </Button>
        {movedByS(run) !== undefined && <Button onClick={() => action.run(() => put(""))}>{moved.restore()}</Button>}
      </div>
      <Outcome action={action} />
    </Form>
  );
}
