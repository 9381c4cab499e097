// The six checks of a stop. Give each component `run.stop?.checks`, or the checks of any stop.
import "./checks.css";
import { capital, phrases, term } from "../core/language";
import type { stop } from "../core/types";
import { Icon } from "../ui/Icon";
import { Badge, toneOf } from "../ui/Status";
import { common } from "../ui/words";

const names = phrases({
  application: ["Application", "Serrage", "Bremsbeginn"],
  released: ["Released", "Desserrage", "Lösezustand"],
  clocks: ["Clocks", "Horloges", "Uhren"],
  speed: ["Speed", "Vitesse", "Geschwindigkeit"],
  motion: ["Motion", "Mouvement", "Bewegung"],
  filling: ["Filling", "Remplissage", "Füllung"],
});

const questions = phrases({
  application: [
    "Did the application begin at the trigger?",
    "Le serrage a-t-il commencé au déclenchement ?",
    "Begann die Bremsung mit der Auslösung?",
  ],
  released: [
    "Was the brake off before it?",
    "Le frein était-il desserré auparavant ?",
    "War die Bremse davor gelöst?",
  ],
  clocks: [
    "Do the pressures and the speed share a clock?",
    "Les pressions et la vitesse ont-elles la même horloge ?",
    "Haben die Drücke und die Geschwindigkeit dieselbe Uhr?",
  ],
  speed: ["Is the speed true?", "La vitesse est-elle juste ?", "Stimmt die Geschwindigkeit?"],
  motion: [
    "Did the vehicle move as a braked vehicle does?",
    "Le mouvement est-il celui d’un véhicule freiné ?",
    "Bewegte sich das Fahrzeug wie ein gebremstes?",
  ],
  filling: [
    "Is tₛ that of the filling?",
    "tₛ est-il bien celui du remplissage ?",
    "Ist tₛ wirklich die Zeit der Füllung?",
  ],
});

const say = phrases({
  checks: ["Checks", "Contrôles", "Kontrollen"],
  found: ["What the checks found", "Ce qu’ont trouvé les contrôles", "Was die Kontrollen ergaben"],
  typed: [
    "No checks: a typed result has no recording.",
    "Aucun contrôle : un résultat saisi n’a pas d’enregistrement.",
    "Keine Kontrollen: Ein eingegebenes Ergebnis hat keine Aufzeichnung.",
  ],
  overruled: ["overruled", "outrepassé", "übergangen"],
  unchecked: ["not checked", "non contrôlé", "nicht geprüft"],
});

const lookUp = (all: Record<string, () => string>, code: string) => all[code]?.() ?? code;
export const checkName = (code: string): string => lookUp(names, code);
export const checkQuestion = (code: string): string => lookUp(questions, code);

export const stateOf = (check: stop.Check): string => (check.overruled ? "overruled" : check.outcome);

export function stateName(check: stop.Check): string {
  if (check.overruled) return say.overruled();
  return check.outcome === "not-possible" ? say.unchecked() : term(check.outcome);
}

const inFull = (check: stop.Check) => common.labelled({ label: checkName(check.code), text: stateName(check) });

type Props = { checks: readonly stop.Check[] | undefined };

/** What is not confirmed says so in words. Where it must be `brief`, the dash does for what was not checked. */
export function CheckChip({ check, brief }: { check: stop.Check; brief?: boolean }) {
  const bySign = check.outcome === "confirmed" || (brief && check.outcome === "not-possible");
  return (
    <Badge tone={toneOf(stateOf(check))}>
      {bySign ? checkName(check.code) : inFull(check)}
      {bySign && <span class="unseen"> {stateName(check)}</span>}
    </Badge>
  );
}

/** The outcomes, for a glance. With `linkTo`, each is a link: `link("runs", {run, check})` shows its evidence. */
export function CheckChips({ checks, linkTo }: Props & { linkTo?: (code: string) => string }) {
  if (!checks) return <p class="muted">{say.typed()}</p>;
  return (
    <ul class="runs-chips" aria-label={say.checks()}>
      {checks.map((check) => (
        <li key={check.code} title={check.message}>
          {linkTo ? (
            <a href={linkTo(check.code)}>
              <CheckChip check={check} />
            </a>
          ) : (
            <CheckChip check={check} />
          )}
        </li>
      ))}
    </ul>
  );
}

/** Six signs in their fixed order, for a row of a table. */
export const CheckSigns = ({ checks }: Props) => (
  <span class="runs-signs">
    {checks?.map((check) => (
      <span
        key={check.code}
        class={toneOf(stateOf(check))}
        title={inFull(check)}
        role="img"
        aria-label={inFull(check)}
      >
        <Icon name={toneOf(stateOf(check))} />
      </span>
    ))}
  </span>
);

/** A message may begin with a channel's name, which must keep its case. */
export const sentence = (text: string): string => (/^\S*[_/]/.test(text) ? text : capital(text));

/** What each check found, or what would make it possible. */
export const CheckEvidence = ({ checks }: Props) => (
  <ul class="findings">
    {checks?.map((check) => (
      <li key={check.code} class={toneOf(stateOf(check))}>
        <Icon name={toneOf(stateOf(check))} />
        <span>
          <strong>{inFull(check)}.</strong> {sentence(check.message)}
        </span>
      </li>
    ))}
  </ul>
);

/** The chips, with the evidence behind a press. */
export const Checks = (props: Props & { linkTo?: (code: string) => string }) => (
  <div class="runs-checks">
    <CheckChips {...props} />
    {props.checks && (
      <details>
        <summary>{say.found()}</summary>
        <CheckEvidence checks={props.checks} />
      </details>
    )}
  </div>
);
