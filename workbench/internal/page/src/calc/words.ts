import { phrases } from "../core/language";

export const say = phrases({
  choose: ["What would you like to work out?", "Que voulez-vous calculer ?", "Was möchten Sie berechnen?"],
  intro: [
    "These need no test, and change nothing in a campaign. If one is open, they can take what it has measured.",
    "Ces calculs se passent d’essai et ne modifient aucune campagne. Si l’une est ouverte, ils peuvent reprendre ses mesures.",
    "Dafür braucht es keinen Versuch, und keine Kampagne wird verändert. Ist eine geöffnet, lassen sich ihre Messwerte übernehmen.",
  ],
  all: ["All questions", "Toutes les questions", "Alle Fragen"],
  values: ["Values", "Valeurs", "Angaben"],
  fromCampaign: [
    "Take what the campaign holds",
    "Reprendre les valeurs de la campagne",
    "Werte der Kampagne übernehmen",
  ],
  typeOver: [
    "Its values are marked. What you type takes their place.",
    "Ses valeurs sont signalées. Votre saisie les remplace.",
    "Ihre Werte sind markiert. Eine Eingabe tritt an ihre Stelle.",
  ],
  origin: ["From the campaign: {source}", "De la campagne : {source}", "Aus der Kampagne: {source}"],
  originSimulated: [
    "From the simulated campaign: {source}",
    "De la campagne simulée : {source}",
    "Aus der simulierten Kampagne: {source}",
  ],
  rigging: [
    "Or the force from cylinder and rigging",
    "Ou l’effort d’après le cylindre et la timonerie",
    "Oder die Kraft aus Zylinder und Gestänge",
  ],
  further: ["Further values", "Autres valeurs", "Weitere Angaben"],
  pick: ["Choose…", "Choisir…", "Wählen…"],
  notStated: ["Not stated", "Non indiqué", "Nicht angegeben"],
  yes: ["yes", "oui", "ja"],
  no: ["no", "non", "nein"],
  list: [
    "Part them with semicolons, as in 20; 20.5.",
    "Les séparer par des points-virgules, comme 20 ; 20,5.",
    "Mit Semikolon trennen, etwa 20; 20,5.",
  ],
  readAs: ["Read as {values}.", "Lu comme {values}.", "Gelesen als {values}."],
  pasted: ["Table", "Tableau", "Tabelle"],
  show: ["Show the answer", "Voir la réponse", "Antwort zeigen"],
  clear: ["Empty the form", "Vider le formulaire", "Formular leeren"],
  answer: ["Answer", "Réponse", "Antwort"],
  print: ["Print", "Imprimer", "Drucken"],
  stillNeeded: [
    "The answer appears as you type. It still needs:",
    "La réponse s’affiche pendant la saisie. Il manque encore :",
    "Die Antwort erscheint während der Eingabe. Es fehlt noch:",
  ],
  noVerdict: ["Figures, no verdict", "Des chiffres, sans verdict", "Zahlen, kein Urteil"],
  provisional: ["Provisional", "Provisoire", "Vorläufig"],
  simulated: ["From simulated data", "D’après des données simulées", "Aus simulierten Daten"],
  notForOperating: [
    "Not for operating a train. This brake sheet is second-hand.",
    "Ne pas utiliser pour l’exploitation d’un train. Ce bulletin de freinage est de seconde main.",
    "Nicht für den Betrieb eines Zuges. Dieser Bremszettel stammt aus zweiter Hand.",
  ],
  notes: ["Readings and notes", "Lectures et remarques", "Auslegungen und Hinweise"],
  given: ["Calculated from", "Calculé d’après", "Berechnet aus"],
  givenWith: ["Calculated from (campaign {id})", "Calculé d’après (campagne {id})", "Berechnet aus (Kampagne {id})"],
  flat: ["{first} from {from} to {to}", "{first} de {from} à {to}", "{first} von {from} bis {to}"],
  sloping: [
    "from {first} at {from} to {last} at {to}",
    "de {first} pour {from} à {last} pour {to}",
    "von {first} bei {from} auf {last} bei {to}",
  ],
  between: ["from {from} to {to}", "de {from} à {to}", "von {from} bis {to}"],
});

/** The headings that these name are among those that the server reads. */
export const sayTrain = phrases({
  help: [
    "Paste the cells from a spreadsheet, with their headings, or choose a CSV or Excel file (.xlsx) of up to {size}. Nothing is saved.",
    "Coller les cellules d’un tableur, avec leurs en-têtes, ou choisir un fichier CSV ou Excel (.xlsx) de {size} au plus. Rien n’est enregistré.",
    "Die Zellen samt Überschriften aus einer Tabelle einfügen oder eine CSV- oder Excel-Datei (.xlsx) bis {size} wählen. Nichts wird gespeichert.",
  ],
  pickFile: ["Choose a file", "Choisir un fichier", "Datei wählen"],
  dropFile: ["Leave out the file", "Retirer le fichier", "Datei entfernen"],
  tooLarge: [
    "{name} was not taken: it is larger than {size}. Keep only the train’s vehicles in it.",
    "{name} n’a pas été pris : il dépasse {size}. N’y garder que les véhicules du train.",
    "{name} wurde nicht übernommen: größer als {size}. Nur die Fahrzeuge des Zuges darin behalten.",
  ],
  tooMuch: [
    "The text was not taken: it is larger than {size}. Paste only the train’s vehicles.",
    "Le texte n’a pas été pris : il dépasse {size}. Ne coller que les véhicules du train.",
    "Der Text wurde nicht übernommen: größer als {size}. Nur die Fahrzeuge des Zuges einfügen.",
  ],
  unread: [
    "{name} cannot be read. Choose it again.",
    "{name} est illisible. Le choisir de nouveau.",
    "{name} lässt sich nicht lesen. Bitte erneut wählen.",
  ],
  insertExample: ["Start from an example", "Partir d’un exemple", "Mit einem Beispiel beginnen"],
  example: [
    "Vehicle;Count;Mass (t);Braked mass (t);V;V+E;M;Isolated\nExample locomotive;1;90;;66;107;65;no\nExample wagon;15;68;48;;;;no\n",
    "Véhicule;Nombre;Masse (t);Masse freinée (t);V;V+E;M;Isolé\nLocomotive exemple;1;90;;66;107;65;non\nWagon exemple;15;68;48;;;;non\n",
    "Fahrzeug;Anzahl;Masse (t);Bremsgewicht (t);V;V+E;M;Ausgeschaltet\nBeispiellok;1;90;;66;107;65;nein\nBeispielwagen;15;68;48;;;;nein\n",
  ],
  columns: ["Which columns?", "Quelles colonnes ?", "Welche Spalten?"],
  needed: [
    "Always “Vehicle”, “Mass” and “Braked mass”, in tonnes. “Count” repeats a row.",
    "Toujours « Véhicule », « Masse » et « Masse freinée », en tonnes. « Nombre » répète une ligne.",
    "Immer „Fahrzeug“, „Masse“ und „Bremsgewicht“, in Tonnen. „Anzahl“ wiederholt eine Zeile.",
  ],
  locomotive: [
    "For a locomotive, its marked braked masses under “V”, “V+E” and “M”.",
    "Pour une locomotive, ses masses freinées inscrites sous « V », « V+E » et « M ».",
    "Für eine Lokomotive ihre angeschriebenen Bremsgewichte unter „V“, „V+E“ und „M“.",
  ],
  device: [
    "For an empty/loaded device, also “Braked mass empty” and “Changeover”.",
    "Pour un dispositif vide/chargé, aussi « Masse freinée vide » et « Masse de changement ».",
    "Für einen Lastwechsel auch „Bremsgewicht leer“ und „Umstellgewicht“.",
  ],
  flags: [
    "Yes or no under “Isolated”, “Pipe only”, “Variable load” and “High power”.",
    "Oui ou non sous « Isolé », « Conduite blanche », « Autovariable » et « Haute puissance ».",
    "Ja oder nein unter „Ausgeschaltet“, „Leitungswagen“, „Lastabbremsung“ und „Hochleistung“.",
  ],
  named: [
    "A vehicle that is named as a load state of the campaign takes its masses, where the row has no braked mass.",
    "Un véhicule nommé comme un état de charge de la campagne en prend les masses, si la ligne n’a pas de masse freinée.",
    "Ein Fahrzeug, das wie ein Beladungszustand der Kampagne heißt, erhält dessen Massen, wenn die Zeile kein Bremsgewicht hat.",
  ],
});
