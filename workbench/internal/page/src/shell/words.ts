import { phrases } from "../core/language";

export const viewNames = phrases({
  campaigns: ["Campaigns", "Campagnes", "Kampagnen"],
  setup: ["Set-up", "Réglages", "Angaben"],
  rig: ["Rig", "Capteurs", "Messkette"],
  track: ["Track", "Voie", "Strecke"],
  runs: ["Runs", "Essais", "Versuche"],
  import: ["Import", "Import", "Import"],
  result: ["Result", "Résultat", "Ergebnis"],
  compare: ["Compare", "Comparer", "Vergleich"],
  calc: ["Calculate", "Calculs", "Rechnen"],
});

export const say = phrases({
  views: ["Views", "Vues", "Ansichten"],
  menu: ["Menu", "Menu", "Menü"],
  language: ["Language", "Langue", "Sprache"],
  simulated: ["Simulated", "Simulé", "Simuliert"],
  recording: ["Recording", "Enregistrement", "Aufzeichnung"],
  recordingOther: ["Recording {name}", "Enregistrement : {name}", "Aufzeichnung: {name}"],
  lost: [
    "NO CONNECTION to slipbrake. All values are stale.",
    "PAS DE CONNEXION à slipbrake. Toutes les valeurs sont périmées.",
    "KEINE VERBINDUNG zu slipbrake. Alle Werte sind veraltet.",
  ],
  silent: ["Last contact {age} ago.", "Dernier contact il y a {age}.", "Letzter Kontakt vor {age}."],
  unevaluated: [
    "There is no current result: {cause}",
    "Il n’y a pas de résultat à jour : {cause}",
    "Es gibt kein aktuelles Ergebnis: {cause}",
  ],
  unfinished: [
    "The set-up is not complete yet, so there is no result.",
    "Les réglages ne sont pas encore complets : il n’y a donc pas de résultat.",
    "Die Angaben sind noch nicht vollständig, daher gibt es kein Ergebnis.",
  ],
  toSetup: ["Go to Set-up", "Aller aux réglages", "Zu den Angaben"],
  completeSetup: ["Complete the set-up", "Compléter les réglages", "Angaben vervollständigen"],
  incomplete: [
    "The set-up must be complete before anything can be recorded",
    "Les réglages doivent être complets avant tout enregistrement",
    "Die Angaben müssen vollständig sein, bevor aufgezeichnet werden kann",
  ],
  noCampaign: ["No campaign is open", "Aucune campagne n’est ouverte", "Keine Kampagne ist geöffnet"],
  chooseCampaign: ["Choose a campaign", "Choisir une campagne", "Kampagne wählen"],
  notOnTablet: [
    "This is done on the computer that slipbrake runs on",
    "Cela se fait sur l’ordinateur où tourne slipbrake",
    "Das geht nur an dem Rechner, auf dem slipbrake läuft",
  ],
  broken: [
    "This view has failed. Any recording goes on. Reload the page.",
    "Cette vue a échoué. Un enregistrement en cours continue. Rechargez la page.",
    "Diese Ansicht ist ausgefallen. Eine laufende Aufzeichnung geht weiter. Laden Sie die Seite neu.",
  ],
  author: ["Your name", "Votre nom", "Ihr Name"],
  authorHelp: [
    "It goes on record with each change. Without it, the computer’s login name does.",
    "Il est consigné avec chaque modification. À défaut, c’est le nom de connexion de l’ordinateur.",
    "Er wird mit jeder Änderung festgehalten. Ohne ihn gilt der Anmeldename des Rechners.",
  ],
});
