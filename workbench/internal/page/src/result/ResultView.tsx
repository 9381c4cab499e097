import "./result.css";
import { useAnswer } from "../core/hooks";
import { campaignProblem, revision } from "../core/session";
import { ToSetup } from "../shell/ToSetup";
import { viewNames } from "../shell/words";
import { Card, Empty } from "../ui/Card";
import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import { Answer } from "./Answer";
import { Missing } from "./Missing";
import { Report } from "./Report";
import { Series } from "./Series";
import { Calculation, Folded, Tables } from "./Tables";
import { say } from "./words";

export function ResultView() {
  const { reply: summary, problem } = useAnswer("result", {}, revision.value);
  if (problem) {
    return (
      <Empty whole icon="result" title={say.noResult()}>
        {/* The shell tells what is wrong with the campaign itself. */}
        {!campaignProblem.value && <Notice tone="caution">{problem}</Notice>}
        <ToSetup />
      </Empty>
    );
  }
  if (!summary) return <p class="page muted">{common.working()}</p>;
  const { requirements, information, performance, predictions, uncertainty } = summary;
  const calculated = summary.loads.filter((load) => load.calculation.length > 0);
  return (
    <div class="page">
      <h1 class="unseen">{viewNames.result()}</h1>
      <Answer summary={summary} />
      <Missing summary={summary} />
      <Report />
      {requirements.length > 0 && (
        <Card title={say.requirements()} id="result-requirements">
          <Tables tables={requirements} judged />
        </Card>
      )}
      {information.length > 0 && (
        <Card title={say.information()} id="result-information">
          <Tables tables={information} />
        </Card>
      )}
      <div class="result-all-series">
        {summary.series.map((series) => (
          <Series key={series.result.id} series={series} />
        ))}
      </div>
      {calculated.length + performance.length + predictions.length + uncertainty.length > 0 && (
        <Card title={say.behind()} id="result-behind">
          {calculated.map(({ id, calculation }) => (
            <Calculation key={id} title={say.loadCalculation({ load: id })} lines={calculation} />
          ))}
          <Folded title={say.performance()} tables={performance} />
          <Folded title={say.prediction()} tables={predictions} />
          <Folded title={say.uncertainty()} tables={uncertainty} />
        </Card>
      )}
    </div>
  );
}
