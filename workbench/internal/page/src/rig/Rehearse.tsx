import { ask } from "../core/api";
import { useAction } from "../core/hooks";
import { phrases } from "../core/language";
import { go } from "../core/place";
import { canRecord } from "../core/session";
import { Button } from "../ui/Button";
import { Outcome } from "../ui/Status";

const say = phrases({
  rehearse: [
    "Rehearse with simulated loggers",
    "S’exercer avec des enregistreurs simulés",
    "Mit simulierten Loggern üben",
  ],
});

/** Makes a simulated campaign, and leads to the Track view while it records. */
export function RehearseButton() {
  const action = useAction();
  const rehearse = () => action.run(async () => go("track", await ask("rig/rehearse", {}, { campaign: "" })));
  if (!canRecord.value) return null;
  return (
    <>
      <Button icon="play" disabled={action.busy} onClick={rehearse}>
        {say.rehearse()}
      </Button>
      <Outcome action={action} />
    </>
  );
}
