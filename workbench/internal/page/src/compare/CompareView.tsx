import "./compare.css";
import { useAnswer } from "../core/hooks";
import { revision } from "../core/session";
import type { comparison } from "../core/types";
import { viewNames } from "../shell/words";
import { Card, Empty } from "../ui/Card";
import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import { Choice, chosenOf, looks } from "./Choice";
import { Files } from "./Files";
import { Section } from "./Section";
import { Remarks, Rows } from "./Tables";
import { say } from "./words";

export function CompareView() {
  const when = [looks.value, revision.value];
  const listed = useAnswer("compare/list", {}, when);
  const names = chosenOf(listed.reply?.candidates ?? []);
  const { reply, problem, loading } = useAnswer("compare/show", names.length > 1 ? { names } : undefined, when);
  if (listed.problem) {
    return (
      <Empty whole icon="compare" title={viewNames.compare()}>
        <Notice tone="bad">{listed.problem}</Notice>
      </Empty>
    );
  }
  if (!listed.reply) return <p class="page muted">{common.working()}</p>;
  return (
    <div class="page">
      <h1 class="unseen">{viewNames.compare()}</h1>
      <Choice listing={listed.reply} names={names} />
      <output class="muted compare-working">{loading && say.comparing()}</output>
      {problem && !loading && <Notice tone="bad">{problem}</Notice>}
      {/* The last comparison holds its place while the next is made, but must not be read as that one. */}
      {reply && (
        <div class={loading ? "compare-result compare-stale" : "compare-result"} inert={loading}>
          <Result text={reply} names={names} />
        </div>
      )}
    </div>
  );
}

function Result({ text, names }: { text: comparison.Text; names: string[] }) {
  const tone = text.differs || text.sections.length === 0 ? "caution" : "info";
  return (
    <>
      <Card title={text.campaigns.title} id="compare-answer">
        {text.stamp && <Notice tone="caution">{text.stamp}</Notice>}
        <Notice tone={tone}>
          <strong>{text.answer}</strong>
        </Notice>
        <Remarks remarks={text.remarks} />
        <Rows table={text.campaigns} />
        <Files names={names} reference={text.names[0] ?? ""} />
      </Card>
      {text.sections.map((section) => (
        <Section key={section.table.title} section={section} names={text.names} />
      ))}
      {[text.loads, text.settings, text.unmatched].map(
        (table) =>
          (table.rows.length > 0 || table.note) && (
            <Card key={table.title} title={table.title}>
              <Rows table={table} />
            </Card>
          ),
      )}
      {text.method.length > 0 && (
        <Card title={say.method()}>
          {text.method.map((paragraph) => (
            <p key={paragraph}>{paragraph}</p>
          ))}
        </Card>
      )}
    </>
  );
}
