// How each calculation is put to a person. Its fields and their labels are the server's.
import { phrases } from "../core/language";
import type { calculating } from "../core/types";
import { isOfCampaign } from "./drafts";

type Texts = Record<string, (() => string) | undefined>;

const questions: Texts = phrases({
  lambda: [
    "Which λ goes with which braking distance?",
    "Quel λ correspond à quelle distance d’arrêt ?",
    "Welches λ gehört zu welchem Bremsweg?",
  ],
  "braked-mass": [
    "What braked mass do cast-iron blocks give?",
    "Quelle masse freinée donnent des semelles en fonte ?",
    "Welches Bremsgewicht ergeben Graugusssohlen?",
  ],
  changeover: [
    "At what mass may the brake change from empty to loaded?",
    "À quelle masse le frein peut-il passer de vide à chargé ?",
    "Bei welcher Masse darf die Bremse von leer auf beladen umstellen?",
  ],
  descent: [
    "How much heat does a wheel take on a long descent?",
    "Quelle chaleur une roue reçoit-elle dans une longue pente ?",
    "Wie viel Wärme nimmt ein Rad im langen Gefälle auf?",
  ],
  hold: [
    "Does the brake hold the vehicle on a gradient?",
    "Le frein immobilise-t-il le véhicule sur une déclivité ?",
    "Hält die Bremse das Fahrzeug in der Neigung?",
  ],
  isolated: [
    "How fast may a train run with brakes isolated?",
    "À quelle vitesse un train peut-il rouler avec des freins isolés ?",
    "Wie schnell darf ein Zug mit ausgeschalteten Bremsen fahren?",
  ],
  train: [
    "Has a train enough braked mass?",
    "Un train a-t-il assez de masse freinée ?",
    "Hat ein Zug genug Bremsgewicht?",
  ],
  estimate: [
    "Roughly how far does a train take to stop?",
    "Sur quelle distance, environ, un train s’arrête-t-il ?",
    "Wie lang ist ungefähr der Bremsweg eines Zuges?",
  ],
});

export const questionText = ({ name, title }: calculating.Form): string => questions[name]?.() ?? title;

const choices: Texts = phrases({
  tsi: ["TSI reference case", "Cas de référence de la STI", "Referenzfall der TSI"],
  modane: ["Modane", "Modane", "Modane"],
  "porte-puymorens": ["Porté-Puymorens", "Porté-Puymorens", "Porté-Puymorens"],
  capvern: ["Capvern", "Capvern", "Capvern"],
  pedelucq: ["Pedelucq (passenger)", "Pedelucq (voyageurs)", "Pedelucq (Reisezug)"],
  maison: ["Maison (freight)", "Maison (marchandises)", "Maison (Güterzug)"],
  sauthoff: ["Sauthoff (freight)", "Sauthoff (marchandises)", "Sauthoff (Güterzug)"],
});

export const choiceText = (choice: string): string =>
  (Object.hasOwn(choices, choice) && choices[choice]?.()) || choice;

/** The name of a load state or a series is the user's, and stays as it is. */
export const shownOf = ({ key, shown }: calculating.Input): string => (isOfCampaign(key) ? shown : choiceText(shown));

export type Group = "campaign" | "main" | "rigging" | "further";

/** These are not always required, but are needed too often to be folded away. */
const usual: Record<string, string[]> = {
  lambda: ["distance", "lambda_pct"],
  "braked-mass": ["force_kn", "total_force_kn"],
  changeover: ["changeover_t"],
  descent: ["category", "dynamic_brake"],
  hold: ["wind_kn"],
  estimate: ["gradient_permille"],
};

const rigging = `cylinders cylinder_force_kn pressure_bar area_cm2 cylinder_efficiency spring_kn
  ratio ratio_after_central adjuster_kn efficiency`.split(/\s+/);

export function groupOf(form: calculating.Form, { key, required }: calculating.Field): Group {
  if (isOfCampaign(key)) return "campaign";
  if (required || usual[form.name]?.includes(key)) return "main";
  return form.name === "braked-mass" && rigging.includes(key) ? "rigging" : "further";
}
