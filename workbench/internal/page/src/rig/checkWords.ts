import { phrases } from "../core/language";

export const gauge = phrases({
  title: [
    "{channel} ({logger}) against a gauge",
    "{channel} ({logger}) : comparaison au manomètre",
    "{channel} ({logger}): Vergleich mit dem Manometer",
  ],
  how: [
    "Hold a low pressure steady, and type what the gauge reads. Then do the same at a high one.",
    "Maintenez une pression basse stable, et saisissez la lecture du manomètre. Faites ensuite de même à une pression haute.",
    "Halten Sie einen niedrigen Druck konstant und geben Sie die Anzeige des Manometers ein. Dann dasselbe bei hohem Druck.",
  ],
  reads: ["The sensor now reads", "Le capteur indique", "Der Sensor zeigt jetzt"],
  low: ["Gauge at the low pressure", "Manomètre à la pression basse", "Manometer bei niedrigem Druck"],
  high: ["Gauge at the high pressure", "Manomètre à la pression haute", "Manometer bei hohem Druck"],
  takeLow: ["Take the low point", "Prendre le point bas", "Unteren Punkt messen"],
  takeHigh: ["Take the high point", "Prendre le point haut", "Oberen Punkt messen"],
  found: [
    "The sensor read {read}: an error of {error}.",
    "Le capteur indiquait {read} : un écart de {error}.",
    "Der Sensor zeigte {read}: Abweichung {error}.",
  ],
  correction: [
    "The correction that makes it agree at both points",
    "La correction qui l’accorde aux deux points",
    "Die Korrektur, mit der er an beiden Punkten stimmt",
  ],
  scale: ["Scale", "Facteur", "Faktor"],
  offset: ["Offset", "Décalage", "Versatz"],
  replacesZero: [
    "It includes the zero, and takes its place.",
    "Elle inclut le zéro, et le remplace.",
    "Sie enthält den Nullabgleich und ersetzt ihn.",
  ],
  reachesRuns: [
    "It also reaches this sensor’s earlier runs, in place of any zero that they had. Before a figure moves, you are shown how far.",
    "Elle s’applique aussi aux essais antérieurs de ce capteur, à la place de leur zéro éventuel. Avant qu’un chiffre ne change, l’écart vous est montré.",
    "Sie gilt auch für frühere Versuche mit diesem Sensor, anstelle ihres Nullabgleichs. Bevor sich eine Zahl ändert, sehen Sie, um wie viel.",
  ],
  leave: ["Leave it as it is", "Ne rien changer", "So lassen"],
  save: ["Save the correction", "Enregistrer la correction", "Korrektur speichern"],
});

export const standing = phrases({
  title: ["Standing test", "Essai à l’arrêt", "Standversuch"],
  about: [
    "One application and release at rest give each cylinder’s filling and release time. Begin with the brake released.",
    "Un serrage et un desserrage à l’arrêt donnent les temps de remplissage et de desserrage de chaque cylindre. Commencez frein desserré.",
    "Einmal Bremsen und Lösen im Stand ergibt Füll- und Lösezeit jedes Zylinders. Beginnen Sie mit gelöster Bremse.",
  ],
  needsRecording: [
    "Recording must be under way.",
    "L’enregistrement doit être en cours.",
    "Die Aufzeichnung muss laufen.",
  ],
  start: ["Start a standing test", "Lancer un essai à l’arrêt", "Standversuch starten"],
  giveUp: ["Give up the test", "Abandonner l’essai", "Versuch abbrechen"],
  noResult: ["No result: {cause}", "Pas de résultat : {cause}", "Kein Ergebnis: {cause}"],
  filling: ["Filling", "Remplissage", "Füllzeit"],
  release: ["Release", "Desserrage", "Lösezeit"],
  measured: ["Last measured", "Dernière mesure", "Zuletzt gemessen"],
  position: ["Position {name}", "Régime {name}", "Bremsstellung {name}"],
  within: ["within", "dans", "innerhalb"],
  outside: ["outside", "hors de", "außerhalb"],
  simulated: ["Simulated", "Simulé", "Simuliert"],
});

export const steps = phrases({
  apply: [
    "Make an emergency application now.",
    "Faites maintenant un serrage d’urgence.",
    "Jetzt Schnellbremsung einleiten.",
  ],
  hold: ["Keep the brake on.", "Maintenez le frein serré.", "Bremse angelegt lassen."],
  release: ["Release the brake now.", "Desserrez maintenant le frein.", "Jetzt die Bremse lösen."],
  releasing: ["Wait while it releases.", "Attendez la fin du desserrage.", "Warten, bis sie gelöst ist."],
});

export const wagon = phrases({
  rehearsal: ["Rehearsal.", "Exercice.", "Übung."],
  apply: ["Apply its brake", "Serrer le frein", "Bremse anlegen"],
  release: ["Release its brake", "Desserrer le frein", "Bremse lösen"],
  gauge: [
    "The simulated gauge reads {value}",
    "Le manomètre simulé indique {value}",
    "Das simulierte Manometer zeigt {value}",
  ],
});
