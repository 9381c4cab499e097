import { figure, quantity } from "../core/numbers";
import type { dossier, summary } from "../core/types";
import { Card } from "../ui/Card";
import { Badge, Notice, StatusBadge, type Tone } from "../ui/Status";
import { Remarks } from "./Remarks";
import { say } from "./words";

const tones: Record<string, Tone> = { met: "good", open: "open" };

export function Answer({ summary }: { summary: summary.Summary }) {
  const { verdicts, loads, reservations, of_runs: ofRuns, stamp } = summary;
  const stamps = stamp && <Badge tone="caution">{stamp}</Badge>;
  return (
    <Card title={summary.subtitle} actions={stamps} id="result-answer">
      {verdicts.map(({ text, state }) => (
        <Notice key={text} tone={tones[state] ?? "bad"}>
          <strong class="result-verdict">{text}</strong>
        </Notice>
      ))}
      <div class="result-loads">
        {loads.map((load) => (
          <Load key={load.id} load={load} series={summary.series.filter(({ result }) => result.load === load.id)} />
        ))}
      </div>
      {summary.notes.length > 0 && <p class="help">{summary.notes.join(" ")}</p>}
      {reservations.length > 0 && <h3>{say.reservations()}</h3>}
      <Remarks remarks={reservations} levelled />
      {ofRuns.length > 0 && (
        <details class="result-fold">
          <summary>{say.ofRuns({ count: figure(ofRuns.length) })}</summary>
          <Remarks remarks={ofRuns} levelled />
        </details>
      )}
    </Card>
  );
}

export function Figure({ of: { value, uncertainty }, unit }: { of: dossier.Figure; unit: string }) {
  if (value === "") return <>–</>;
  return (
    <span class="result-figure">
      {value}
      {uncertainty && <small> ± {uncertainty}</small>} {unit}
    </span>
  );
}

function Load({ load, series }: { load: summary.Load; series: summary.Series[] }) {
  const hasMass = load.braked_mass_t.value !== "";
  return (
    <section class="result-load" aria-label={load.id}>
      <header class="row apart">
        <h3>
          {load.id} <span class="muted">· {quantity(load.mass_t, undefined, "t")}</span>
        </h3>
        {!load.complete && <Badge tone="open">{say.noResultYet()}</Badge>}
        {load.complete && load.train_tests && <Badge tone="good">{say.allAccepted()}</Badge>}
      </header>
      {hasMass && (
        <dl class="result-figures">
          <div class="result-mark">
            <dt>{(load.wagons ?? 1) > 1 ? say.markEach({ count: figure(load.wagons) }) : say.mark()}</dt>
            <dd class={load.marked_mass_t === null ? "result-unknown" : ""}>
              {load.marked_mass_t === null ? say.notKnown() : quantity(load.marked_mass_t, 0, "t")}
            </dd>
          </div>
          <div>
            <dt>{say.brakedMass()}</dt>
            <dd>
              <Figure of={load.braked_mass_t} unit="t" />
            </dd>
          </div>
          <div>
            <dt>λ</dt>
            <dd>
              <Figure of={load.lambda_pct} unit="%" />
            </dd>
          </div>
        </dl>
      )}
      {load.train_tests && <p class="help">{say.correctedMeans()}</p>}
      <ul class="result-brief">
        {series.map((one) => (
          <Brief key={one.result.id} series={one} load={load} />
        ))}
      </ul>
      {load.notes.map((note) => (
        <p key={note} class="help result-sentence">
          {note}
        </p>
      ))}
    </section>
  );
}

/** A wagon's series shows no figure here: it may come before the P10 correction, and would be taken for the result. */
function Brief({ series: { result, corrected_mean_m: mean }, load }: { series: summary.Series; load: summary.Load }) {
  function state() {
    if (result.provisional) return <Badge tone="caution">{say.provisional()}</Badge>;
    return load.train_tests && mean.value ? <Figure of={mean} unit="m" /> : <StatusBadge status={result.status} />;
  }
  return (
    <li>
      <span>
        {result.id} {result.id === load.deciding && <span class="muted">({say.decides()})</span>}
      </span>
      {state()}
    </li>
  );
}
