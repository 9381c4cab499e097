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
  aligned: [
    "Aligned automatically, the distance is {distance}.",
    "Avec l’alignement automatique, la distance est de {distance}.",
    "Automatisch ausgerichtet beträgt der Bremsweg {distance}.",
  ],
  shorter: [
    "Your offset makes it {metres} SHORTER, which flatters the brake.",
    "Votre décalage la RACCOURCIT de {metres}, ce qui avantage le frein.",
    "Ihr Versatz macht ihn {metres} KÜRZER, was die Bremse besser aussehen lässt.",
  ],
  longer: [
    "Your offset makes it {metres} longer.",
    "Votre décalage l’allonge de {metres}.",
    "Ihr Versatz macht ihn {metres} länger.",
  ],
  laterShortens: [
    "The trigger comes from this file: each 0.1 s later makes the distance {metres} SHORTER.",
    "Le déclenchement vient de ce fichier : chaque 0,1 s plus tard RACCOURCIT la distance de {metres}.",
    "Die Auslösung stammt aus dieser Datei: Je 0,1 s später wird der Bremsweg {metres} KÜRZER.",
  ],
  earlierShortens: [
    "The speed comes from this file: each 0.1 s earlier makes the distance {metres} SHORTER.",
    "La vitesse vient de ce fichier : chaque 0,1 s plus tôt RACCOURCIT la distance de {metres}.",
    "Die Geschwindigkeit stammt aus dieser Datei: Je 0,1 s früher wird der Bremsweg {metres} KÜRZER.",
  ],
  flattered: ["An offset takes off {metres}", "Un décalage retranche {metres}", "Ein Versatz kürzt um {metres}"],
  flatters: ["That flatters the brake.", "Cela avantage le frein.", "Das lässt die Bremse besser aussehen."],
  unseen: [
    "The checks can miss an error of up to a second. Take the offset from an event that both loggers saw, not by eye.",
    "Les contrôles peuvent manquer jusqu’à une seconde d’erreur. " +
      "Tirez le décalage d’un événement vu par les deux enregistreurs, et non de l’allure des courbes.",
    "Die Kontrollen können bis zu einer Sekunde Fehler übersehen. " +
      "Nehmen Sie den Versatz von einem Ereignis, das beide Logger erfasst haben, nicht nach Augenmaß.",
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
