import { phrases } from "../core/language";

export const stops = phrases({
  title: ["Stops found", "Arrêts trouvés", "Gefundene Bremsungen"],
  simulated: ["Simulated data", "Données simulées", "Simulierte Daten"],
  noSpeed: [
    "No column is the speed or the distance. Say which one is, or pair this file with the one that has it.",
    "Aucune colonne n’est la vitesse ou la distance. Indiquez laquelle l’est, ou associez ce fichier à celui qui la contient.",
    "Keine Spalte ist die Geschwindigkeit oder der Weg. Geben Sie sie an, oder verbinden Sie diese Datei mit der, die sie enthält.",
  ],
  notAligned: [
    "The stops are measured once the files are aligned.",
    "Les arrêts seront mesurés une fois les fichiers alignés.",
    "Die Bremsungen werden gemessen, sobald die Dateien ausgerichtet sind.",
  ],
  noStop: [
    "There is no stop from above 10 km/h. If there should be one, check the columns and their units.",
    "Il n’y a aucun arrêt depuis plus de 10 km/h. S’il devrait y en avoir un, vérifiez les colonnes et leurs unités.",
    "Es gibt keine Bremsung aus über 10 km/h. Falls es eine geben sollte, prüfen Sie die Spalten und ihre Einheiten.",
  ],
  stop: ["Stop", "Arrêt", "Bremsung"],
  show: ["Show stop {nth}", "Afficher l’arrêt {nth}", "Bremsung {nth} zeigen"],
  speed: ["Speed", "Vitesse", "Geschwindigkeit"],
  distance: ["Distance", "Distance", "Bremsweg"],
  filling: ["Filling time", "Temps de remplissage", "Füllzeit"],
  checks: ["Checks", "Contrôles", "Kontrollen"],
  goesTo: ["Series", "Série", "Reihe"],
  usable: ["Usable", "Exploitable", "Verwertbar"],
  unusable: ["Not usable", "Inexploitable", "Nicht verwertbar"],
  known: ["already {run}", "déjà {run}", "schon {run}"],
  noTest: ["No test", "Hors essai", "Kein Versuch"],
  noSeries: ["None", "Aucune", "Keine"],
  estimates: [
    "This stop is not usable, and its figures are only estimates. The findings below say why.",
    "Cet arrêt est inexploitable, et ses valeurs ne sont que des estimations. Les constats ci-dessous disent pourquoi.",
    "Diese Bremsung ist nicht verwertbar, und ihre Werte sind nur Schätzungen. Die Befunde unten nennen den Grund.",
  ],
  discarded: [
    "It would be kept as a discarded run: {reason}",
    "Il serait conservé comme essai écarté : {reason}",
    "Sie würde als verworfener Versuch geführt: {reason}",
  ],
  chooseSeries: [
    "Its speed does not show its series. Choose one below, or assign the run afterwards.",
    "Sa vitesse n’indique pas sa série. Choisissez-en une ci-dessous, ou affectez l’essai ensuite.",
    "Ihre Geschwindigkeit zeigt die Reihe nicht. Wählen Sie unten eine, oder ordnen Sie den Versuch später zu.",
  ],
  whole: ["The whole file", "Tout le fichier", "Die ganze Datei"],
  chart: [
    "The stop, against the time since its application",
    "L’arrêt, en fonction du temps depuis le serrage",
    "Die Bremsung über der Zeit seit dem Bremsbeginn",
  ],
  application: ["Application", "Serrage", "Bremsbeginn"],
  standstill: ["Standstill", "Arrêt", "Stillstand"],
});

export const again = phrases({
  title: ["Read {run} in another way", "Lire {run} autrement", "{run} anders lesen"],
  help: [
    "The run keeps its name, its place and its amendments, which the figures below leave out. The earlier reading stays on record.",
    "L’essai garde son nom, sa place et ses modifications, dont les valeurs ci-dessous ne tiennent pas compte. La lecture précédente reste consignée.",
    "Der Versuch behält Namen, Platz und Änderungen; die Werte unten enthalten diese nicht. Die frühere Lesart bleibt protokolliert.",
  ],
  runs: ["Runs to read in this way", "Essais à lire ainsi", "So zu lesende Versuche"],
  now: [
    "{run}, now {distance} from {speed}",
    "{run}, actuellement {distance} depuis {speed}",
    "{run}, jetzt {distance} aus {speed}",
  ],
  save: ["Save the new reading", "Enregistrer la nouvelle lecture", "Neue Lesart speichern"],
  unchanged: ["It is read in this way already.", "Il est déjà lu ainsi.", "Er wird schon so gelesen."],
  change: [
    "{run}: {after}. Before: {before}.",
    "{run} : {after}. Auparavant : {before}.",
    "{run}: {after}. Vorher: {before}.",
  ],
});
