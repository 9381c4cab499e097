import { phrases } from "../core/language";

export const ports = phrases({
  title: ["Ports", "Ports", "Anschlüsse"],
  none: [
    "No serial port is found. One that is plugged in appears here by itself; on Windows, its adapter may need a driver.",
    "Aucun port série n’est trouvé. Un port branché apparaît ici de lui-même ; sous Windows, son adaptateur peut exiger un pilote.",
    "Kein serieller Anschluss gefunden. Was eingesteckt wird, erscheint hier von selbst; unter Windows braucht der Adapter vielleicht einen Treiber.",
  ],
  listen: ["Listen", "Écouter", "Mithören"],
  address: [
    "Or the network address of a serial device server",
    "Ou l’adresse réseau d’un serveur de ports série",
    "Oder die Netzwerkadresse eines seriellen Geräteservers",
  ],
  listenThere: ["Listen there", "Écouter cette adresse", "Dort mithören"],
  usedBy: ["used by {id}", "utilisé par {id}", "von {id} verwendet"],
  free: ["not used yet", "pas encore utilisé", "noch nicht verwendet"],
  recorded: ["Being recorded", "En cours d’enregistrement", "Wird aufgezeichnet"],
  spokenTo: [
    "Listening sends nothing. Modbus transmitters and DATAQ loggers speak only when asked.",
    "L’écoute n’envoie rien. Les transmetteurs Modbus et les enregistreurs DATAQ ne parlent que sur demande.",
    "Beim Mithören wird nichts gesendet. Modbus-Messumformer und DATAQ-Logger antworten nur auf Anfrage.",
  ],
  byForm: ["Add one by form", "En ajouter un par formulaire", "Per Formular hinzufügen"],
  simulated: ["Show simulated loggers", "Afficher les enregistreurs simulés", "Simulierte Logger einblenden"],
  simulatedBadge: ["Simulated", "Simulé", "Simuliert"],
  simulatedReceiver: ["Simulated satellite receiver", "Récepteur satellite simulé", "Simulierter Satellitenempfänger"],
  simulatedPressure: ["Simulated pressure logger", "Enregistreur de pression simulé", "Simulierter Drucklogger"],
  simulatedEffect: [
    "Their runs label the whole campaign as simulated, until they are discarded.",
    "Leurs essais marquent toute la campagne comme simulée, tant qu’ils ne sont pas écartés.",
    "Ihre Versuche kennzeichnen die ganze Kampagne als simuliert, bis sie verworfen werden.",
  ],
  addSimulated: ["Add them, ready to record", "Les ajouter, prêts à enregistrer", "Fertig eingerichtet hinzufügen"],
});

export const look = phrases({
  listening: ["Listening…", "Écoute en cours…", "Es wird mitgehört…"],
  trying: ["Listening at {baud} baud…", "Écoute à {baud} bauds…", "Es wird mit {baud} Baud mitgehört…"],
  again: ["Listen again", "Écouter de nouveau", "Erneut mithören"],
  byForm: ["Set it up by form", "Le configurer par formulaire", "Per Formular einrichten"],
  rate: ["about {rate}", "environ {rate}", "etwa {rate}"],
  silent: [
    "Nothing more comes. Check the logger’s power and cable.",
    "Plus rien n’arrive. Vérifiez l’alimentation et le câble de l’enregistreur.",
    "Es kommt nichts mehr. Prüfen Sie Stromversorgung und Kabel des Loggers.",
  ],
  noFix: [
    "It gives no speed yet. Check the antenna’s view of the sky.",
    "Il ne donne pas encore de vitesse. Vérifiez que l’antenne voit le ciel.",
    "Er liefert noch keine Geschwindigkeit. Prüfen Sie, ob die Antenne freie Sicht zum Himmel hat.",
  ],
  simulated: [
    "This logger is simulated, and so is all that it records.",
    "Cet enregistreur est simulé, comme tout ce qu’il enregistre.",
    "Dieser Logger ist simuliert, ebenso alles, was er aufzeichnet.",
  ],
  simulatedColumns: [
    "This logger is simulated. It sends its clock in s, then the cylinder and the brake pipe in bar.",
    "Cet enregistreur est simulé. Il envoie son horloge en s, puis le cylindre et la conduite générale en bar.",
    "Dieser Logger ist simuliert. Er sendet seine Uhr in s, dann Bremszylinder und Hauptluftleitung in bar.",
  ],
  sayEach: [
    "Say what each value is. Work the brake to see which is which: the cylinder rises as the pipe falls.",
    "Indiquez ce qu’est chaque valeur. Actionnez le frein pour les distinguer : le cylindre monte quand la conduite baisse.",
    "Geben Sie an, was jeder Wert ist. Zum Unterscheiden bremsen Sie: Der Zylinderdruck steigt, wenn der Leitungsdruck fällt.",
  ],
  name: ["Name of the logger", "Nom de l’enregistreur", "Name des Loggers"],
  latency: ["Latency", "Latence", "Latenz"],
  latencyHelp: [
    "From measuring to sending. Leave it empty if it is not known.",
    "De la mesure à l’envoi. Laissez vide si elle n’est pas connue.",
    "Vom Messen bis zum Senden. Leer lassen, wenn unbekannt.",
  ],
  save: ["Save the logger", "Enregistrer cet appareil", "Logger speichern"],
  spokenTo: [
    "This logger speaks only when asked. Its form says which inputs are wired, and what each holds.",
    "Cet enregistreur ne parle que sur demande. Son formulaire indique les entrées câblées, et leur contenu.",
    "Dieser Logger antwortet nur auf Anfrage. In seinem Formular steht, welche Eingänge belegt sind und womit.",
  ],
});

export const input = phrases({
  column: ["Column {number}", "Colonne {number}", "Spalte {number}"],
  holds: ["It holds", "Contenu", "Inhalt"],
  unit: ["Unit", "Unité", "Einheit"],
  choose: ["Choose…", "Choisir…", "Bitte wählen…"],
  kept: ["As set up: {channels}", "Comme configuré : {channels}", "Wie eingerichtet: {channels}"],
  clock: ["The logger’s clock", "Horloge de l’enregistreur", "Uhr des Loggers"],
  other: ["Something else, to be plotted", "Autre grandeur, à tracer", "Etwas anderes, nur zur Anzeige"],
  unused: ["Not used", "Non utilisée", "Nicht verwendet"],
  name: ["Name, ending in its unit", "Nom, terminé par son unité", "Name, mit der Einheit am Ende"],
  rises: ["rises by about {pace} a second", "croît d’environ {pace} par seconde", "steigt je Sekunde um etwa {pace}"],
  knots: ["knots", "nœuds", "Knoten"],
  sensor: ["Sensor of {signal}", "Capteur {signal}", "Sensor mit {signal}"],
  shunted: ["Sensor of 4–20 mA, read in V", "Capteur 4–20 mA, lu en V", "Sensor mit 4–20 mA, in V gelesen"],
  scaled: ["Counts, or another scale", "Points, ou autre échelle", "Zählwerte oder andere Skala"],
  pulses: ["Pulses of a wheel", "Impulsions d’une roue", "Radimpulse"],
  low: ["Range from", "Étendue de", "Messbereich von"],
  high: ["Range to", "Étendue jusqu’à", "Messbereich bis"],
  shunt: ["Read across a resistor of", "Lu aux bornes d’une résistance de", "Gelesen an einem Widerstand von"],
  rawLow: ["A low raw value", "Une valeur brute basse", "Ein niedriger Rohwert"],
  lowMeans: ["The low one means", "La basse correspond à", "Der niedrige bedeutet"],
  rawHigh: ["A high raw value", "Une valeur brute haute", "Ein hoher Rohwert"],
  highMeans: ["The high one means", "La haute correspond à", "Der hohe bedeutet"],
  pulsesPerTurn: ["Pulses in one turn", "Impulsions par tour", "Impulse je Umdrehung"],
  wheel: ["Measured wheel diameter", "Diamètre de roue mesuré", "Gemessener Raddurchmesser"],
});
