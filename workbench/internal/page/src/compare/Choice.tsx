import { signal } from "@preact/signals";
import { campaignName, link } from "../core/place";
import type { comparing } from "../core/types";
import { Button } from "../ui/Button";
import { Card } from "../ui/Card";
import { SelectField, Tick } from "../ui/Field";
import { Badge, Notice } from "../ui/Status";
import { say } from "./words";

/** The reference comes first. Until a person has chosen, the campaign that is open stands for it. */
const chosen = signal<string[] | undefined>(undefined);

/** Counts the times that the folder is to be read anew. */
export const looks = signal(0);

export const chosenOf = (candidates: comparing.Candidate[]): string[] =>
  (chosen.value ?? [campaignName.value]).filter((name) => candidates.some((one) => one.name === name));

function choose(names: string[]) {
  chosen.value = names;
}

const placeOf = ({ name }: comparing.Candidate) => (name === "." ? say.thisFolder() : name);

export function Choice({ listing, names }: { listing: comparing.Listing; names: string[] }) {
  const { candidates, single, partial } = listing;
  const again = (
    <Button icon="undo" onClick={() => looks.value++}>
      {say.lookAgain()}
    </Button>
  );
  const ticked = candidates.filter(({ name }) => names.includes(name));
  return (
    <Card title={say.choose()} actions={again} id="compare-choice">
      {candidates.length > 0 && (
        <ul class="compare-candidates">
          {candidates.map((one) => (
            <li key={one.name}>
              <Tick
                label={<Label one={one} />}
                checked={names.includes(one.name)}
                onChange={(on) => choose(on ? [...names, one.name] : names.filter((name) => name !== one.name))}
              />
            </li>
          ))}
        </ul>
      )}
      {partial && <Notice tone="caution">{say.partial()}</Notice>}
      {single && <Notice tone="info">{say.single()}</Notice>}
      {!single && candidates.length < 2 && (
        <Notice tone="info">
          {say.tooFew()} <a href={link("campaigns")}>{say.toCampaigns()}</a>
        </Notice>
      )}
      {candidates.length > 1 && names.length < 2 && <p class="help">{say.tickTwo()}</p>}
      {names.length > 1 && (
        <div class="fields">
          <SelectField
            label={say.reference()}
            name="reference"
            value={names[0] ?? ""}
            options={ticked.map((one) => [one.name, placeOf(one)] as const)}
            onInput={(first) => choose([first, ...names.filter((name) => name !== first)])}
          />
        </div>
      )}
    </Card>
  );
}

function Label({ one }: { one: comparing.Candidate }) {
  const kind = one.is_report ? say.report({ number: one.number }) : say.campaign();
  return (
    <>
      <strong>{placeOf(one)}</strong> {one.simulated && <Badge tone="caution">{say.simulated()}</Badge>}
      <span class="help compare-about">{[kind.trim(), one.id, one.vehicle].filter(Boolean).join(" · ")}</span>
    </>
  );
}
