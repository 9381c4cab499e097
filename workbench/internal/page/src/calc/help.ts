import { phrases } from "../core/language";

/** By question and field. */
const help: Record<string, (() => string) | undefined> = phrases({
  "lambda.speed": [
    "100, 120, 140 or 160 for a single vehicle.",
    "100, 120, 140 ou 160 pour un véhicule seul.",
    "100, 120, 140 oder 160 für ein Einzelfahrzeug.",
  ],
  "lambda.distance": ["Give this to find λ.", "L’indiquer pour obtenir λ.", "Angeben, um λ zu erhalten."],
  "lambda.lambda_pct": [
    "Or give this to find the distance.",
    "Ou l’indiquer pour obtenir la distance.",
    "Oder dies angeben, um den Bremsweg zu erhalten.",
  ],
  "lambda.mass_t": ["To find the braked mass.", "Pour obtenir la masse freinée.", "Um das Bremsgewicht zu erhalten."],
  "lambda.train": [
    "They are known only second-hand.",
    "Elles ne sont connues que de seconde main.",
    "Sie sind nur aus zweiter Hand bekannt.",
  ],
  "braked-mass.blocks": [
    "Bg is a single block, Bgu a double one.",
    "Bg est une semelle simple, Bgu une double.",
    "Bg ist eine Einfachsohle, Bgu eine Doppelsohle.",
  ],
  "braked-mass.holders": ["All those of the wagon.", "Tous ceux du wagon.", "Alle des Wagens."],
  "braked-mass.force_kn": [
    "In motion. Give this, the force on all, or the rigging.",
    "En marche. Indiquer cet effort, l’effort total ou la timonerie.",
    "Während der Fahrt. Diese, die Gesamtkraft oder das Gestänge angeben.",
  ],
  "braked-mass.cylinders": [
    "One, if left empty.",
    "Un seul, si le champ est vide.",
    "Einer, wenn das Feld leer bleibt.",
  ],
  "braked-mass.cylinder_force_kn": [
    "Net of the recoil. Or give the next four.",
    "Rappel déduit. Ou indiquer les quatre valeurs suivantes.",
    "Nach Abzug der Rückstellkraft. Oder die nächsten vier angeben.",
  ],
  "braked-mass.ratio_after_central": [
    "Normally 4, or 8 with bogies.",
    "Normalement 4, ou 8 avec des bogies.",
    "In der Regel 4, mit Drehgestellen 8.",
  ],
  "braked-mass.adjuster_kn": ["Usually 2.", "Généralement 2.", "Meist 2."],
  "braked-mass.efficiency": [
    "In motion, such as 0.83.",
    "En marche, par exemple 0,83.",
    "Während der Fahrt, etwa 0,83.",
  ],
  "braked-mass.mass_t": ["To find λ.", "Pour obtenir λ.", "Um λ zu erhalten."],
  "braked-mass.tested_t": [
    "To find which of the two stands.",
    "Pour savoir laquelle des deux est retenue.",
    "Um zu sehen, welches von beiden gilt.",
  ],
  "changeover.tare_t": [
    "Of one wagon, as are all masses here.",
    "D’un seul wagon, comme toutes les masses ici.",
    "Eines Wagens, wie alle Massen hier.",
  ],
  "changeover.max_mass_t": [
    "The tare and the greatest load.",
    "La tare et la charge maximale.",
    "Eigenmasse und größte Ladung.",
  ],
  "changeover.empty_braked_t": [
    "As it is marked, in whole tonnes.",
    "Telle qu’inscrite, en tonnes entières.",
    "Wie angeschrieben, in vollen Tonnen.",
  ],
  "changeover.loaded_braked_t": [
    "As it is marked, in whole tonnes.",
    "Telle qu’inscrite, en tonnes entières.",
    "Wie angeschrieben, in vollen Tonnen.",
  ],
  "changeover.changeover_t": [
    "Only if one is to be judged.",
    "Seulement s’il faut en juger une.",
    "Nur wenn eines beurteilt werden soll.",
  ],
  "changeover.axles": [
    "To judge the limits on an axle.",
    "Pour juger les limites par essieu.",
    "Um die Grenzwerte je Radsatz zu beurteilen.",
  ],
  "descent.mass_t": ["Of the vehicle.", "Du véhicule.", "Des Fahrzeugs."],
  "descent.wheels": [
    "They share the heat evenly.",
    "La chaleur s’y répartit également.",
    "Die Wärme verteilt sich gleichmäßig auf sie.",
  ],
  "descent.category": [
    "For a French line. It sets the speeds.",
    "Pour une ligne française. Elle fixe les vitesses.",
    "Für eine französische Strecke. Sie bestimmt die Geschwindigkeiten.",
  ],
  "descent.dynamic_brake": [
    "Some trains then run faster.",
    "Certains trains roulent alors plus vite.",
    "Manche Züge fahren dann schneller.",
  ],
  "descent.lambda_pct": [
    "A vehicle that is better braked than its train takes more.",
    "Un véhicule mieux freiné que son train en reçoit davantage.",
    "Ein stärker als sein Zug gebremstes Fahrzeug nimmt mehr auf.",
  ],
  "descent.length_m": [
    "For the percentage that it needs.",
    "Pour le pourcentage qu’il lui faut.",
    "Für die Hundertstel, die er braucht.",
  ],
  "descent.train_mass_t": [
    "Over 850 t, a passenger train is slower at Capvern.",
    "Au-delà de 850 t, un train de voyageurs est plus lent à Capvern.",
    "Über 850 t fährt ein Reisezug bei Capvern langsamer.",
  ],
  "descent.stop_m": [
    "On its steepest fall; this needs ρ.",
    "Sur sa plus forte pente ; il faut alors ρ.",
    "Im steilsten Gefälle; dafür wird ρ benötigt.",
  ],
  "descent.wheel_mm": [
    "To show the wheel’s type test.",
    "Pour afficher l’essai de type de la roue.",
    "Um die Typprüfung des Rades zu zeigen.",
  ],
  "hold.axles": ["All of them, braked or not.", "Tous, freinés ou non.", "Alle, ob gebremst oder nicht."],
  "hold.axle_force_kn": [
    "From the static friction, with new wheels.",
    "D’après le frottement statique, roues neuves.",
    "Aus der Haftreibung, mit neuen Rädern.",
  ],
  "hold.gradient_permille": [
    "Uphill or downhill alike.",
    "Rampe ou pente, indifféremment.",
    "Steigung oder Gefälle, gleichviel.",
  ],
  "hold.wind_kn": [
    "SAM F005 asks for a wind of 100 km/h, TSI WAG for none.",
    "SAM F005 demande un vent de 100 km/h, la STI Wagons aucun.",
    "SAM F005 verlangt 100 km/h Wind, die TSI WAG keinen.",
  ],
  "hold.adhesion": [
    "Only if it is lower than 0.12.",
    "Seulement si elle est inférieure à 0,12.",
    "Nur wenn er unter 0,12 liegt.",
  ],
  "hold.isolated_axles": [
    "The bogie that holds most is isolated.",
    "Le bogie qui retient le plus est isolé.",
    "Ausgeschaltet wird das Drehgestell, das am meisten hält.",
  ],
  "isolated.category": [
    "Of SAM F005 Table 1, up to 160 km/h.",
    "Du tableau 1 de SAM F005, jusqu’à 160 km/h.",
    "Nach SAM F005 Tabelle 1, bis 160 km/h.",
  ],
  "isolated.coefficient_a": [
    "Of SAM F005 Annex 1, such as 1.15.",
    "De l’annexe 1 de SAM F005, par exemple 1,15.",
    "Nach SAM F005 Anhang 1, etwa 1,15.",
  ],
  "isolated.remaining_share": [
    "Such as 0.75; 1 if a_e was measured with the isolation.",
    "Par exemple 0,75 ; 1 si a_e a été mesurée avec l’isolement.",
    "Etwa 0,75; 1, wenn a_e mit der Ausschaltung gemessen wurde.",
  ],
  "isolated.rho": ["Such as 1.08.", "Par exemple 1,08.", "Etwa 1,08."],
  "isolated.line_speed_kmh": [
    "Where Table 1 has two rows for the category.",
    "Si le tableau 1 a deux lignes pour la catégorie.",
    "Wo Tabelle 1 zwei Zeilen für die Kategorie hat.",
  ],
  "train.length_m": ["With its locomotives.", "Locomotives comprises.", "Mit den Lokomotiven."],
  "train.long_locomotive": [
    "The locomotives and the first five hauled vehicles brake in position M.",
    "Les locomotives et les cinq premiers véhicules remorqués freinent au régime M.",
    "Die Lokomotiven und die ersten fünf Wagen bremsen in Stellung M.",
  ],
  "train.stop_and_drift": [
    "An MA train then needs the rise; an MA80 also the fall and a speed.",
    "Un train MA demande alors la rampe ; un MA80 aussi la pente et une vitesse.",
    "Ein MA-Zug braucht dann die Steigung, ein MA80 auch Gefälle und Geschwindigkeit.",
  ],
  "train.fall_permille": [
    "Over 35 ‰, it also matters to an ME100.",
    "Au-delà de 35 ‰, elle compte aussi pour un ME100.",
    "Über 35 ‰ zählt es auch für einen ME100.",
  ],
  "train.speed": ["30 to 80, in tens.", "De 30 à 80, par dizaines.", "30 bis 80, in Zehnerschritten."],
  "estimate.speed": ["At the start of braking.", "Au début du freinage.", "Bei Bremsbeginn."],
  "estimate.lambda_pct": ["Of the whole train.", "Du train entier.", "Des ganzen Zuges."],
  "estimate.gradient_permille": [
    "A fall is negative. Left empty, the track is level.",
    "Une pente est négative. Sans valeur, la voie est en palier.",
    "Gefälle ist negativ. Ohne Angabe ist die Strecke eben.",
  ],
  "estimate.psi": [
    "The source has it only at 40 and 80 km/h.",
    "La source ne le donne qu’à 40 et 80 km/h.",
    "Die Quelle nennt den Wert nur für 40 und 80 km/h.",
  ],
  "estimate.c_i": [
    "The source has it only at 40 and 80 km/h.",
    "La source ne le donne qu’à 40 et 80 km/h.",
    "Die Quelle nennt den Wert nur für 40 und 80 km/h.",
  ],
  "estimate.c_e": [
    "The source has it only for 40–80 and 100–120 axles.",
    "La source ne le donne que pour 40–80 et 100–120 essieux.",
    "Die Quelle nennt den Wert nur für 40–80 und 100–120 Radsätze.",
  ],
});

export const helpOf = (question: string, key: string): string => help[`${question}.${key}`]?.() ?? "";
