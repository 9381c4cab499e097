import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { campaignName, link } from "../core/place";
import type { calculating } from "../core/types";
import { Button } from "../ui/Button";
import { Card } from "../ui/Card";
import { Form, Tick } from "../ui/Field";
import { Icon } from "../ui/Icon";
import { NotForOperating, Outcome } from "./Answer";
import { useAsked } from "./asking";
import { blank, change, draftOf, isOfCampaign } from "./drafts";
import { Entry } from "./Entry";
import { type Group, groupOf, questionText } from "./questions";
import { TrainTable } from "./TrainTable";
import { say } from "./words";

/** One calculation: its form, and beside it the answer. */
export function Question({ form, mostBytes }: { form: calculating.Form; mostBytes: number }) {
  const draft = draftOf(form.name);
  const asked = useAsked(form.name, draft);
  const [isInsisted, insist] = useState(false);
  const outcome = useRef<HTMLDivElement>(null);
  const hasCampaign = campaignName.value !== "";
  const fields = form.fields.filter(({ key }) => !isOfCampaign(key) || (hasCampaign && draft.fromCampaign));
  const inputOf = (key: string) => asked.reply?.inputs.find((input) => input.key === key);

  /** An empty field is no error until the person asks for the answer. */
  function problemOf(key: string): string {
    const problems = asked.reply?.problems.filter((p) => p.key === key && (isInsisted || !p.missing));
    return problems?.map(({ said }) => said).join("; ") ?? "";
  }
  const entry = (field: calculating.Field) =>
    field.kind === "file" ? (
      <TrainTable key={field.key} question={form.name} {...{ field, mostBytes }} problem={problemOf(field.key)} />
    ) : (
      <Entry key={field.key} {...{ form, field, asked }} input={inputOf(field.key)} problem={problemOf(field.key)} />
    );
  const inGroup = (group: Group) => fields.filter((field) => groupOf(form, field) === group);
  const isInUse = ({ key }: calculating.Field) =>
    !!draft.values[key] || !!inputOf(key) || !!asked.reply?.problems.some((problem) => problem.key === key);

  function show() {
    insist(true);
    outcome.current?.focus({ preventScroll: true });
    outcome.current?.scrollIntoView({ block: "start" });
  }
  function clear() {
    insist(false);
    change(form.name, { ...blank, fromCampaign: draft.fromCampaign });
  }
  return (
    <>
      <header class="calc-heading">
        <a class="button" href={link("calc")}>
          <Icon name="back" />
          {say.all()}
        </a>
        <h1>{questionText(form)}</h1>
      </header>
      {form.name === "train" && <NotForOperating />}
      <div class="calc-sides" data-question={form.name}>
        <Card title={say.values()} class="calc-form">
          <Form onSubmit={show}>
            {hasCampaign && (
              <div class="calc-campaign">
                <Tick
                  label={say.fromCampaign()}
                  checked={draft.fromCampaign}
                  onChange={(fromCampaign) => change(form.name, { fromCampaign })}
                />
                {draft.fromCampaign && <p class="help">{say.typeOver()}</p>}
                {inGroup("campaign").length > 0 && <div class="fields">{inGroup("campaign").map(entry)}</div>}
              </div>
            )}
            <div class="fields">{inGroup("main").map(entry)}</div>
            {(["rigging", "further"] as const)
              .filter((group) => inGroup(group).length > 0)
              .map((group) => (
                <Folded key={group} title={say[group]()} isInUse={inGroup(group).some(isInUse)}>
                  {inGroup(group).map(entry)}
                </Folded>
              ))}
            <div class="row apart">
              <Button kind="primary" submit>
                {say.show()}
              </Button>
              <Button kind="quiet" icon="remove" onClick={clear}>
                {say.clear()}
              </Button>
            </div>
          </Form>
        </Card>
        <div ref={outcome} class="calc-outcome" tabIndex={-1}>
          <Outcome {...{ form, asked }} onSeek={() => insist(true)} />
        </div>
      </div>
    </>
  );
}

/** It opens by itself once one of its fields matters, and only a person closes it. */
function Folded({ title, isInUse, children }: { title: string; isInUse: boolean; children: ComponentChildren }) {
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (isInUse && details.current) details.current.open = true;
  }, [isInUse]);
  return (
    <details ref={details} class="calc-folded">
      <summary>{title}</summary>
      <div class="fields">{children}</div>
    </details>
  );
}
