import { phrases } from "../core/language";

export const say = phrases({
  zoomIn: ["Zoom in", "Agrandir", "Vergrößern"],
  zoomOut: ["Zoom out", "Réduire", "Verkleinern"],
  reset: ["Reset the zoom", "Rétablir le zoom", "Zoom zurücksetzen"],
  pan: ["Drag to move", "Glisser pour déplacer", "Ziehen verschiebt"],
  cursors: ["Cursors", "Curseurs", "Cursor"],
  cursor: ["Cursor {name}", "Curseur {name}", "Cursor {name}"],
  values: ["Values at the cursors", "Valeurs aux curseurs", "Werte an den Cursorn"],
  help: ["How to zoom and measure", "Comment zoomer et mesurer", "Zoomen und messen"],
  mouse: ["Mouse", "Souris", "Maus"],
  byMouse: [
    "Drag a box to zoom; a flat or a narrow one zooms one axis. The wheel zooms along the chart, and with Shift or " +
      "over the values it zooms those. Drag with Shift, or on an axis, to move. A double click resets.",
    "Tracez un cadre pour zoomer ; plat ou étroit, il n’agit que sur un axe. La molette zoome le long du graphique, " +
      "et, avec Maj ou sur l’axe des valeurs, sur celles-ci. Glissez avec Maj, ou sur un axe, pour déplacer. " +
      "Un double clic rétablit le zoom.",
    "Ziehen Sie einen Rahmen auf; ein flacher oder schmaler zoomt nur eine Achse. Das Mausrad zoomt in der Länge, " +
      "mit Umschalt oder über der Werteachse in der Höhe. Ziehen mit Umschalt oder an einer Achse verschiebt. " +
      "Ein Doppelklick setzt zurück.",
  ],
  touch: ["Touch", "Écran tactile", "Touchscreen"],
  byTouch: [
    "Spread two fingers along either axis to zoom it. Drag with one to move.",
    "Écartez deux doigts le long d’un axe pour zoomer. Glissez avec un doigt pour déplacer.",
    "Spreizen Sie zwei Finger entlang einer Achse, um sie zu zoomen. Ein Finger verschiebt.",
  ],
  keyboard: ["Keyboard", "Clavier", "Tastatur"],
  byKeyboard: [
    "On a chart, + and − zoom along it, Page Up and Page Down zoom the values, the arrows move, and 0 resets.",
    "Sur un graphique, + et − zooment en longueur, Page préc. et Page suiv. en hauteur, les flèches déplacent, " +
      "et 0 rétablit.",
    "Im Diagramm zoomen + und − in der Länge, Bild auf und Bild ab in der Höhe, die Pfeile verschieben, " +
      "und 0 setzt zurück.",
  ],
  byCursors: [
    "Drag A or B, or press the chart to bring the nearer one. The arrows move the chosen one, with Shift in long " +
      "steps. Values are interpolated between samples, and there are none in a gap.",
    "Faites glisser A ou B, ou appuyez sur le graphique pour amener le plus proche. Les flèches déplacent le " +
      "curseur choisi, à grands pas avec Maj. Les valeurs sont interpolées ; il n’y en a pas dans une lacune.",
    "Ziehen Sie A oder B, oder tippen Sie ins Diagramm, um den näheren zu holen. Die Pfeile bewegen den gewählten, " +
      "mit Umschalt in großen Schritten. Die Werte sind interpoliert; in einer Lücke gibt es keine.",
  ],
});
