import "./programme.css";
import { useRef } from "preact/hooks";
import { address, ask, refusalOf } from "../core/api";
import { useAction, useAnswer } from "../core/hooks";
import { revision } from "../core/session";
import type { Calls, programme } from "../core/types";
import { saveSettings } from "../editing/settings";
import { Button, Segments } from "../ui/Button";
import { Card } from "../ui/Card";
import { Notice, Outcome } from "../ui/Status";
import { common } from "../ui/words";
import { drafts } from "./drafts";
import { Grid } from "./Grid";
import { PasteButton } from "./Paste";
import { ProfileChart } from "./ProfileChart";
import { type Column, isFilled, overlaid, type Row, withSpare } from "./rows";
import { say } from "./words";

/** A file, or pasted text with a header. It is saved as it came. */
type Whole = { name: string; content: Blob; profile: programme.Profile };
type Draft = { isTyping: boolean; column: string; rows: Row[]; strict: boolean; whole: Whole | undefined };

/** More than the server takes, so that it is the one to refuse. */
const mostBytes = 9 << 20;

const blank = (): Draft => ({
  isTyping: false,
  column: "gradient_permille",
  rows: [],
  strict: false,
  whole: undefined,
});
const draftOf = drafts(blank);

async function send<Route extends "profile/read" | "profile/store">(route: Route, name: string, body: Blob) {
  const response = await fetch(address(route, { name }), { method: "POST", body });
  if (!response.ok) throw refusalOf(await response.text());
  return (await response.json()) as Calls[Route]["reply"];
}

/** A new file and a change of the settings, so that a figure which moves is shown and has its reason. */
async function adopt(name: string, content: Blob): Promise<boolean> {
  const stored = await send("profile/store", name, content);
  try {
    return await saveSettings([
      { path: ["track", "gradient_permille"], value: null },
      { path: ["track", "profile"], value: stored.file },
    ]);
  } finally {
    // The server keeps a file that the settings name.
    await ask("profile/discard", stored).catch(() => undefined);
  }
}

export function TrackProfile() {
  const draft = draftOf();
  const update = (part: Partial<Draft>) => {
    draft.value = { ...draft.value, ...part };
  };
  const action = useAction();
  const picker = useRef<HTMLInputElement>(null);
  const { isTyping, column, strict, whole } = draft.value;
  const rows = withSpare(draft.value.rows);
  const points = { column, rows: rows.filter(isFilled) };
  const places = rows.flatMap((row, i) => (isFilled(row) ? [i] : []));
  const current = useAnswer("profile/current", {}, revision.value);
  const checked = useAnswer("profile/check", isTyping && points.rows.length > 0 ? points : undefined);
  const faults = (checked.reply?.faults ?? []).map((fault) => ({ ...fault, row: places[fault.row] ?? -1 }));
  const isDraft = isTyping || whole !== undefined;
  const profile = whole?.profile ?? (isTyping ? checked.reply?.profile : current.reply);
  const columns: Column[] = [
    { key: "position_m", label: say.position(), unit: "m" },
    column === "height_m"
      ? { key: column, label: say.height(), unit: "m" }
      : { key: column, label: say.gradient(), unit: "mm/m" },
  ];

  async function read(name: string, source: Blob) {
    // A copy, so that what is saved is what was shown, even if the file changes.
    const content = new Blob([await source.slice(0, mostBytes).arrayBuffer()]);
    update({ whole: { name, content, profile: await send("profile/read", name, content) }, isTyping: false });
  }

  async function paste(text: string, row: number, at: number) {
    const hasHeader = /\p{L}/u.test(text.trim().split("\n")[0] ?? "");
    if (hasHeader) return read("", new Blob([text]));
    const pasted = await ask("programme/paste", { text, columns: columns.slice(at).map(({ key }) => key) });
    update({ rows: overlaid(rows, row, pasted.rows), isTyping: true, strict: true, whole: undefined });
  }

  async function typed(): Promise<Blob> {
    update({ strict: true });
    const { text } = await ask("profile/check", points);
    if (text === "") throw new Error(say.mendFirst());
    return new Blob([text]);
  }

  async function save() {
    if (!(await adopt(whole?.name ?? "", whole?.content ?? (await typed())))) return "";
    draft.value = blank();
    return common.saved();
  }

  function pick(input: HTMLInputElement) {
    const file = input.files?.[0];
    if (file) action.run(() => read(file.name, file));
    input.value = "";
  }

  const kinds = [
    ["gradient_permille", say.gradients()],
    ["height_m", say.heights()],
  ] as const;
  const switched = (to: string) => rows.map((row) => ({ position_m: row.position_m ?? "", [to]: row[column] ?? "" }));
  return (
    <Card title={say.profileTitle()} id="track-profile">
      <p class="muted">{say.profileIntro()}</p>
      {!isDraft && current.problem && <Notice tone="bad">{current.problem}</Notice>}
      {isDraft && <h3>{whole?.name ? common.labelled({ label: say.unsaved(), text: whole.name }) : say.unsaved()}</h3>}
      <div class="columns">
        {isTyping && (
          <div class="stack">
            <Segments<string>
              label={say.profileKind()}
              options={kinds}
              value={column}
              onChange={(to) => update({ column: to, rows: switched(to) })}
            />
            <p class="help">{column === "height_m" ? say.heightsHelp() : say.gradientsHelp()}</p>
            <Grid
              label={say.profileTitle()}
              {...{ columns, rows, faults, strict }}
              onChange={(next) => update({ rows: next, strict: false })}
              onPaste={(...where) => action.run(() => paste(...where))}
            />
            {checked.problem && <Notice tone="bad">{checked.problem}</Notice>}
          </div>
        )}
        {profile && <ProfileChart profile={profile} />}
      </div>
      <div class="row">
        {isDraft && (
          <Button kind="primary" disabled={!whole && points.rows.length === 0} onClick={() => action.run(save)}>
            {say.useProfile()}
          </Button>
        )}
        {isDraft && <Button onClick={() => update(blank())}>{common.cancel()}</Button>}
        {!isDraft && (
          <Button icon="edit" onClick={() => update({ isTyping: true })}>
            {say.typeProfile()}
          </Button>
        )}
        <PasteButton
          help={say.pasteProfile({ columns: columns.map(({ label, unit }) => `${label} (${unit})`).join(", ") })}
          take={(text) => paste(text, rows.length - 1, 0)}
        />
        <Button icon="campaigns" onClick={() => picker.current?.click()}>
          {say.pickFile()}
        </Button>
        <input ref={picker} type="file" name="profile-file" hidden onChange={(event) => pick(event.currentTarget)} />
      </div>
      <Outcome action={action} />
    </Card>
  );
}
