import { campaign } from "../core/session";
import type { calculating } from "../core/types";
import { SelectField, TextField } from "../ui/Field";
import type { Asked } from "./asking";
import { draftOf, enter } from "./drafts";
import { helpOf } from "./help";
import { choiceText, shownOf } from "./questions";
import { say } from "./words";

type Props = {
  form: calculating.Form;
  field: calculating.Field;
  asked: Asked;
  /** What the server made of the field, or found for it in the campaign. */
  input: calculating.Input | undefined;
  problem: string;
};

/** Says where a value of the campaign's comes from. */
export const originOf = ({ source }: calculating.Input, isSimulated: boolean): string =>
  isSimulated ? say.originSimulated({ source }) : say.origin({ source });

/** A field. The campaign's value stands in it, marked, until the person types another. */
export function Entry({ form, field, asked, input, problem }: Props) {
  const { values, fromCampaign } = draftOf(form.name);
  const value = values[field.key] ?? "";
  const held = value === "" && fromCampaign && input?.source ? input : undefined;
  const isList = field.kind === "numbers";
  const help = [
    held && `${originOf(held, asked.reply?.simulated ?? false)}.`,
    isList && value !== "" && input && !asked.isStale && say.readAs({ values: input.shown }),
    !held && helpOf(form.name, field.key),
    isList && !held && say.list(),
  ];
  const shared = {
    name: field.key,
    label: field.label,
    help: help.filter(Boolean).join(" "),
    problem,
    value,
    onInput: (typed: string) => enter(form.name, field.key, typed),
  };
  const unset = field.required ? say.pick() : say.notStated();
  const options = optionsOf(field, values.load);
  // A load state or a series may have been renamed since it was chosen.
  if (value !== "" && !options.some(([option]) => option === value)) options.push([value, value]);
  return (
    <div class={held ? "calc-entry calc-held" : "calc-entry"}>
      {field.kind === "choice" || field.kind === "switch" ? (
        <SelectField {...shared} options={[["", held ? shownOf(held) : unset], ...options]} />
      ) : (
        <TextField {...shared} unit={field.unit} placeholder={held?.shown.replace(field.unit, "").trim() ?? ""} />
      )}
    </div>
  );
}

function optionsOf(field: calculating.Field, load: string | undefined): [string, string][] {
  if (field.kind === "switch") {
    return [
      ["yes", say.yes()],
      ["no", say.no()],
    ];
  }
  const inputs = campaign.value?.evaluation.inputs;
  if (field.key === "load") return inputs?.loads.map(({ id }) => [id, id]) ?? [];
  if (field.key === "series") {
    return inputs?.series.filter((series) => !load || series.load === load).map(({ id }) => [id, id]) ?? [];
  }
  return field.choices.map((choice) => [choice, choiceText(choice)]);
}
