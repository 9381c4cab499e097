import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

type Props = { open: boolean; summary: ComponentChildren; path: string; children: ComponentChildren };

/** An entry of a list. `open` is how it begins. Its fields are drawn only while it is open, or typing would lag. */
export function Fold({ open, summary, path, children }: Props) {
  const [isOpen, setOpen] = useState(open);
  return (
    <details
      class="setup-entry"
      open={isOpen}
      data-path={path}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary>{summary}</summary>
      {isOpen && <div class="stack">{children}</div>}
    </details>
  );
}
