import { phrases } from "../core/language";

/** The fields of amendments that take no typed number. */
export const fieldNames = phrases({
  series: ["Series", "Série", "Reihe"],
  direction: ["Direction", "Sens", "Richtung"],
  rail: ["Rail", "Rail", "Schiene"],
  note: ["Note", "Remarque", "Bemerkung"],
  trigger_s: ["Trigger", "Déclenchement", "Auslösung"],
  standing: ["Status", "État", "Status"],
  trust: ["Trusted source", "Source retenue", "Vertraute Quelle"],
  overrule: ["Overruled check", "Contrôle outrepassé", "Übergangene Kontrolle"],
  distinct_from: ["Another stop than", "Autre arrêt que", "Andere Bremsung als"],
  made_after: ["Made just after", "Effectué juste après", "Gefahren direkt nach"],
  made_before: ["Made just before", "Effectué juste avant", "Gefahren direkt vor"],
  reading: ["Reading of its files", "Lecture de ses fichiers", "Lesart der Dateien"],
  current_series: ["Series for the next runs", "Série des prochains essais", "Reihe der nächsten Versuche"],
  zero_bar: ["Zero of a sensor", "Zéro d’un capteur", "Nullpunkt eines Sensors"],
  standing_filling_s: ["Filling time at rest", "Remplissage à l’arrêt", "Füllzeit im Stand"],
  standing_release_s: ["Release time at rest", "Desserrage à l’arrêt", "Lösezeit im Stand"],
});

export const entered = phrases({
  one: ["Entries for run {id}", "Saisies de l’essai {id}", "Angaben zu Versuch {id}"],
  several: ["Entries for {n} runs: {ids}", "Saisies de {n} essais : {ids}", "Angaben zu {n} Versuchen: {ids}"],
  leftAlone: [
    "A field that you leave alone changes none of them.",
    "Un champ laissé tel quel n’en modifie aucun.",
    "Ein unberührtes Feld ändert keinen davon.",
  ],
  differs: ["differs", "varie", "verschieden"],
  fromTrack: ["{value}, from the track", "{value}, d’après la voie", "{value}, laut Strecke"],
  reason: ["Reason, if a value is changed", "Motif, si une valeur change", "Begründung, wenn sich ein Wert ändert"],
  copy: ["Fill in from run {id}", "Reprendre de l’essai {id}", "Aus Versuch {id} ergänzen"],
  undo: ["Undo what I typed", "Annuler ma saisie", "Eingaben zurücknehmen"],
  unchanged: ["Nothing was changed", "Rien n’a été modifié", "Nichts wurde geändert"],
  wheels: [
    "The wheels are outside the {from}–{to} °C of S.3.1.3.",
    "Les roues sont hors des {from}–{to} °C de S.3.1.3.",
    "Die Räder liegen außerhalb der {from}–{to} °C aus S.3.1.3.",
  ],
  dry: ["S.3.1.1 calls for dry rail.", "S.3.1.1 demande un rail sec.", "S.3.1.1 verlangt trockene Schienen."],
  reread: ["Read it in another way", "Le lire autrement", "Anders lesen"],
  rereadHint: [
    "Correct a channel, a unit, a scale or an offset. The run keeps its place and its entries.",
    "Corrigez une voie, une unité, une échelle ou un décalage. L’essai garde sa place et ses saisies.",
    "Berichtigen Sie Kanal, Einheit, Skalierung oder Versatz. Der Versuch behält seinen Platz und seine Angaben.",
  ],
  elsewhere: ["Not yet saved: {ids}", "Pas encore enregistré : {ids}", "Noch nicht gespeichert: {ids}"],
});

export const decided = phrases({
  standing: [
    "Strike out, discard or reinstate",
    "Invalider, écarter ou rétablir",
    "Streichen, verwerfen, wieder aufnehmen",
  ],
  "struck-out": ["Strike out", "Invalider", "Streichen"],
  discarded: ["Discard", "Écarter", "Verwerfen"],
  reinstated: ["Reinstate", "Rétablir", "Wieder aufnehmen"],
  standingHint: [
    "A run that is struck out still counts as performed. Discard only what was no test.",
    "Un essai invalidé compte toujours comme effectué. N’écartez que ce qui n’était pas un essai.",
    "Ein gestrichener Versuch zählt weiter als gefahren. Verwerfen Sie nur, was kein Versuch war.",
  ],
  onRecord: ["On record", "Consigné", "Protokolliert"],
  title: ["Decide on the evidence", "Décider sur pièces", "Nach Befund entscheiden"],
  decision: ["Decision", "Décision", "Entscheidung"],
  prompt: [
    "Trust, overrule, two stops, order…",
    "Source, contrôle, deux arrêts, ordre…",
    "Quelle, Kontrolle, zwei Bremsungen, Folge…",
  ],
  save: ["Put on record", "Consigner", "Protokollieren"],
  hint: [
    "The report’s first page names a run that counts by a trusted source or an overruled check.",
    "La première page du rapport cite tout essai qui compte grâce à une source retenue ou à un contrôle outrepassé.",
    "Die erste Seite des Berichts nennt jeden Versuch, der durch eine vertraute Quelle oder eine übergangene " +
      "Kontrolle zählt.",
  ],
  twins: [
    "These may be one stop, and hold back the series",
    "Peut-être un seul arrêt, ce qui bloque la série",
    "Vielleicht dieselbe Bremsung, was die Reihe aufhält",
  ],
  sources: ["Where sources disagree", "Si les sources divergent", "Wenn Quellen sich widersprechen"],
  checks: ["Where a check is wrong", "Si un contrôle se trompe", "Wenn eine Kontrolle irrt"],
  earlier: ["Earlier decisions", "Décisions antérieures", "Frühere Entscheidungen"],
  alike: [
    "Where two runs look like one",
    "Si deux essais semblent n’en faire qu’un",
    "Wenn zwei Versuche wie einer wirken",
  ],
  place: ["Its place in the order", "Sa place dans l’ordre", "Sein Platz in der Folge"],
  trust: ["Trust {source} alone", "Ne retenir que {source}", "Nur {source} vertrauen"],
  overrule: ["Overrule the check “{check}”", "Outrepasser le contrôle « {check} »", "Kontrolle „{check}“ übergehen"],
  distinct: [
    "It is another stop than run {id}",
    "C’est un autre arrêt que l’essai {id}",
    "Es ist eine andere Bremsung als Versuch {id}",
  ],
  before: ["It was made before run {id}", "Il a précédé l’essai {id}", "Er wurde vor Versuch {id} gefahren"],
  after: ["It was made just after run {id}", "Il a suivi l’essai {id}", "Er wurde direkt nach Versuch {id} gefahren"],
  unplace: ["Withdraw its place in the order", "Retirer sa place dans l’ordre", "Platz in der Folge zurücknehmen"],
});

export const withdrawals = phrases({
  trust: [
    "Withdraw the trust in one source",
    "Retirer le choix d’une source",
    "Vertrauen in eine Quelle zurücknehmen",
  ],
  overrule: ["Withdraw the overruling", "Ne plus outrepasser le contrôle", "Übergehen zurücknehmen"],
  distinct_from: [
    "Withdraw that it is another stop",
    "Retirer que c’est un autre arrêt",
    "Zurücknehmen, dass es eine andere Bremsung ist",
  ],
});

export const moved = phrases({
  open: ["Trigger…", "Déclenchement…", "Auslösung…"],
  move: ["Move the trigger", "Décaler", "Verschieben"],
  restore: ["Restore the measured one", "Rétablir celui mesuré", "Gemessene wiederherstellen"],
  mark: ["New trigger", "Nouveau déclenchement", "Neue Auslösung"],
  hint: [
    "Press the chart where the application began, or type the shift: earlier is negative.",
    "Appuyez sur le graphique au début du serrage, ou saisissez le décalage : négatif pour plus tôt.",
    "Tippen Sie im Diagramm auf den Bremsbeginn, oder geben Sie die Verschiebung ein: früher ist negativ.",
  ],
  longer: [
    "This makes the distance about {metres} longer.",
    "Cela allonge la distance d’environ {metres}.",
    "Der Bremsweg wird dadurch etwa {metres} länger.",
  ],
  shorter: [
    "This makes the distance about {metres} SHORTER, which flatters the brake.",
    "Cela RACCOURCIT la distance d’environ {metres}, ce qui avantage le frein.",
    "Der Bremsweg wird dadurch etwa {metres} KÜRZER, was die Bremse besser aussehen lässt.",
  ],
  was: [
    "It was moved by {shift} from where it was measured.",
    "Il a été décalé de {shift} par rapport à la mesure.",
    "Sie wurde um {shift} gegenüber der Messung verschoben.",
  ],
  howFar: ["say by how many seconds", "indiquez de combien de secondes", "geben Sie an, um wie viele Sekunden"],
  done: [
    "The distance went from {from} to {to}",
    "La distance passe de {from} à {to}",
    "Bremsweg vorher {from}, jetzt {to}",
  ],
});

export const recorded = phrases({
  title: ["Record of amendments", "Journal des modifications", "Protokoll der Änderungen"],
  none: ["No run has been amended", "Aucun essai n’a été modifié", "Kein Versuch wurde geändert"],
  about: [
    "Each change stays here, with the value that it replaced, its author and its reason.",
    "Chaque modification reste ici, avec la valeur remplacée, son auteur et son motif.",
    "Jede Änderung bleibt hier stehen, mit dem ersetzten Wert, dem Namen und der Begründung.",
  ],
  chosenOnly: ["Only the chosen runs", "Seulement les essais choisis", "Nur die gewählten Versuche"],
  when: ["When, by whom", "Quand, par qui", "Wann, von wem"],
  of: ["Of", "Objet", "Betrifft"],
  what: ["What", "Quoi", "Was"],
  old: ["Before", "Avant", "Vorher"],
  new: ["After", "Après", "Nachher"],
  correction: ["Corrections", "Corrections", "Berichtigungen"],
  "first-value": [
    "First entries that figures rest on",
    "Premières saisies dont dépendent des valeurs",
    "Ersteinträge, auf denen Werte beruhen",
  ],
  routine: ["Routine entries", "Saisies courantes", "Laufende Einträge"],
  "standing-result": ["Standing tests", "Essais à l’arrêt", "Standversuche"],
  noCorrection: [
    "No correction is on record.",
    "Aucune correction n’est consignée.",
    "Keine Berichtigung ist festgehalten.",
  ],
  amended: ["Amended", "Modifié", "Geändert"],
  settings: ["Changes to the set-up", "Modifications des réglages", "Änderungen der Angaben"],
  withdrawn: ["withdrawn", "retiré", "zurückgenommen"],
  by: ["moved by {shift}", "décalé de {shift}", "um {shift} verschoben"],
});
