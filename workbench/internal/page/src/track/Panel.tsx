import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { figure } from "../core/numbers";
import { Dialog } from "../ui/Dialog";
import { Icon, type IconName } from "../ui/Icon";
import type { Tone } from "../ui/Status";
import { say } from "./words";

/** Hides each line that has no room, since half a figure reads as another, and counts them. */
function useFitting(node: RefObject<HTMLElement | null>): number {
  const [cut, setCut] = useState(0);
  useLayoutEffect(() => {
    const box = node.current;
    if (!box) return;
    const fit = () => {
      const bottom = box.getBoundingClientRect().bottom + 1;
      const lines = [...box.children].map((line) => [line, line.getBoundingClientRect().bottom > bottom] as const);
      for (const [line, isCut] of lines) line.toggleAttribute("data-cut", isCut);
      setCut(lines.filter(([, isCut]) => isCut).length);
    };
    const [sizes, texts] = [new ResizeObserver(fit), new MutationObserver(fit)];
    sizes.observe(box);
    texts.observe(box, { childList: true, characterData: true, subtree: true });
    return () => {
      sizes.disconnect();
      texts.disconnect();
    };
  }, []);
  return cut;
}

type Props = {
  id: string;
  title: string;
  class?: string;
  head?: ComponentChildren;
  actions?: ComponentChildren;
  /** Stands in the dialog in place of the lines. */
  inFull?: ComponentChildren;
  /** The lines, with the one that matters most first. */
  children: ComponentChildren;
};

/** A part of the screen. It shows the lines that it has room for, says how many are left, and has all in a dialog. */
export function Panel({ id, title, class: more, head, actions, inFull, children }: Props) {
  const lines = useRef<HTMLDivElement>(null);
  const cut = useFitting(lines);
  const [isOpen, setOpen] = useState(false);
  const label = cut > 0 ? say.showMore({ title, count: figure(cut) }) : say.showAll({ title });
  return (
    <section id={id} class={`track-panel track-${id} ${more ?? ""}`} aria-label={title}>
      {head && <header>{head}</header>}
      <div class="track-lines" ref={lines}>
        {children}
      </div>
      {actions && <footer>{actions}</footer>}
      <button
        type="button"
        class={cut > 0 ? "button track-more" : "button track-more quiet"}
        aria-label={label}
        title={label}
        onClick={() => setOpen(true)}
      >
        {cut > 0 ? `+${figure(cut)}` : <Icon name="expand" />}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          {inFull ?? children}
        </Dialog>
      )}
    </section>
  );
}

type LineProps = { tone: Tone; icon?: IconName; id?: string; children: ComponentChildren };

/** A line with the sign of its tone. */
export const Line = ({ tone, icon, id, children }: LineProps) => (
  <p id={id} class={`track-line ${tone}`}>
    <Icon name={icon ?? tone} />
    <span>{children}</span>
  </p>
);
