import { useEffect, useRef } from "preact/hooks";
import { detail, go, link } from "../core/place";
import { History } from "../editing/History";
import { Proposal } from "../programme/Proposal";
import { TrackProfile } from "../programme/TrackProfile";
import { TypedResults } from "../programme/TypedResults";
import { leadInto } from "../shell/focus";
import { viewNames } from "../shell/words";
import { Card, Empty } from "../ui/Card";
import { Icon } from "../ui/Icon";
import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import { type Draft, useDraft } from "./draft";
import { Body } from "./Group";
import { reveal, revealSoon } from "./reveal";
import { Saving } from "./Saving";
import { isUnsaved, type Section, Sections, sectionsOf } from "./sections";
import { entriesOf, isSame, isWithin } from "./tree";
import { say } from "./words";

function showField(field: string): void {
  go("setup", { field });
  revealSoon(field);
}

/** Says why the saved settings give no result, and leads to the first field at fault. */
function Invalid({ draft }: { draft: Draft }) {
  const first = draft.review.problems[0];
  if (draft.settings.problem === "" || (!first && draft.unsaved)) return null;
  return (
    <Notice tone={draft.settings.unfinished ? "info" : "caution"}>
      <div class="row apart">
        <span>
          {draft.settings.unfinished ? say.unfinished() : say.invalid()} {!first?.path && draft.settings.problem}
        </span>
        {first?.path && (
          <button type="button" class="button" onClick={() => showField(first.path)}>
            {say.show()}
          </button>
        )}
      </div>
    </Notice>
  );
}

const Onward = ({ to }: { to: Section | undefined }) => (
  <div class="row end">
    <a class="button" href={to ? link("setup", { section: to.id }) : link("rig")}>
      {say.next({ name: to?.label ?? viewNames.rig() })}
      <Icon name="next" />
    </a>
  </div>
);

/** What a section has beside its form. Each saves by itself. */
function Companion({ draft, section }: { draft: Draft; section: string }) {
  const isAhead = ["vehicle", "load", "series"].some((name) => !isSame(draft.start[name], draft.values[name]));
  const saveFirst = isAhead && <Notice tone="info">{say.saveFirst()}</Notice>;
  switch (section) {
    case "load":
    case "series":
      return (
        <div class="stack">
          {saveFirst}
          <Proposal />
        </div>
      );
    case "typed":
      return (
        <div class="stack" data-path="typed">
          {saveFirst}
          <TypedResults />
        </div>
      );
    case "track":
      return (
        <div data-path="track.profile" data-leads>
          <TrackProfile />
        </div>
      );
    case "history":
      return <History />;
    case "logger":
      return <a href={link("rig")}>{say.toRig()}</a>;
  }
  return null;
}

function Forms({ draft }: { draft: Draft }) {
  const all = sectionsOf(draft);
  const field = detail("field");
  const holdsField = ({ names }: Section) => names.some((name) => isWithin(field, name));
  const shown = all.find(holdsField) ?? all.find(({ id }) => id === (detail("section") || "vehicle")) ?? all[0];
  useEffect(() => (field ? reveal(field) : scrollTo(0, 0)), [field, shown?.id]);
  const main = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (main.current && !field) leadInto(main.current);
  }, [shown?.id]);
  if (!shown) return null;
  const names = all.filter((section) => isUnsaved(draft, section)).map(({ label }) => label);
  const unsaved = names.length > 0 ? say.unsavedIn({ names: names.join(", ") }) : say.unsaved();
  // With no load state yet, the proposal is the quickest way to begin.
  const leads = shown.id === "load" && entriesOf(draft.start.load).length === 0;
  const shared = ["load", "series", "track"].find((id) => id === shown.id);
  const companion = <Companion draft={draft} section={shown.id} />;
  const before = (
    <>
      <Invalid draft={draft} />
      {leads && companion}
    </>
  );
  const after = (
    <>
      {!leads && companion}
      <Onward to={all[all.indexOf(shown) + 1]} />
    </>
  );
  return (
    <div class="page setup-view">
      <h1 class="unseen">{viewNames.setup()}</h1>
      <Sections draft={draft} all={all} shown={shown} />
      <div class="setup-main" ref={main}>
        <Saving draft={draft} unsaved={unsaved} onProblem={showField} before={before} after={after} shared={shared}>
          {shown.key && (
            <div key={shown.id} data-path={shown.id}>
              <Card title={shown.label}>
                <Body draft={draft} of={shown.key} path={shown.key.name ? [shown.key.name] : []} />
              </Card>
            </div>
          )}
        </Saving>
      </div>
    </div>
  );
}

export function SetupView() {
  const { draft, problem } = useDraft("setup");
  // An empty file has no values either, but can be filled in.
  const cause = draft ? draft.unreadable : problem;
  if (cause) {
    return (
      <Empty icon="caution" title={say.unreadable()}>
        <p>{cause}</p>
        {draft && <p class="muted">{say.useEditor()}</p>}
      </Empty>
    );
  }
  return draft ? <Forms draft={draft} /> : <p class="page muted">{common.working()}</p>;
}
