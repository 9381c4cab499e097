import { phrases } from "../core/language";

export const say = phrases({
  welcome: ["Welcome to slipbrake", "Bienvenue dans slipbrake", "Willkommen bei slipbrake"],
  pitch: [
    "From the first stop on the track to the braked mass and the test report, under UTP WAG Annex S. A campaign holds all the tests of one vehicle.",
    "Du premier arrêt sur la voie à la masse freinée et au rapport d’essai, selon l’annexe S de la PTU WAG. Une campagne réunit tous les essais d’un véhicule.",
    "Von der ersten Bremsung auf der Strecke bis zum Bremsgewicht und zum Prüfbericht, nach ETV WAG Anlage S. Eine Kampagne enthält alle Versuche eines Fahrzeugs.",
  ],
  start: ["Start a campaign", "Créer une campagne", "Kampagne anlegen"],
  folder: ["Folder: {folder}", "Dossier : {folder}", "Ordner: {folder}"],
  stepSetup: ["Describe the vehicle", "Décrire le véhicule", "Fahrzeug beschreiben"],
  stepSetupHelp: [
    "slipbrake proposes the load states and series to test.",
    "slipbrake propose les états de charge et les séries à réaliser.",
    "slipbrake schlägt die Beladungszustände und Reihen vor.",
  ],
  stepRuns: ["Record or import runs", "Enregistrer ou importer les essais", "Versuche aufzeichnen oder importieren"],
  stepRunsHelp: [
    "Each stop is found, measured and checked as it comes.",
    "Chaque arrêt est détecté, mesuré et contrôlé aussitôt.",
    "Jede Bremsung wird sofort erkannt, gemessen und kontrolliert.",
  ],
  stepResult: ["Issue the report", "Établir le rapport", "Prüfbericht erstellen"],
  stepResultHelp: [
    "With λ, the braked mass and the evidence for each.",
    "Avec λ, la masse freinée et leurs justificatifs.",
    "Mit λ, dem Bremsgewicht und allen Nachweisen.",
  ],
  single: [
    "slipbrake was opened on this one campaign. To start others, or to try the samples, open it on the folder above.",
    "slipbrake a été ouvert sur cette seule campagne. Pour en créer d’autres ou essayer les exemples, ouvrez-le sur le dossier parent.",
    "slipbrake wurde mit dieser einen Kampagne geöffnet. Um weitere anzulegen oder die Beispiele auszuprobieren, öffnen Sie es mit dem Ordner darüber.",
  ],
  partial: [
    "There are too many folders here to look into them all. If a campaign is missing, open slipbrake on a folder nearer to it.",
    "Il y a ici trop de dossiers pour les parcourir tous. S’il manque une campagne, ouvrez slipbrake sur un dossier plus proche d’elle.",
    "Hier liegen zu viele Ordner, um alle zu durchsuchen. Fehlt eine Kampagne, öffnen Sie slipbrake mit einem Ordner, der ihr näher ist.",
  ],
  search: ["Find a campaign or vehicle", "Chercher une campagne ou un véhicule", "Kampagne oder Fahrzeug suchen"],
  noMatch: ["No campaign matches", "Aucune campagne ne correspond", "Keine Kampagne passt dazu"],
  showAll: ["Show all {count}", "Afficher les {count}", "Alle {count} anzeigen"],
  current: ["Open now", "Ouverte", "Geöffnet"],
  simulated: ["Simulated", "Simulé", "Simuliert"],
  changed: ["Changed {time}", "Modifiée le {time}", "Geändert {time}"],
  runs: ["Runs: {count}", "Essais : {count}", "Versuche: {count}"],
  recording: ["Recording", "Enregistrement en cours", "Aufzeichnung läuft"],
  broken: ["Set-up at fault", "Réglages erronés", "Angaben fehlerhaft"],
  noResult: ["No result", "Pas de résultat", "Kein Ergebnis"],
  unfinished: ["Set-up begun", "Réglages commencés", "Angaben begonnen"],
  noRuns: ["No runs yet", "Pas encore d’essai", "Noch keine Versuche"],
  hasRuns: ["Has runs", "Contient des essais", "Enthält Versuche"],
  accepted: [
    "Series accepted: {done} of {all}",
    "Séries acceptées : {done} sur {all}",
    "Reihen angenommen: {done} von {all}",
  ],
  interrupted: ["Series interrupted", "Série interrompue", "Reihe abgebrochen"],
  complete: ["Result complete", "Résultat complet", "Ergebnis vollständig"],
  requirements: ["Requirements", "Exigences", "Anforderungen"],
  copyOf: ["Copy the set-up of {name}", "Copier les réglages de {name}", "Angaben von {name} übernehmen"],
  copy: ["Copy set-up", "Copier les réglages", "Angaben übernehmen"],
  samples: ["Look at a sample", "Consulter un exemple", "Ein Beispiel ansehen"],
  samplesHelp: [
    "Each opens as a copy of your own. All their data is simulated.",
    "Chacun s’ouvre sous forme de copie modifiable. Toutes leurs données sont simulées.",
    "Jedes öffnet sich als Ihre eigene Kopie. Alle Daten darin sind simuliert.",
  ],
  rehearse: ["Rehearse a test day", "S’exercer à une journée d’essais", "Einen Versuchstag üben"],
  rehearseHelp: [
    "A simulated wagon makes its stops while you watch. You need no hardware.",
    "Un wagon simulé effectue ses arrêts sous vos yeux. Aucun matériel n’est nécessaire.",
    "Ein simulierter Wagen bremst, während Sie zusehen. Sie brauchen keine Geräte.",
  ],
  loose: ["Only have a logger’s file?", "Vous n’avez qu’un fichier ?", "Nur eine Messdatei?"],
  looseHelp: [
    "See its stops and distances without a campaign.",
    "Voyez ses arrêts et ses distances sans campagne.",
    "Sehen Sie ihre Bremsungen und Bremswege ohne Kampagne.",
  ],
  looseGo: ["Look at a file", "Consulter un fichier", "Datei ansehen"],
});

export const starting = phrases({
  name: ["Name of the campaign", "Nom de la campagne", "Name der Kampagne"],
  nameHelp: [
    "Such as Sgns 2026. Its folder is named after it.",
    "Par exemple Sgns 2026. Son dossier en prend le nom.",
    "Zum Beispiel Sgns 2026. Der Ordner wird danach benannt.",
  ],
  vehicle: ["Vehicle (optional)", "Véhicule (facultatif)", "Fahrzeug (optional)"],
  from: ["Copy the set-up of", "Copier les réglages de", "Angaben übernehmen von"],
  nothing: ["No campaign: start empty", "Aucune campagne : partir de zéro", "Keiner Kampagne: leer beginnen"],
  what: ["What to copy", "Éléments à copier", "Was übernommen wird"],
  nothingToCopy: [
    "That campaign has nothing to copy yet.",
    "Cette campagne n’a encore rien à copier.",
    "Jene Kampagne hat noch nichts zum Übernehmen.",
  ],
  never: [
    "Not copied, since they belong to one test: runs, load states and masses, series, the rigging’s efficiency and the wheel diameter in the test, requirements, conditions, uncertainty, and the report’s number, dates and customer.",
    "Ne sont pas copiés, car propres à un essai : essais, états de charge et masses, séries, rendement de la timonerie et diamètre des roues à l’essai, exigences, conditions, incertitude, ainsi que le numéro, les dates et le client du rapport.",
    "Nicht übernommen, weil sie zu einer Prüfung gehören: Versuche, Beladungszustände und Massen, Reihen, Gestängewirkungsgrad und Raddurchmesser im Versuch, Anforderungen, Bedingungen, Messunsicherheit sowie Nummer, Daten und Auftraggeber des Berichts.",
  ],
  madeUp: [
    "That campaign is simulated, so its values are made up. The new one will be labelled as simulated too.",
    "Cette campagne est simulée, et ses valeurs sont fictives. La nouvelle portera aussi la mention « simulé ».",
    "Jene Kampagne ist simuliert, ihre Werte sind also erfunden. Auch die neue wird als simuliert gekennzeichnet.",
  ],
  create: ["Start", "Créer", "Anlegen"],
  made: ["The campaign is started", "La campagne est créée", "Die Kampagne ist angelegt"],
  copied: ["Copied from {name}:", "Copié depuis {name} :", "Übernommen von {name}:"],
  check: [
    "Check that all this still holds, above all the calibrations.",
    "Vérifiez que tout cela reste valable, surtout les étalonnages.",
    "Prüfen Sie, ob das alles noch gilt, vor allem die Kalibrierungen.",
  ],
  onward: ["On to Set-up", "Passer aux réglages", "Weiter zu den Angaben"],
});

export const partNames = phrases({
  vehicle: ["Vehicle", "Véhicule", "Fahrzeug"],
  loggers: ["Loggers and their calibration", "Enregistreurs et leur étalonnage", "Logger und ihre Kalibrierung"],
  instruments: ["Measuring instruments", "Instruments de mesure", "Messgeräte"],
  laboratory: [
    "Laboratory, with its logo, mark, editions and translations",
    "Laboratoire, avec son logo, sa marque, ses éditions et ses traductions",
    "Laboratorium mit Logo, Akkreditierungssymbol, Ausgaben und Übersetzungen",
  ],
  track: [
    "Track and its profile, for the same stretch only",
    "Voie et son profil, pour le même tronçon seulement",
    "Gleis und sein Profil, nur für denselben Abschnitt",
  ],
});

export const sampleNames = phrases({
  accepted: [
    "Recorded stops, with curves",
    "Arrêts enregistrés, avec courbes",
    "Aufgezeichnete Bremsungen mit Kurven",
  ],
  wagon: ["Wagon, against its limits", "Wagon, face à ses limites", "Güterwagen mit seinen Grenzwerten"],
  "multiple-unit": ["Multiple unit, as a whole train", "Automotrice, en train complet", "Triebzug als ganzer Zug"],
  interrupted: ["An interrupted series", "Une série interrompue", "Eine abgebrochene Reihe"],
  typed: ["Typed results", "Résultats saisis", "Eingegebene Ergebnisse"],
});
