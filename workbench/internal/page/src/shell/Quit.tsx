import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { ask } from "../core/api";
import { useAction } from "../core/hooks";
import { phrases } from "../core/language";
import { isLost } from "../core/session";
import { Button } from "../ui/Button";
import { Empty } from "../ui/Card";
import { Dialog } from "../ui/Dialog";
import { Outcome } from "../ui/Status";
import { common } from "../ui/words";

const say = phrases({
  quit: ["Quit slipbrake", "Quitter slipbrake", "slipbrake beenden"],
  effect: [
    "All that was saved stays in its folder. What you have typed and not saved is lost.",
    "Tout ce qui a été enregistré reste dans son dossier. Ce qui est saisi sans être enregistré sera perdu.",
    "Alles Gespeicherte bleibt in seinem Ordner. Nicht gespeicherte Eingaben gehen verloren.",
  ],
  ended: ["slipbrake has ended", "slipbrake est arrêté", "slipbrake ist beendet"],
  closeTab: ["You can close this tab.", "Vous pouvez fermer cet onglet.", "Sie können diesen Tab schließen."],
});

export const hasQuit = signal(false);

// The program may be started again at the same address.
isLost.subscribe((lost) => {
  if (!lost) hasQuit.value = false;
});

export const Ended = () => (
  <Empty whole icon="quit" title={say.ended()}>
    <p>{say.closeTab()}</p>
  </Empty>
);

export function Quit() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button kind="quiet" icon="quit" label={say.quit()} onClick={() => setOpen(true)}>
        <span class="top-quit">{say.quit()}</span>
      </Button>
      {isOpen && <Question onClose={() => setOpen(false)} />}
    </>
  );
}

function Question({ onClose }: { onClose: () => void }) {
  const action = useAction();
  async function quit() {
    await ask("quit", {}, { campaign: "" });
    hasQuit.value = true;
  }
  return (
    <Dialog title={say.quit()} onClose={onClose}>
      <p>{say.effect()}</p>
      <Outcome action={action} />
      <div class="row end">
        <Button onClick={onClose}>{common.cancel()}</Button>
        <Button kind="danger" icon="quit" onClick={() => action.run(quit)}>
          {say.quit()}
        </Button>
      </div>
    </Dialog>
  );
}
