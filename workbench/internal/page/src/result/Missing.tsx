import type { summary } from "../core/types";
import { Card } from "../ui/Card";
import { Links, Remarks } from "./Remarks";
import { say } from "./words";

export function Missing({ summary: { tests, inputs, particulars } }: { summary: summary.Summary }) {
  if (tests.length + inputs.length + particulars.length === 0) return null;
  return (
    <Card title={say.missing()} id="result-missing">
      {tests.length > 0 && <h3>{say.tests()}</h3>}
      <Remarks remarks={tests} />
      {inputs.length > 0 && <h3>{say.inputs()}</h3>}
      <Remarks remarks={inputs} />
      {particulars.length > 0 && (
        <>
          <h3>{say.particulars()}</h3>
          <div class="result-particulars">
            <Links links={particulars} />
          </div>
        </>
      )}
    </Card>
  );
}
