import { signal } from "@preact/signals";
import { useRef, useState } from "preact/hooks";
import { term } from "../core/language";
import { figure, moment } from "../core/numbers";
import { campaignName, link, type View } from "../core/place";
import { recordingName } from "../core/session";
import type { campaigns } from "../core/types";
import { Button } from "../ui/Button";
import { Icon } from "../ui/Icon";
import { Badge, toneOf } from "../ui/Status";
import { common } from "../ui/words";
import { useProgress } from "./progress";
import { openStart, titleOf } from "./Start";
import { say } from "./words";

const firstRows = 8;
const query = signal("");

/** Without case or accents, which a hurried search leaves out. */
const folded = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function List({ campaigns, canCopy }: { campaigns: campaigns.Listed[]; canCopy: boolean }) {
  const [showsAll, setShowsAll] = useState(false);
  const isLong = campaigns.length > firstRows;
  const words = isLong ? folded(query.value).split(/\s+/) : [];
  const found = campaigns.filter(({ name, id, vehicle }) =>
    words.every((word) => folded(`${name} ${id} ${vehicle}`).includes(word)),
  );
  // The one that is open is never among those that are folded away.
  found.sort((a, b) => Number(b.name === campaignName.value) - Number(a.name === campaignName.value));
  const shown = showsAll ? found : found.slice(0, firstRows);
  return (
    <section class="card campaigns-list">
      {isLong && (
        <input
          type="search"
          aria-label={say.search()}
          placeholder={say.search()}
          value={query.value}
          onInput={(event) => {
            query.value = event.currentTarget.value;
          }}
        />
      )}
      <ul>
        {shown.map((listed) => (
          <Row key={listed.name} listed={listed} canCopy={canCopy} />
        ))}
      </ul>
      {found.length === 0 && <p class="muted">{say.noMatch()}</p>}
      {shown.length < found.length && (
        <Button kind="quiet" onClick={() => setShowsAll(true)}>
          {say.showAll({ count: figure(found.length) })}
        </Button>
      )}
    </section>
  );
}

/** The view in which its work goes on. */
function viewFor(listed: campaigns.Listed): View {
  if (listed.name === recordingName.value) return "track";
  return listed.has_runs && !listed.problem ? "runs" : "setup";
}

function Row({ listed, canCopy }: { listed: campaigns.Listed; canCopy: boolean }) {
  const row = useRef<HTMLLIElement>(null);
  const progress = useProgress(listed, row);
  const title = titleOf(listed);
  const problem = listed.problem || progress?.problem;
  const isCurrent = listed.name === campaignName.value;
  const facts = [
    progress && !problem && say.runs({ count: figure(progress.runs) }),
    say.changed({ time: moment(new Date(listed.changed)) }),
  ];
  return (
    <li ref={row} aria-current={isCurrent}>
      <div class="campaigns-name">
        <a href={link(viewFor(listed), { campaign: listed.name })}>{title}</a>
        {(listed.simulated || progress?.simulated) && <span class="campaigns-tag">{say.simulated()}</span>}
        {isCurrent && <span class="campaigns-tag is-current">{say.current()}</span>}
        <p>{listed.vehicle}</p>
        {![title, "."].includes(listed.name) && <p class="help">{say.folder({ folder: listed.name })}</p>}
      </div>
      <div class="campaigns-state">
        <div class="row">
          <State listed={listed} progress={progress} />
        </div>
        <p class="help">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      {canCopy && !listed.problem && (
        <button
          type="button"
          class="button quiet campaigns-copy"
          aria-label={say.copyOf({ name: title })}
          onClick={() => openStart(listed.name)}
        >
          <Icon name="copy" />
          <span>{say.copy()}</span>
        </button>
      )}
      {problem && <p class="problem">{problem}</p>}
    </li>
  );
}

function State({ listed, progress }: { listed: campaigns.Listed; progress: campaigns.Progress | undefined }) {
  if (listed.name === recordingName.value) return <Badge tone="open">{say.recording()}</Badge>;
  if (listed.problem) return <Badge tone="bad">{say.broken()}</Badge>;
  if (listed.unfinished) return <Badge tone="plain">{say.unfinished()}</Badge>;
  if (!listed.has_runs) return <Badge tone="plain">{say.noRuns()}</Badge>;
  if (!progress) return <Badge tone="plain">{say.hasRuns()}</Badge>;
  if (progress.problem) return <Badge tone="bad">{say.noResult()}</Badge>;
  const { complete, verdict, interrupted, accepted, series } = progress;
  return (
    <>
      {complete ? (
        <Badge tone="good">{say.complete()}</Badge>
      ) : (
        <Badge tone="open">{say.accepted({ done: figure(accepted), all: figure(series) })}</Badge>
      )}
      {interrupted > 0 && <Badge tone="bad">{say.interrupted()}</Badge>}
      {verdict && (
        <Badge tone={toneOf(verdict)}>
          {common.labelled({ label: say.requirements(), text: term(verdict).toLowerCase() })}
        </Badge>
      )}
    </>
  );
}
