import { phrases } from "../core/language";

export const pair = phrases({
  offer: [
    "Did another logger record the same stops?",
    "Un autre enregistreur a-t-il saisi les mêmes arrêts ?",
    "Hat ein weiterer Logger dieselben Bremsungen aufgezeichnet?",
  ],
  pairWith: ["Pair with…", "Associer à…", "Verbinden mit…"],
  add: ["Further file…", "Autre fichier…", "Weitere Datei…"],
  further: ["With {name}", "Avec {name}", "Mit {name}"],
  part: ["Separate", "Dissocier", "Trennen"],
  way: ["How it is aligned", "Mode d’alignement", "Art der Ausrichtung"],
  auto: ["Automatic", "Automatique", "Automatisch"],
  clock: ["By clock", "Par l’horloge", "Nach Uhr"],
  byHand: ["By hand", "À la main", "Von Hand"],
  autoHelp: [
    "It is aligned on a trigger, a pressure or a speed that both files hold.",
    "Il est aligné sur un déclencheur, une pression ou une vitesse que les deux fichiers contiennent.",
    "Sie wird an einem Auslöser, einem Druck oder einer Geschwindigkeit ausgerichtet, die beide Dateien enthalten.",
  ],
  clockHelp: [
    "You state that both files have the same clock. Each 0.1 s between them is 3.3 m at 120 km/h.",
    "Vous déclarez que les deux fichiers ont la même horloge. Chaque 0,1 s d’écart vaut 3,3 m à 120 km/h.",
    "Sie erklären, dass beide Dateien dieselbe Uhr haben. Je 0,1 s Unterschied sind 3,3 m bei 120 km/h.",
  ],
  byHandHelp: [
    "Drag on the chart, use the slider, or type. Each 0.1 s of error is 3.3 m at 120 km/h.",
    "Faites glisser sur le graphique, utilisez le curseur, ou saisissez. Chaque 0,1 s d’erreur vaut 3,3 m à 120 km/h.",
    "Ziehen Sie im Diagramm, nutzen Sie den Regler oder tippen Sie. Je 0,1 s Fehler sind 3,3 m bei 120 km/h.",
  ],
  sight: ["What the chart shows", "Ce que montre le graphique", "Ausschnitt des Diagramms"],
  whole: ["All", "Tout", "Alles"],
  stop: ["Stop", "Arrêt", "Bremsung"],
  application: ["Application", "Serrage", "Bremsbeginn"],
  both: ["The files on one time axis", "Les fichiers sur un même axe du temps", "Die Dateien auf einer Zeitachse"],
  offset: ["Added to its times", "Ajouté à ses temps", "Zu ihren Zeiten addiert"],
  slide: ["Slide {name}", "Décaler {name}", "{name} verschieben"],
  earlier: ["{step} earlier", "{step} plus tôt", "{step} früher"],
  later: ["{step} later", "{step} plus tard", "{step} später"],
});
