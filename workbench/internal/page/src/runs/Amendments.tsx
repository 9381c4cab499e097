import { useState } from "preact/hooks";
import { term } from "../core/language";
import { figure, moment, quantity } from "../core/numbers";
import { link } from "../core/place";
import { campaign } from "../core/session";
import type { campaign as folder } from "../core/types";
import { Empty, Table } from "../ui/Card";
import { Tick } from "../ui/Field";
import { common } from "../ui/words";
import { fieldNames, recorded } from "./amendWords";
import { checkName } from "./Checks";
import { chosenRuns } from "./choice";
import { sourceName } from "./Decisions";
import { signed } from "./evidence";
import { numberLabels, numberUnits } from "./numbers";

const labels = new Map(Object.entries({ ...fieldNames, ...numberLabels }));
const units = new Map(
  Object.entries({
    ...numberUnits,
    zero_bar: "bar",
    standing_filling_s: "s",
    standing_release_s: "s",
    trigger_s: "s",
  }),
);

function inWords(field: string, value: string): string {
  const unit = units.get(field);
  if (value === "") return "";
  if (unit) return quantity(Number(Number(value).toFixed(4)), undefined, unit);
  if (field === "overrule") return checkName(value);
  if (field === "trust") return sourceName(value);
  return ["standing", "direction", "rail"].includes(field) ? term(value) : value;
}

/** A trigger's time counts from 1970 or from a file's start, so its move says more. */
function changeOf({ field, old, new: value }: folder.Amendment, figures: string[] = []): [string, string] {
  if (field === "trigger_s" && value) return ["", recorded.by({ shift: signed(Number(value) - Number(old), 3, "s") })];
  const withFigures = (text: string, i: number) => [text, figures[i]].filter(Boolean).join(": ");
  const before = field === "trigger_s" ? "" : inWords(field, old);
  return [withFigures(before, 0), withFigures(inWords(field, value), 1) || recorded.withdrawn()];
}

const kinds = ["correction", "first-value", "routine", "standing-result"] as const;

const ToSettings = () => <a href={link("setup", { section: "history" })}>{recorded.settings()}</a>;

export function Amendments() {
  const [chosenOnly, setChosenOnly] = useState(false);
  const all = [...(campaign.value?.evaluation.amendments ?? []).entries()].toReversed();
  if (all.length === 0) {
    return (
      <Empty icon="edit" title={recorded.none()}>
        <p>{recorded.about()}</p>
        <ToSettings />
      </Empty>
    );
  }
  const listed = all.filter(([, a]) => !chosenOnly || chosenRuns.value.some((run) => run.key === a.run));
  return (
    <div class="runs-sheet runs-record">
      <div class="row apart">
        <h2>{recorded.title()}</h2>
        <Tick label={recorded.chosenOnly()} checked={chosenOnly} onChange={setChosenOnly} />
      </div>
      {!listed.some(([, a]) => a.kind === "correction") && <p class="muted">{recorded.noCorrection()}</p>}
      {kinds.map((kind) => (
        <Listed key={kind} title={recorded[kind]()} listed={listed.filter(([, a]) => a.kind === kind)} />
      ))}
      <p>
        <ToSettings />
      </p>
    </div>
  );
}

/** The recorder's reason for a standing test holds only its Unix times, which the first column says better. */
const reasonOf = (a: folder.Amendment) =>
  a.kind === "standing-result" && /\d{9}/.test(a.reason) ? (a.reason.match(/^\p{Lu}{4,}/u)?.[0] ?? "") : a.reason;

function Listed({ title, listed }: { title: string; listed: [number, folder.Amendment][] }) {
  if (listed.length === 0) return null;
  const heads = [recorded.when, recorded.of, recorded.what, recorded.old, recorded.new, common.reason];
  return (
    <>
      <h3>{title}</h3>
      <Table label={title}>
        <thead>
          <tr>
            {heads.map((head) => (
              <th key={head()}>{head()}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {listed.map(([i, a]) => {
            const [before, after] = changeOf(a, campaign.value?.rereadings[i]);
            return (
              <tr key={i}>
                <td>
                  <time>{moment(new Date(a.time))}</time> <span class="muted">{a.author}</span>
                </td>
                <th scope="row">{a.run.includes("_bar") ? sourceName(a.run) : a.run}</th>
                <td>{labels.get(a.field)?.() ?? a.field}</td>
                <td data-head={recorded.old()}>{before || figure(null)}</td>
                <td data-head={recorded.new()}>{after}</td>
                <td data-head={common.reason()}>{reasonOf(a)}</td>
              </tr>
            );
          })}
        </tbody>
      </Table>
    </>
  );
}
