import { phrases } from "./language";

const kinds = phrases({
  speed_kmh: ["Speed", "Vitesse", "Geschwindigkeit"],
  distance_m: ["Distance", "Distance", "Weg"],
  cylinder_bar: ["Brake cylinder", "Cylindre de frein", "Bremszylinder"],
  pipe_bar: ["Brake pipe", "Conduite générale", "Hauptluftleitung"],
  trigger: ["Trigger", "Déclencheur", "Auslöser"],
});

type Kind = keyof typeof kinds;

/** The kinds of channel that a stop is measured on. */
export const measuredKinds = Object.keys(kinds) as Kind[];

/** A channel's name without its suffix: cylinder_bar for cylinder_bar.2. */
export const kindOf = (channel: string): string => channel.split(".")[0] ?? "";

/** A channel in words. One that the program does not measure on keeps the name that its user gave it. */
export function channelName(channel: string): string {
  const kind = measuredKinds.find((known) => known === kindOf(channel));
  return kind ? `${kinds[kind]()} ${channel.slice(kind.length + 1)}`.trim() : channel;
}

const units = new Map(
  Object.entries({ kmh: "km/h", m: "m", bar: "bar", s: "s", c: "°C", mps: "m/s", mps2: "m/s²", kn: "kN", deg: "°" }),
);

/** The unit that ends a channel's name, or "". */
export const unitOf = (channel: string): string => units.get(kindOf(channel).match(/_([^_]+)$/)?.[1] ?? "") ?? "";
