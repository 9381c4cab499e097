import { phrases } from "../core/language";
import type { importing } from "../core/types";
import { Badge } from "../ui/Status";

type Stop = Pick<importing.Stop["stop"], "findings">;

const say = phrases({
  stated: ["Rests on a stated offset", "Dépend d’un décalage déclaré", "Beruht auf angegebenem Versatz"],
});

/** Its trigger and its speed are from two files, which a person has joined. */
export const restsOnOffset = (stop: Stop): boolean => stop.findings.some(({ code }) => code === "offset-stated");

export const OffsetBadge = ({ stop }: { stop?: Stop | null }) =>
  stop && restsOnOffset(stop) ? <Badge tone="caution">{say.stated()}</Badge> : null;
