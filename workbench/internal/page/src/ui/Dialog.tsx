import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./Button";
import { common } from "./words";

type Props = { title: string; onClose: () => void; wide?: boolean; children: ComponentChildren };

/** It is open for as long as it is rendered. Escape closes it, and the focus then returns to where it was. */
export function Dialog({ title, onClose, wide, children }: Props) {
  const node = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = node.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  function cancel(event: Event) {
    // A file picker inside it has a cancel event of its own.
    if (event.target !== node.current) return;
    event.preventDefault();
    onClose();
  }
  return (
    <dialog ref={node} class={wide ? "dialog wide" : "dialog"} aria-labelledby={id} onCancel={cancel}>
      <h2 id={id}>{title}</h2>
      <div class="stack">{children}</div>
      <Button kind="quiet" icon="bad" label={common.close()} onClick={onClose} />
    </dialog>
  );
}
