// The field of one key, drawn from its description.
import { capital } from "../core/language";
import { decimal } from "../core/numbers";
import { Button } from "../ui/Button";
import { Field } from "../ui/Field";
import { Icon } from "../ui/Icon";
import { ChannelChoice, Day, Line, Lines, type Option, Select, type Wiring } from "./controls";
import type { Draft } from "./draft";
import { NamedFile } from "./NamedFile";
import { PlotChannels } from "./PlotChannels";
import { revealSoon } from "./reveal";
import { entriesOf, isBlank, type Key, listOf, nameMark, type Path, textOf, valueAt } from "./tree";
import { say } from "./words";

export type Placed = { draft: Draft; of: Key; path: Path };

export const problemAt = (draft: Draft, path: Path): string =>
  draft.problems.find((problem) => problem.path === path.join("."))?.message ?? "";

/** A key's choices in words, or the entries that it may refer to. */
export function optionsOf(draft: Draft, key: Key): Option[] {
  if (key.refers) {
    return entriesOf(draft.values[key.refers]).map((one) => [textOf(one[nameMark]), textOf(one.id) || say.unnamed()]);
  }
  // A symbol or a name, such as a_e or int16, keeps its case.
  const inWords = (label: string) => (/^\p{L}{3,}(?![\p{L}\d])/u.test(label) ? capital(label) : label);
  return key.choices.map(({ value, label, unit }) => [value, inWords(label) + (unit && ` (${unit})`)]);
}

function hintOf({ kind, example, default: usual }: Key): string {
  const shown = (text: string) => (kind.startsWith("number") ? decimal(text) : text);
  if (usual) return say.usual({ value: shown(usual) });
  return example && say.example({ value: shown(example) });
}

/** The decimal keypad of a tablet has no minus. */
const isUnsigned = ({ kind, range }: Key) => ["number", "numbers", "whole"].includes(kind) && (range?.[0] ?? -1) >= 0;

function Single({ draft, of: key, path, wiring }: Placed & { wiring: Wiring }) {
  const value = textOf(valueAt(draft.values, path));
  const props = { wiring, value, onInput: (text: string) => draft.set(path, text) };
  if (key.kind === "flag") {
    const options: Option[] = [
      ["", say.unstated()],
      ["true", say.yes()],
      ["false", say.no()],
    ];
    return <Select {...props} options={options} onInput={(is) => draft.set(path, is ? is === "true" : undefined)} />;
  }
  if (key.refers || key.choices.length > 0) {
    const options = optionsOf(draft, key);
    const usual = options.find(([option]) => option === key.default)?.[1];
    const none = usual ? say.usual({ value: usual }) : key.need === "needed" ? say.choose() : say.unstated();
    const others = options.filter(([option]) => option !== key.default || option === value);
    return <Select {...props} options={[["", none], ...others]} />;
  }
  if (key.kind === "date") return <Day {...props} label={key.label} />;
  if (key.kind === "channel") return <ChannelChoice {...props} />;
  if (key.kind === "channels") return <ChannelChoice {...props} also={["time_s", "-"]} />;
  // A one-line field would drop the line breaks of a text that has some.
  if (key.kind === "prose" || value.includes("\n")) return <Lines {...props} />;
  return <Line {...props} hint={key.kind === "numbers" ? "" : hintOf(key)} numeric={isUnsigned(key)} />;
}

/** A list of values. One of choices is added to from those that are left. */
function Several({ draft, of: key, path, wiring }: Placed & { wiring: Wiring }) {
  const values = listOf(valueAt(draft.values, path));
  const options = optionsOf(draft, key);
  const left = options.filter(([option]) => !values.includes(option));
  function add() {
    draft.set(path, [...values, ""]);
    revealSoon([...path, values.length].join("."));
  }
  function remove(at: Path) {
    draft.set(at, undefined);
    revealSoon(path.join("."));
  }
  return (
    <div class={`setup-several setup-${key.kind}`}>
      {values.map((value, i) => {
        const at = [...path, String(i)];
        const chosen = options.find(([option]) => option === value)?.[1] ?? textOf(value);
        const name = options.length > 0 ? chosen : `${key.label} ${i + 1}`;
        return (
          <div key={at.join()} class="setup-one" data-path={at.join(".")}>
            {key.kind === "channels" && <span class="muted">{i + 1}</span>}
            {options.length > 0 ? (
              <span class="setup-chosen">{chosen}</span>
            ) : (
              <Single draft={draft} of={key} path={at} wiring={{ "aria-label": name }} />
            )}
            <Button kind="quiet" icon="bad" label={say.removeOne({ name })} onClick={() => remove(at)} />
          </div>
        );
      })}
      {options.length > 0 ? (
        <Select
          wiring={wiring}
          value=""
          options={[["", say.addChoice()], ...left]}
          onInput={(chosen) => draft.set(path, [...values, chosen])}
        />
      ) : (
        <button
          id={wiring.id}
          aria-describedby={wiring["aria-describedby"]}
          type="button"
          class="button"
          onClick={add}
        >
          <Icon name="add" />
          {say.add()}
        </button>
      )}
    </div>
  );
}

function Pair({ draft, of: key, path, wiring }: Placed & { wiring: Wiring }) {
  const [first = "", second = ""] = listOf(valueAt(draft.values, path));
  const set = (...both: unknown[]) => draft.set(path, both.every((one) => one === "") ? undefined : both);
  const other = { "aria-label": `${key.label} 2`, "aria-invalid": !!wiring["aria-invalid"] };
  return (
    <span class="setup-pair">
      <Line wiring={wiring} value={textOf(first)} hint="" onInput={(text) => set(text, second)} />…
      <Line wiring={other} value={textOf(second)} hint="" onInput={(text) => set(first, text)} />
    </span>
  );
}

function Ticked({ draft, of: key, path, help }: Placed & { help: string }) {
  const [usual, problem] = [key.default === "true", problemAt(draft, path)];
  const tick = (checked: boolean) =>
    draft.set(path, checked === usual && valueAt(draft.start, path) !== usual ? undefined : checked);
  return (
    <div class="field setup-ticked">
      <label class="tick">
        <input
          type="checkbox"
          name={path.join(".")}
          checked={(valueAt(draft.values, path) ?? usual) === true}
          onChange={(event) => tick(event.currentTarget.checked)}
        />
        <span>{key.label}</span>
      </label>
      {problem && (
        <p class="problem" role="alert">
          <Icon name="bad" />
          {problem}
        </p>
      )}
      {help && <p class="help">{help}</p>}
    </div>
  );
}

function ownControl(key: Key, dotted: string) {
  if (key.file) return NamedFile;
  return dotted === "report.plot_channels" ? PlotChannels : undefined;
}

/** `locked` is why it cannot be changed, and `unused` says that its condition does not hold. */
export function Setting(props: Placed & { unused: boolean; locked: string }) {
  const { draft, of: key, path, unused, locked } = props;
  const dotted = path.join(".");
  const help = locked || (unused ? say.unused() : key.help);
  const isPair = key.pair && listOf(valueAt(draft.values, path)).length <= 2;
  const isList = key.kind.endsWith("s") && !isPair;
  const isWide = isList || key.file === "phrases" || dotted === "report.conclusion";
  const isMissing = draft.missing.includes(dotted) && isBlank(valueAt(draft.values, path));
  const isNeeded = key.need === "needed" && !unused;
  const Control = ownControl(key, dotted) ?? (isPair ? Pair : isList ? Several : Single);
  const label = isList && key.unit ? `${key.label} (${key.unit})` : key.label;
  return (
    <div class={`setup-setting${isWide ? " setup-wide" : ""}${isMissing ? " setup-missing" : ""}`} data-path={dotted}>
      {key.kind === "flag" && key.default ? (
        <Ticked {...props} help={help} />
      ) : (
        <Field label={label} name={dotted} unit={isList ? "" : key.unit} help={help} problem={problemAt(draft, path)}>
          {(wiring) => <Control {...props} wiring={{ ...wiring, "aria-required": isNeeded, disabled: !!locked }} />}
        </Field>
      )}
      {isMissing && <span class="setup-flag">{isNeeded ? capital(say.needed()) : say.missing()}</span>}
    </div>
  );
}
