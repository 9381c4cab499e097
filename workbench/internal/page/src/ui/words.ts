import { phrases } from "../core/language";

/** Words that many views need. */
export const common = phrases({
  save: ["Save", "Enregistrer", "Speichern"],
  saved: ["Saved", "Enregistré", "Gespeichert"],
  cancel: ["Cancel", "Annuler", "Abbrechen"],
  close: ["Close", "Fermer", "Schließen"],
  remove: ["Remove", "Retirer", "Entfernen"],
  reason: ["Reason", "Motif", "Begründung"],
  working: ["Working…", "En cours…", "Bitte warten…"],
  notDone: ["Not done: {cause}", "Non effectué : {cause}", "Nicht ausgeführt: {cause}"],
  labelled: ["{label}: {text}", "{label} : {text}", "{label}: {text}"],
});
