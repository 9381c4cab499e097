import { signal } from "@preact/signals";
import { address, ask, causeOf } from "../core/api";
import { useAnswer } from "../core/hooks";
import { type Language, language, languageNames, languages } from "../core/language";
import { moment } from "../core/numbers";
import { campaignName } from "../core/place";
import { revision } from "../core/session";
import type { result } from "../core/types";
import { Button, Segments } from "../ui/Button";
import { Card } from "../ui/Card";
import { Icon } from "../ui/Icon";
import { Badge, Notice } from "../ui/Status";
import { common } from "../ui/words";
import { say } from "./words";

// A report goes on being made during a visit to another view.
const chosen = signal<Language | undefined>(undefined);
const job = signal({ campaign: "", busy: false, problem: "", ended: 0 });
const isReading = signal(false);

async function make(inLanguage: Language) {
  const started = { ...job.value, campaign: campaignName.value, problem: "" };
  job.value = { ...started, busy: true };
  const problem = await ask("report/make", { language: inLanguage }).then(() => "", causeOf);
  job.value = { ...started, problem, ended: started.ended + 1 };
}

export function Report() {
  const inLanguage = chosen.value ?? language.value;
  const { busy, ended, campaign, problem } = job.value;
  const listed = useAnswer("report/list", {}, ended);
  const report = listed.reply?.find((made) => made.language === inLanguage);
  const isCurrent = report?.revision === revision.value;
  const isWaiting = busy || listed.loading;
  return (
    <Card title={say.report()} id="result-report">
      <div class="row">
        <Segments<Language>
          label={say.reportLanguage()}
          options={languages.map((code) => [code, languageNames[code]] as const)}
          value={inLanguage}
          onChange={(code) => {
            chosen.value = code;
          }}
        />
        {!isCurrent && (
          <Button kind="primary" icon="result" disabled={isWaiting} onClick={() => make(inLanguage)}>
            {report ? say.makeAgain() : say.make()}
          </Button>
        )}
        <output class="muted">
          {busy && say.making()}
          {!busy && report && isCurrent && say.made({ time: moment(new Date(report.made)) })}
        </output>
        {isCurrent && report.draft && <Badge tone="caution">{say.draft()}</Badge>}
      </div>
      {problem && campaign === campaignName.value && <Notice tone="bad">{common.notDone({ cause: problem })}</Notice>}
      {report && !isCurrent && !isWaiting && (
        <Notice tone="caution">{say.outOfDate({ time: moment(new Date(report.made)) })}</Notice>
      )}
      {report && isCurrent && <Files report={report} />}
    </Card>
  );
}

function Files({ report }: { report: result.Report }) {
  // The time tells one report's address from the next's.
  const file = (kind: string, more = {}) =>
    address("report/file", { language: report.language, made: report.made, kind, ...more });
  const downloads = { pdf: say.pdf(), xlsx: say.workbook(), zip: say.zip() };
  const canEmbed = navigator.pdfViewerEnabled;
  return (
    <>
      <div class="row">
        {canEmbed && (
          <Button
            icon="search"
            pressed={isReading.value}
            onClick={() => {
              isReading.value = !isReading.value;
            }}
          >
            {say.readHere()}
          </Button>
        )}
        <a class="button" href={file("pdf", { read: "1" })} target="_blank" rel="noopener">
          <Icon name="expand" />
          {say.openInTab()}
        </a>
        {Object.entries(downloads).map(([kind, text]) => (
          <a key={kind} class="button" href={file(kind)} download>
            <Icon name="import" />
            {text}
          </a>
        ))}
      </div>
      <p class="help">{say.zipHelp()}</p>
      {canEmbed && isReading.value && (
        <iframe class="result-pdf" title={say.report()} src={`${file("pdf", { read: "1" })}#view=FitH`} />
      )}
    </>
  );
}
