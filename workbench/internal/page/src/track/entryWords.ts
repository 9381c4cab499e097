import { phrases } from "../core/language";

/** The states that an amendment takes, which `term` words. */
export const rails = ["dry", "damp", "wet"];

export const entries = phrases({
  weather: ["Wind and rail", "Vent et rail", "Wind und Schiene"],
  wind: ["Wind", "Vent", "Wind"],
  windMps: ["Wind in m/s", "Vent en m/s", "Wind in m/s"],
  typeWind: ["Type another wind", "Saisir un autre vent", "Anderen Wind eingeben"],
  noWind: ["type the wind first", "saisissez d’abord le vent", "geben Sie zuerst den Wind ein"],
  rail: ["Rail", "Rail", "Schiene"],
  notSet: ["not set", "non indiqué", "nicht angegeben"],
  since: ["since {time}", "depuis {time}", "seit {time}"],
  lapsed: [
    "New day: set again (was {value})",
    "Nouveau jour : à indiquer (avant : {value})",
    "Neuer Tag: neu angeben (war {value})",
  ],
  carriesOver: [
    "The wind and rail go on the record of each run that follows, until you change them or the day ends.",
    "Le vent et le rail sont consignés pour chaque essai suivant, jusqu’à un changement ou à la fin du jour.",
    "Wind und Schiene werden für jeden folgenden Versuch festgehalten, bis Sie sie ändern oder der Tag endet.",
  ],
  carryNothing: ["Carry neither over", "Ne rien reconduire", "Beides nicht übernehmen"],

  title: ["Entries for run {id}", "Saisies pour l’essai {id}", "Einträge für Versuch {id}"],
  direction: ["Direction", "Sens", "Richtung"],
  series: ["Series", "Série", "Reihe"],
  note: ["Note", "Remarque", "Bemerkung"],
  fromTrack: ["{value} from the track", "{value} d’après la voie", "{value} laut Gleis"],
  reasonOfChange: ["Reason for the change", "Motif de la modification", "Begründung der Änderung"],
  copy: ["Same place as {id}", "Même lieu que {id}", "Ort wie bei {id}"],
  wheelsOutside: [
    "The wheels are outside the {span} °C of S.3.1.3.",
    "Les roues sont hors des {span} °C de S.3.1.3.",
    "Die Räder liegen außerhalb der {span} °C von S.3.1.3.",
  ],
  railNotDry: ["S.3.1.1 calls for dry rail.", "S.3.1.1 demande un rail sec.", "S.3.1.1 verlangt trockene Schienen."],

  fateTitle: [
    "Strike out or discard run {id}",
    "Invalider ou écarter l’essai {id}",
    "Versuch {id} streichen oder verwerfen",
  ],
  noReason: ["Give a reason first", "Indiquez d’abord un motif", "Geben Sie zuerst eine Begründung an"],
  strike: ["Strike out", "Invalider", "Streichen"],
  strikeHelp: [
    "It was a test, and is not valid. It still counts as performed.",
    "C’était un essai, non valable. Il compte toujours comme effectué.",
    "Es war ein Versuch, aber kein gültiger. Er zählt weiter als durchgeführt.",
  ],
  discard: ["Discard", "Écarter", "Verwerfen"],
  discardHelp: [
    "It was no test, and counts for nothing.",
    "Ce n’était pas un essai, et il ne compte pas.",
    "Es war kein Versuch, und er zählt nicht.",
  ],
  reinstate: ["Reinstate", "Rétablir", "Wieder aufnehmen"],
  reinstateHelp: [
    "It is judged like any other run.",
    "Il est jugé comme tout autre essai.",
    "Er wird wie jeder andere Versuch beurteilt.",
  ],
});
