import { phrases } from "../core/language";

export const say = phrases({
  showAll: ["{title}: show all", "{title} : tout afficher", "{title}: alles anzeigen"],
  showMore: ["{title}: show {count} more", "{title} : afficher {count} de plus", "{title}: {count} weitere anzeigen"],

  ready: ["READY", "PRÊT", "BEREIT"],
  notReady: ["NOT READY", "PAS PRÊT", "NICHT BEREIT"],
  stale: ["STALE", "PÉRIMÉ", "VERALTET"],
  notRecording: ["NOT RECORDING", "PAS D’ENREGISTREMENT", "KEINE AUFZEICHNUNG"],
  braking: ["BRAKING", "FREINAGE", "BREMSUNG"],

  start: ["Start recording", "Démarrer l’enregistrement", "Aufzeichnung starten"],
  handsFree: [
    "While it records, each run is found by itself",
    "Pendant l’enregistrement, chaque essai est détecté tout seul",
    "Während der Aufzeichnung wird jeder Versuch von selbst erkannt",
  ],
  noLogger: [
    "No logger is set up yet",
    "Aucun enregistreur n’est encore configuré",
    "Noch ist kein Logger eingerichtet",
  ],
  findLoggers: ["Find the loggers", "Chercher les enregistreurs", "Logger suchen"],
  otherRecorded: [
    "Another campaign is being recorded: {name}",
    "Une autre campagne est en cours d’enregistrement : {name}",
    "Eine andere Kampagne wird aufgezeichnet: {name}",
  ],
  goThere: ["Go there", "Y aller", "Dorthin wechseln"],
  startedElsewhere: [
    "Recording is started on the computer that slipbrake runs on",
    "L’enregistrement se démarre sur l’ordinateur où tourne slipbrake",
    "Die Aufzeichnung wird an dem Rechner gestartet, auf dem slipbrake läuft",
  ],
  onlyReview: [
    "This campaign is open for review",
    "Cette campagne est ouverte pour examen",
    "Diese Kampagne ist zur Durchsicht geöffnet",
  ],
  onlyReviewCure: [
    "To record, open it with slipbrake open.",
    "Pour enregistrer, ouvrez-la avec slipbrake open.",
    "Öffnen Sie sie zum Aufzeichnen mit slipbrake open.",
  ],
  stop: ["Stop", "Arrêter", "Beenden"],
  stopRecording: ["Stop recording", "Arrêter l’enregistrement", "Aufzeichnung beenden"],
  stopQuestion: ["Stop recording?", "Arrêter l’enregistrement ?", "Aufzeichnung beenden?"],
  stopEffect: [
    "All runs so far are saved. No further one is recorded until you start again.",
    "Tous les essais faits sont conservés. Aucun autre n’est enregistré avant un nouveau démarrage.",
    "Alle bisherigen Versuche sind gespeichert. Bis zum nächsten Start wird kein weiterer aufgezeichnet.",
  ],
  stopUnderAlarm: [
    "What has not reached the disk yet is lost if you stop. Deal with the alarm first.",
    "Ce qui n’est pas encore sur le disque sera perdu si vous arrêtez. Traitez d’abord l’alarme.",
    "Was noch nicht auf dem Datenträger ist, geht beim Beenden verloren. Beheben Sie zuerst den Alarm.",
  ],
  stopInMidRun: [
    "The vehicle is in mid-run. If you stop now, this run is lost.",
    "Un essai est en cours. Si vous arrêtez maintenant, il est perdu.",
    "Ein Versuch läuft gerade. Wenn Sie jetzt beenden, geht er verloren.",
  ],
  stopAnyway: ["Stop, and lose this run", "Arrêter et perdre cet essai", "Beenden und Versuch verlieren"],
  keepRecording: ["Keep recording", "Continuer à enregistrer", "Weiter aufzeichnen"],
  stopInTerminal: [
    "This recording was started in a terminal. Press Ctrl-C there to stop it.",
    "Cet enregistrement a été lancé dans un terminal. Appuyez-y sur Ctrl-C pour l’arrêter.",
    "Diese Aufzeichnung wurde in einem Terminal gestartet. Beenden Sie sie dort mit Strg+C.",
  ],
  runsGoTo: ["Runs go to", "Affecter à", "Versuche in"],
  bySpeed: ["the series nearest in speed", "la série selon la vitesse", "Reihe nach Geschwindigkeit"],

  speed: ["Speed", "Vitesse", "Geschwindigkeit"],
  noSpeed: ["NO FRESH SPEED", "PAS DE VITESSE À JOUR", "KEIN AKTUELLER WERT"],
  aimFor: ["Aim for {span}", "Viser {span}", "Ziel {span}"],
  inWindow: ["IN THE WINDOW {span}", "DANS LA PLAGE {span}", "IM FENSTER {span}"],
  tooSlow: ["TOO SLOW for {span}", "TROP LENT pour {span}", "ZU LANGSAM für {span}"],
  tooFast: ["TOO FAST for {span}", "TROP RAPIDE pour {span}", "ZU SCHNELL für {span}"],
  metresFrom: ["m from {speed} km/h", "m depuis {speed} km/h", "m aus {speed} km/h"],
  provisional: ["provisional", "provisoire", "vorläufig"],
  lastMinute: ["The last minute", "La dernière minute", "Die letzte Minute"],
});

export const health = phrases({
  title: ["Loggers", "Enregistreurs", "Logger"],
  stale: ["STALE", "PÉRIMÉ", "VERALTET"],
  noFix: ["no fix", "sans réception", "kein Empfang"],
  satellites: ["{count} satellites", "{count} satellites", "{count} Satelliten"],
  noFrame: ["no frame yet", "pas encore de trame", "noch kein Telegramm"],
  age: ["last frame {age} ago", "dernière trame il y a {age}", "letztes Telegramm vor {age}"],
  badFrames: ["bad frames: {count}", "trames erronées : {count}", "fehlerhafte Telegramme: {count}"],
  unread: ["speed not read from {kinds}", "vitesse non lue dans {kinds}", "Geschwindigkeit aus {kinds} nicht gelesen"],
  cannotCheck: ["This rig cannot check", "Non contrôlable ici", "Hier nicht prüfbar"],
  disk: ["Disk", "Disque", "Speicher"],
  free: ["{size} GB free", "{size} Go libres", "{size} GB frei"],
  toSend: ["{size} MB to send", "{size} Mo à envoyer", "{size} MB zu senden"],
  refused: ["it refused {what}", "il a refusé {what}", "abgelehnt: {what}"],
  toRig: [
    "All channels, zeroing and the standing test",
    "Toutes les voies de mesure, le zéro et l’essai à l’arrêt",
    "Alle Kanäle, Nullabgleich und Standversuch",
  ],
});
