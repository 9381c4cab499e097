import { channelName } from "../core/channels";
import { capital, term } from "../core/language";
import { link } from "../core/place";
import { isGuest } from "../core/session";
import type { summary } from "../core/types";
import { Icon } from "../ui/Icon";
import type { Tone } from "../ui/Status";
import { common } from "../ui/words";

const tones: Record<string, Tone> = { note: "info", assumption: "info", missing: "open" };

/** A tablet has no Set-up, and so only reads the name of a field. */
export function Links({ links }: { links: summary.Link[] }) {
  return (
    <span class="result-links">
      {links.map(({ label, field, section, run, series, channel }) => {
        const text = channel ? `${label} (${channelName(channel)})` : label;
        const inSetup = field !== "" || section !== "";
        const href = inSetup ? link("setup", { field, section }) : link("runs", { run, series });
        return (
          <a key={text + href} href={inSetup && isGuest.value ? undefined : href}>
            {text}
          </a>
        );
      })}
    </span>
  );
}

export function Remarks({ remarks, levelled }: { remarks: summary.Remark[]; levelled?: boolean }) {
  if (remarks.length === 0) return null;
  const worded = (text: string) => text.replace(/\b(cylinder|pipe)_bar\b/g, (channel) => channelName(channel));
  return (
    <ul class="findings">
      {remarks.map(({ level, about, text, links }) => (
        <li key={text} class={tones[level] ?? "caution"}>
          <Icon name={tones[level] ?? "caution"} />
          <span>
            {levelled && <strong>{common.labelled({ label: capital(term(level)), text: "" })}</strong>}
            {levelled ? worded(text) : capital(worded(text))}{" "}
            {about.length > 0 && <span class="muted">({about.join(", ")}) </span>}
            <Links links={links} />
          </span>
        </li>
      ))}
    </ul>
  );
}
