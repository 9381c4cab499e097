import { phrases } from "../core/language";

export const say = phrases({
  title: ["Tests that Annex S demands", "Essais exigés par l’annexe S", "Versuche, die Anlage S verlangt"],
  intro: [
    "These load states and slip series follow from the vehicle. Only what the campaign lacks is added. Masses are those of all the wagons slipped together, as weighed.",
    "Ces états de charge et ces séries au lancer découlent du véhicule. Seul ce qui manque à la campagne est ajouté. Les masses sont celles, pesées, de tous les wagons lancés ensemble.",
    "Diese Beladungszustände und Abhängeversuche folgen aus dem Fahrzeug. Ergänzt wird nur, was der Kampagne fehlt. Massen sind die gewogenen aller gemeinsam abgehängten Wagen.",
  ],
  nothingLacks: [
    "Annex S demands no further load state or series.",
    "L’annexe S n’exige aucun autre état de charge ni aucune autre série.",
    "Anlage S verlangt keinen weiteren Beladungszustand und keine weitere Reihe.",
  ],
  kind: ["Kind of vehicle", "Type de véhicule", "Fahrzeugart"],
  brake: ["Brake", "Frein", "Bremse"],
  topSpeed: ["Top speed", "Vitesse maximale", "Höchstgeschwindigkeit"],
  device: [
    "How does the brake follow the load?",
    "Comment le frein suit-il la charge ?",
    "Wie folgt die Bremse der Last?",
  ],
  noDevice: ["It does not", "Il ne la suit pas", "Gar nicht"],
  changeover: ["Empty/loaded changeover", "Dispositif vide-chargé", "Leer-beladen-Wechsel"],
  selfAdjusting: ["Self-adjusting load brake", "Frein autovariable", "Automatische Lastabbremsung"],
  asGroup: [
    "Such wagons are slipped as a group of {count} (S.1.3.1.2), and that is what will be saved.",
    "Ces wagons sont lancés par groupe de {count} (S.1.3.1.2) ; c’est ce qui sera enregistré.",
    "Solche Wagen werden als Gruppe von {count} abgehängt (S.1.3.1.2); so wird es gespeichert.",
  ],
  asSet: [
    "The set is slipped whole, and takes one marking (S.1.3.1.2).",
    "La rame est lancée entière et reçoit une seule inscription (S.1.3.1.2).",
    "Die Einheit wird als Ganzes abgehängt und erhält eine Anschrift (S.1.3.1.2).",
  ],
  inseparable: [
    "It is a set that cannot be split in service",
    "C’est une rame indéformable en service",
    "Es ist eine im Betrieb nicht trennbare Einheit",
  ],
  loads: ["Load states", "États de charge", "Beladungszustände"],
  anyLoad: [
    "For a brake that does not follow the load, S.1.3.1.2 names no load state. Give the mass of each that you will test: one is enough.",
    "Pour un frein qui ne suit pas la charge, S.1.3.1.2 ne désigne aucun état de charge. Donnez la masse de chacun de ceux que vous essaierez : un seul suffit.",
    "Für eine Bremse, die der Last nicht folgt, nennt S.1.3.1.2 keinen Beladungszustand. Geben Sie die Masse eines jeden an, den Sie prüfen: Einer genügt.",
  ],
  loadState: ["Load state", "État de charge", "Beladungszustand"],
  newLoad: ["A new one", "Un nouveau", "Ein neuer"],
  named: ["It will be called “{name}”.", "Il s’appellera « {name} ».", "Er wird „{name}“ heißen."],
  needsMass: [
    "It is added once it has a mass.",
    "Il est ajouté dès qu’il a une masse.",
    "Er wird ergänzt, sobald er eine Masse hat.",
  ],
  ownSpeed: ["Top speed at this load", "Vitesse maximale à cette charge", "Höchstgeschwindigkeit dabei"],
  ownSpeedHelp: [
    "Only if it is not the vehicle’s.",
    "Seulement si elle diffère de celle du véhicule.",
    "Nur wenn sie von der des Fahrzeugs abweicht.",
  ],
  series: ["Slip series in position P", "Séries au lancer en régime P", "Versuchsreihen in Bremsstellung P"],
  name: ["Series", "Série", "Reihe"],
  speed: ["From", "Depuis", "Aus"],
  clause: ["Clause", "Paragraphe", "Abschnitt"],
  add: ["Add to the campaign", "Ajouter à la campagne", "In die Kampagne übernehmen"],
  added: ["Added", "Ajouté", "Übernommen"],
  empty: ["empty", "vide", "leer"],
  transition: ["transition", "changement", "umstell"],
  loaded: ["laden", "chargé", "beladen"],
  maxEnergy: ["max-energy", "énergie-max", "höchstenergie"],
  tare: ["Tare", "Tare", "Eigengewicht"],
  testMass: ["Mass in the test", "Masse à l’essai", "Masse im Versuch"],
  greatestMass: ["Greatest mass", "Masse maximale", "Größte Gesamtmasse"],
});

/** By load condition: what a new load state is called, and what its mass is. */
export const conditions: Record<string, { name: () => string; mass: () => string }> = {
  empty: { name: say.empty, mass: say.tare },
  transition: { name: say.transition, mass: say.testMass },
  loaded: { name: say.loaded, mass: say.greatestMass },
  "max-energy": { name: say.maxEnergy, mass: say.testMass },
};
