import { phrases } from "../core/language";

export const say = phrases({
  download: ["Download the phrases", "Télécharger les formulations", "Formulierungen herunterladen"],
  how: [
    "Reword the third column in a spreadsheet, save it, and choose it here as the file.",
    "Reformuler la troisième colonne dans un tableur, enregistrer, puis choisir ce fichier ici.",
    "Die dritte Spalte in einer Tabellenkalkulation umformulieren, speichern und die Datei hier wählen.",
  ],
  own: [
    "The laboratory's own phrases in this file: {count}. The download keeps them.",
    "Formulations propres au laboratoire dans ce fichier : {count}. Le téléchargement les conserve.",
    "Eigene Formulierungen des Labors in dieser Datei: {count}. Der Download behält sie.",
  ],
});
