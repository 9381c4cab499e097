import { phrases } from "../core/language";

export const say = phrases({
  moves: ["This change moves results", "Cette modification change des résultats", "Diese Änderung ändert Ergebnisse"],
  settings: ["Setting", "Réglage", "Angabe"],
  results: ["Result", "Résultat", "Ergebnis"],
  reasonHelp: [
    "It goes on record with the figures above. Nothing is saved yet.",
    "Il est consigné avec les valeurs ci-dessus. Rien n’est encore enregistré.",
    "Sie wird mit den Werten oben festgehalten. Noch ist nichts gespeichert.",
  ],
  reasonMissing: ["Say why you change this", "Indiquez pourquoi", "Geben Sie an, warum Sie das ändern"],
  author: ["Your name", "Votre nom", "Ihr Name"],
  saveWithReason: ["Save the change", "Enregistrer la modification", "Änderung speichern"],
});
