import { phrases } from "../core/language";

export const say = phrases({
  moves: ["This change moves results", "Cette modification change des résultats", "Das ändert Ergebnisse"],
  mayMove: ["This change may move results", "Des résultats peuvent changer", "Das kann Ergebnisse ändern"],
  untried: [
    "The campaign had runs but no current result, so there are no figures to compare.",
    "La campagne avait des essais, mais pas de résultat à jour : il n’y a pas de valeurs à comparer.",
    "Die Kampagne hatte Versuche, aber kein aktuelles Ergebnis. Daher gibt es keine Werte zum Vergleich.",
  ],
  setting: ["Setting", "Réglage", "Angabe"],
  result: ["Result", "Résultat", "Ergebnis"],
  before: ["Before", "Avant", "Vorher"],
  after: ["After", "Après", "Nachher"],
  yes: ["yes", "oui", "ja"],
  no: ["no", "non", "nein"],
  runsMoved: ["Runs that change: {count}", "Essais qui changent : {count}", "Geänderte Versuche: {count}"],
  flatters: [
    "The brake comes out better than before. Make sure that the new value is right.",
    "Le frein paraît meilleur qu’avant. Assurez-vous que la nouvelle valeur est juste.",
    "Die Bremse steht damit besser da als vorher. Prüfen Sie, ob der neue Wert stimmt.",
  ],
  reasonHelp: [
    "It goes on record with the change. Nothing is saved yet.",
    "Il est consigné avec la modification. Rien n’est encore enregistré.",
    "Sie wird mit der Änderung festgehalten. Noch ist nichts gespeichert.",
  ],
  reasonMissing: ["Say why you change this", "Indiquez pourquoi", "Geben Sie an, warum Sie das ändern"],
  author: ["Your name", "Votre nom", "Ihr Name"],
  saveWithReason: ["Save the change", "Enregistrer la modification", "Änderung speichern"],
  atNextStart: [
    "The recording goes on with the loggers as they were. To apply this to ports and live values, stop it and start it again. A corrected calibration reaches saved runs at once.",
    "L’enregistrement continue avec les anciens réglages des enregistreurs. Pour les ports et les valeurs en direct, arrêtez-le puis relancez-le. Un étalonnage corrigé s’applique aussitôt aux essais enregistrés.",
    "Die Aufzeichnung läuft mit den bisherigen Loggern weiter. Für Anschlüsse und Live-Werte gilt die Änderung erst, wenn Sie sie beenden und neu starten. Eine berichtigte Kalibrierung gilt für gespeicherte Versuche sofort.",
  ],
  history: ["Changes to the set-up", "Modifications des réglages", "Änderungen der Angaben"],
  noneWeighty: [
    "No change on record has moved a result.",
    "Aucune modification consignée n’a changé un résultat.",
    "Keine festgehaltene Änderung hat ein Ergebnis geändert.",
  ],
  routine: [
    "Entries that moved no result: {count}",
    "Saisies sans effet sur un résultat : {count}",
    "Einträge ohne Wirkung auf ein Ergebnis: {count}",
  ],
  whatMoved: ["What it moved", "Ce qui a changé", "Was sich dadurch geändert hat"],
  byHand: [
    "The settings were also changed outside the workbench, after {times}. Those changes are not on record.",
    "Les réglages ont aussi été modifiés hors de cette interface, après {times}. Ces modifications ne sont pas consignées.",
    "Die Angaben wurden auch außerhalb dieser Oberfläche geändert, nach {times}. Diese Änderungen sind nicht festgehalten.",
  ],
});
