import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "./Icon";

type Props = { title?: string; actions?: ComponentChildren; id?: string; class?: string; children: ComponentChildren };

export const Card = ({ title, actions, id, class: more, children }: Props) => (
  <section id={id} class={`card ${more ?? ""}`} aria-label={title}>
    {title && (
      <header>
        <h2>{title}</h2>
        {actions && <div class="row">{actions}</div>}
      </header>
    )}
    {children}
  </section>
);

/** One that is the `whole` view gives the page its heading. */
type EmptyProps = { icon: IconName; title: string; whole?: boolean; children?: ComponentChildren };

/** Stands where there is nothing yet, and says what to do about it. */
export const Empty = ({ icon, title, whole, children }: EmptyProps) => (
  <div class="empty">
    <Icon name={icon} />
    {whole ? <h1>{title}</h1> : <h2>{title}</h2>}
    {children}
  </div>
);

/** Wraps a table, which then scrolls sideways by itself on a narrow screen. */
export const Table = ({ label, children }: { label: string; children: ComponentChildren }) => (
  // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
  <section class="table" aria-label={label} tabIndex={0}>
    <table>{children}</table>
  </section>
);
