import { render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { author, Refusal } from "../core/api";
import { useAction } from "../core/hooks";
import type { editing } from "../core/types";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Form, TextField } from "../ui/Field";
import { Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { KeysTable, MovedTable } from "./Tables";
import { say } from "./words";

type Save = (reason: string) => Promise<editing.Outcome>;

/** Shows what a change would move, and saves it with a reason. Undefined means that the person cancelled. */
export async function askReason(trial: editing.Outcome, save: Save): Promise<editing.Outcome | undefined> {
  const host = document.body.appendChild(document.createElement("div"));
  try {
    return await new Promise((onEnd, onConflict) => {
      render(<Reason {...{ trial, save, onEnd, onConflict }} />, host);
      setIdsApart(host);
    });
  } finally {
    render(null, host);
    host.remove();
  }
}

/** Preact counts ids from 0 in every root, so a label here would otherwise name a field of the view behind. */
function setIdsApart(host: Element): void {
  for (const name of ["id", "for", "aria-labelledby", "aria-describedby"]) {
    for (const node of host.querySelectorAll(`[${name}]`))
      node.setAttribute(name, `reason-${node.getAttribute(name)}`);
  }
}

type Props = {
  trial: editing.Outcome;
  save: Save;
  onEnd: (outcome: editing.Outcome | undefined) => void;
  onConflict: (refusal: Refusal) => void;
};

/** The worst fault is a brake that looks better than it is. */
function flatters(move: editing.Move): boolean {
  const by = move.old === "" || move.new === "" ? 0 : Number(move.new) - Number(move.old);
  if (move.field === "verdict") return move.new === "met" && move.old !== "";
  if (["lambda_pct", "braked_mass_t"].includes(move.field)) return by > 0;
  return /(mean|distance|corrected)_m$/.test(move.field) && by < 0;
}

function Reason({ trial, save, onEnd, onConflict }: Props) {
  const [reason, setReason] = useState("");
  const [lacking, setLacking] = useState(false);
  const action = useAction();
  const { edit } = trial;
  // Where it would hide the figures, the field waits to be scrolled to.
  useEffect(() => document.querySelector<HTMLElement>(".editing-why input")?.focus({ preventScroll: true }), []);
  // A save that is under way cannot be called back.
  const cancel = () => action.busy || onEnd(undefined);
  async function submit() {
    setLacking(reason.trim() === "");
    if (reason.trim() === "") return;
    try {
      const outcome = await save(reason);
      if (outcome.saved) onEnd(outcome);
    } catch (error) {
      if (!(error instanceof Refusal) || error.problem.code !== "conflict") throw error;
      onConflict(error);
    }
  }
  return (
    <Dialog title={edit.untried ? say.mayMove() : say.moves()} onClose={cancel} wide>
      <Form onSubmit={() => action.run(submit)}>
        <KeysTable keys={edit.keys} />
        {edit.untried && <Notice tone="info">{say.untried()}</Notice>}
        {edit.moved.some(flatters) && <Notice tone="caution">{say.flatters()}</Notice>}
        <MovedTable moved={edit.moved} />
        {trial.at_next_start && <Notice tone="info">{say.atNextStart()}</Notice>}
        <div class="editing-foot stack">
          <div class="editing-why">
            <TextField
              label={common.reason()}
              name="reason"
              help={say.reasonHelp()}
              problem={lacking && reason.trim() === "" ? say.reasonMissing() : ""}
              value={reason}
              onInput={setReason}
            />
            <TextField
              label={say.author()}
              name="author"
              value={author.value}
              onInput={(name) => (author.value = name)}
            />
          </div>
          <Outcome action={action} />
          <div class="row end">
            <Button disabled={action.busy} onClick={cancel}>
              {common.cancel()}
            </Button>
            <Button kind="primary" submit disabled={action.busy}>
              {say.saveWithReason()}
            </Button>
          </div>
        </div>
      </Form>
    </Dialog>
  );
}
