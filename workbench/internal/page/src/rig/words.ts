import { phrases } from "../core/language";

export const say = phrases({
  noLogger: ["No logger yet", "Pas encore d’enregistreur", "Noch kein Logger"],
  noLoggerCure: [
    "Plug one in, and listen to its port below. To try things out, show the simulated loggers.",
    "Branchez-en un, puis écoutez son port ci-dessous. Pour vous exercer, affichez les enregistreurs simulés.",
    "Schließen Sie einen an und hören Sie unten an seinem Anschluss mit. Zum Üben blenden Sie die simulierten Logger ein.",
  ],
  setUpElsewhere: [
    "Loggers are found on the computer that they are plugged into, with slipbrake open.",
    "Les enregistreurs se recherchent sur l’ordinateur auquel ils sont branchés, avec slipbrake open.",
    "Logger werden auf dem Rechner gesucht, an dem sie angeschlossen sind, mit slipbrake open.",
  ],
  outdated: [
    "The loggers’ settings have changed. The recording still runs with the old ones.",
    "Les réglages des enregistreurs ont changé. L’enregistrement utilise encore les anciens.",
    "Die Angaben zu den Loggern wurden geändert. Die Aufzeichnung läuft noch mit den alten.",
  ],
  restart: ["Restart the recording", "Relancer l’enregistrement", "Aufzeichnung neu starten"],
  restartElsewhere: [
    "Restart it on the computer that records, while the vehicle stands.",
    "Relancez-le sur l’ordinateur qui enregistre, véhicule à l’arrêt.",
    "Starten Sie sie am aufzeichnenden Rechner neu, während das Fahrzeug steht.",
  ],
  toTrack: ["On to the track", "Passer à la voie", "Weiter zur Strecke"],
  allowed: [
    "What this rig can check",
    "Ce que ces capteurs permettent de contrôler",
    "Was diese Messkette prüfen kann",
  ],
  allowedUnknown: [
    "This shows once the loggers’ values arrive.",
    "Cela s’affiche dès que les valeurs des enregistreurs arrivent.",
    "Das zeigt sich, sobald Werte von den Loggern kommen.",
  ],
  possible: ["Can be checked.", "Contrôle possible.", "Prüfbar."],
  notPossible: ["Not possible.", "Impossible.", "Nicht möglich."],
});

export const logger = phrases({
  settingsOf: ["Settings of {id}", "Réglages de {id}", "Angaben zu {id}"],
  removeOf: ["Remove {id}", "Retirer {id}", "{id} entfernen"],
  removeEffect: [
    "Its runs stay in the campaign, and are read with the settings that they were recorded with.",
    "Ses essais restent dans la campagne, et sont lus avec les réglages de leur enregistrement.",
    "Seine Versuche bleiben in der Kampagne und werden mit den Angaben gelesen, mit denen sie aufgezeichnet wurden.",
  ],
  startToSee: [
    "Start recording to see its values.",
    "Démarrez l’enregistrement pour voir ses valeurs.",
    "Starten Sie die Aufzeichnung, um seine Werte zu sehen.",
  ],
  notRecorded: [
    "Its values show while it is recorded.",
    "Ses valeurs s’affichent pendant l’enregistrement.",
    "Seine Werte erscheinen, während aufgezeichnet wird.",
  ],
  notInTake: [
    "It is read once the recording is restarted.",
    "Il sera lu quand l’enregistrement sera relancé.",
    "Er wird gelesen, sobald die Aufzeichnung neu gestartet ist.",
  ],
  stale: ["Stale", "Périmé", "Veraltet"],
  noFix: ["no fix", "sans réception", "kein Empfang"],
  badFrames: ["bad frames: {count}", "trames erronées : {count}", "fehlerhafte Telegramme: {count}"],
  unread: [
    "It sends a speed in messages that are not read: {kinds}",
    "Il envoie une vitesse dans des messages qui ne sont pas lus : {kinds}",
    "Er sendet eine Geschwindigkeit in Nachrichten, die nicht gelesen werden: {kinds}",
  ],
  channelsOf: ["Channels of {id}", "Voies de mesure de {id}", "Kanäle von {id}"],
  channel: ["Channel", "Voie de mesure", "Kanal"],
  raw: ["Raw", "Brut", "Rohwert"],
  calibrated: ["Calibrated", "Étalonné", "Kalibriert"],
  outOfRange: ["Check its cable", "Vérifier le câble", "Kabel prüfen"],
  zero: ["Zero", "Faire le zéro", "Nullen"],
  check: ["Check against a gauge", "Comparer au manomètre", "Mit Manometer prüfen"],
  notZeroed: ["not zeroed", "zéro non fait", "nicht genullt"],
  zeroed: ["zeroed at {value}", "zéro fait à {value}", "genullt bei {value}"],
});

const readings = phrases({
  latitude_deg: ["Latitude", "Latitude", "Breitengrad"],
  longitude_deg: ["Longitude", "Longitude", "Längengrad"],
  satellites: ["Satellites", "Satellites", "Satelliten"],
  event_age_s: ["Trigger’s own time", "Instant propre du déclencheur", "Eigene Zeit des Auslösers"],
});

const protocols = phrases({
  lines: ["Lines of numbers", "Lignes de nombres", "Zahlenzeilen"],
});

/** The name of a reading that a protocol gives, and that no stop is measured on. */
export const readingName = (channel: string): string | undefined =>
  Object.entries(readings).find(([name]) => name === channel)?.[1]();

export function protocolName(protocol: string): string {
  if (protocol === "lines") return protocols.lines();
  return protocol === "modbus" ? "Modbus" : protocol.toUpperCase();
}
