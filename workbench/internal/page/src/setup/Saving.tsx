// A form around some settings, and the bar that saves them.
import "./setup.css";
import type { ComponentChildren } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import { useAction } from "../core/hooks";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Badge, Notice } from "../ui/Status";
import { common } from "../ui/words";
import type { Draft } from "./draft";
import { isBlank, isTree, textOf } from "./tree";
import { say } from "./words";

function told(value: unknown): string {
  if (isBlank(value)) return say.removed();
  return Array.isArray(value) || (isTree(value) && !("date" in value)) ? say.changed() : textOf(value);
}

const Clashes = ({ draft }: { draft: Draft }) => (
  <Notice tone="caution">
    <div class="stack">
      <strong>{say.clash()}</strong>
      {draft.clashes.map(({ label, mine, theirs }) => (
        <p key={label}>{say.clashOf({ label, mine: told(mine), theirs: told(theirs) })}</p>
      ))}
      <div class="row">
        <Button onClick={draft.keepMine}>{say.keepMine()}</Button>
      </div>
    </div>
  </Notice>
);

type Props = {
  draft: Draft;
  /** Says what is unsaved. */
  unsaved: string;
  /** Leads to the field of a dotted path. */
  onProblem: (path: string) => void;
  onSaved?: (() => void) | undefined;
  /** These stand outside the form, and may have forms of their own. */
  before?: ComponentChildren;
  after?: ComponentChildren;
  /** Names a section where those hold entries of their own. The bar then says "saved" only of a save made there. */
  shared?: string | undefined;
  children: ComponentChildren;
};

export function Saving({ draft, unsaved, onProblem, onSaved, before, after, shared, children }: Props) {
  const action = useAction();
  const id = useId();
  const [isAsking, setAsking] = useState(false);
  // A refusal is of the values that were tried, and goes with the next keystroke.
  const [tried, setTried] = useState<unknown>();
  useEffect(() => setAsking(false), [draft.unsaved]);
  const [hasSavedHere, setSavedHere] = useState(false);
  useEffect(() => setSavedHere(false), [shared]);
  const isMute = !children || (shared !== undefined && !hasSavedHere);
  const canSave = draft.unsaved && !action.busy && draft.clashes.length === 0;
  async function save() {
    setTried(draft.values);
    const outcome = await draft.save();
    setSavedHere(outcome === true);
    if (outcome === true) onSaved?.();
    if (typeof outcome === "boolean") return;
    if (outcome.path) onProblem(outcome.path);
    throw new Error(outcome.path ? say.correctFirst() : outcome.message);
  }
  function submit(event: Event) {
    event.preventDefault();
    if (canSave) action.run(save);
  }
  const refusal = tried === draft.values && action.problem;
  return (
    <>
      {before}
      <form id={id} onSubmit={submit} noValidate hidden={!children}>
        <fieldset class="stack" disabled={draft.saving}>
          {children}
        </fieldset>
      </form>
      {after}
      <div class={draft.unsaved ? "setup-bar setup-unsaved" : "setup-bar"} hidden={isMute && !draft.unsaved}>
        {draft.clashes.length > 0 && <Clashes draft={draft} />}
        {draft.review.cautions.map((caution) => (
          <Notice key={caution} tone="caution">
            {caution}
          </Notice>
        ))}
        {refusal && <Notice tone="bad">{common.notDone({ cause: refusal })}</Notice>}
        <div class="setup-buttons">
          <output>
            {action.busy ? common.working() : draft.unsaved ? unsaved : <Badge tone="good">{say.allSaved()}</Badge>}
          </output>
          {draft.unsaved && (
            <Button disabled={action.busy} onClick={() => setAsking(true)}>
              {say.discard()}
            </Button>
          )}
          <button type="submit" form={id} class="button primary" disabled={!canSave}>
            {common.save()}
          </button>
        </div>
      </div>
      {isAsking && (
        <Dialog title={say.discardTitle()} onClose={() => setAsking(false)}>
          <p>{unsaved}</p>
          <div class="row end">
            <Button onClick={() => setAsking(false)}>{common.cancel()}</Button>
            <Button kind="danger" onClick={draft.discard}>
              {say.discard()}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
