import "./calc.css";
import "./answer.css";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { useAnswer } from "../core/hooks";
import { detail, link, replacePlace } from "../core/place";
import type { calculating } from "../core/types";
import { leadInto } from "../shell/focus";
import { viewNames } from "../shell/words";
import { Icon } from "../ui/Icon";
import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import { Question } from "./Question";
import { questionText } from "./questions";
import { say } from "./words";

/** The view opens again where it was left. */
let lastAsked = "";

export function CalcView() {
  const { reply, problem } = useAnswer("calc/forms", {});
  const asked = detail("question");
  const page = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (asked === "" && lastAsked !== "") replacePlace("calc", { question: lastAsked });
  }, []);
  useEffect(() => {
    lastAsked = asked;
    scrollTo(0, 0);
    if (page.current) leadInto(page.current);
  }, [asked]);
  const form = reply?.forms.find(({ name }) => name === asked);
  return (
    <div ref={page} class="page calc-page">
      {reply && form && <Question key={form.name} form={form} mostBytes={reply.most_table_bytes} />}
      {reply && !form && <Questions forms={reply.forms} />}
      {!reply && <h1>{viewNames.calc()}</h1>}
      {!reply && (problem ? <Notice tone="bad">{problem}</Notice> : <p class="muted">{common.working()}</p>)}
    </div>
  );
}

const Questions = ({ forms }: { forms: calculating.Form[] }) => (
  <>
    <header>
      <h1>{say.choose()}</h1>
      <p class="muted">{say.intro()}</p>
    </header>
    <ul class="calc-questions">
      {forms.map((form) => (
        <li key={form.name}>
          <a class="card" href={link("calc", { question: form.name })}>
            <strong>{questionText(form)}</strong>
            <span class="help">{form.title}</span>
            <Icon name="next" />
          </a>
        </li>
      ))}
    </ul>
  </>
);
