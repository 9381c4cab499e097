import { ask, Refusal } from "../core/api";
import { useAction } from "../core/hooks";
import type { Run } from "../core/runs";
import { campaign } from "../core/session";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { TextField } from "../ui/Field";
import { Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { changeDraft, draftOf } from "./drafts";
import { entries as say } from "./entryWords";
import { refresh } from "./outlook";

/** Strikes a run out, discards it or reinstates it. It is no form, so that Enter chooses none of those. */
export function Fate({ run, onClose }: { run: Run; onClose: () => void }) {
  const action = useAction();
  const reason = draftOf(run.key).fate_reason ?? "";
  const decided = campaign.value?.evaluation.amendments.filter((a) => a.run === run.key && a.field === "standing");
  const [isStruck, isDiscarded] = [decided?.at(-1)?.new === "struck-out", run.status === "discarded"];
  async function decide(standing: string) {
    if (reason.trim() === "") throw new Refusal({ code: "refused", field: "reason", message: say.noReason() });
    await ask("amend", { runs: [run.key], changes: { standing }, reason }).then(refresh);
    changeDraft(run.key, { fate_reason: undefined });
    onClose();
  }
  const choice = (standing: string, label: string, help: string) => (
    <>
      <Button disabled={action.busy} onClick={() => action.run(() => decide(standing))}>
        {label}
      </Button>
      <p>{help}</p>
    </>
  );
  return (
    <Dialog title={say.fateTitle({ id: run.id })} onClose={onClose}>
      <TextField
        name="reason"
        label={common.reason()}
        value={reason}
        problem={action.field === "reason" && reason.trim() === "" ? action.problem : undefined}
        onInput={(text) => changeDraft(run.key, { fate_reason: text || undefined })}
      />
      <div class="track-fates">
        {!isStruck && choice("struck-out", say.strike(), say.strikeHelp())}
        {!isDiscarded && choice("discarded", say.discard(), say.discardHelp())}
        {(isStruck || isDiscarded) && choice("reinstated", say.reinstate(), say.reinstateHelp())}
      </div>
      {action.field !== "reason" && <Outcome action={action} />}
    </Dialog>
  );
}
