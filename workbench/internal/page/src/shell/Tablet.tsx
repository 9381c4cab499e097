import "./tablet.css";
import { useEffect, useState } from "preact/hooks";
import { ask } from "../core/api";
import { useAction, useAnswer } from "../core/hooks";
import { phrases } from "../core/language";
import { campaignName } from "../core/place";
import { recordingName } from "../core/session";
import type { tablet } from "../core/types";
import { Button, Segments } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Notice, Outcome } from "../ui/Status";

const say = phrases({
  tablet: ["Tablet", "Tablette", "Tablet"],
  title: ["Follow on a tablet or phone", "Suivre sur tablette ou téléphone", "Auf Tablet oder Telefon verfolgen"],
  rights: [
    "A tablet sees the campaign that is being recorded, or else this one. It can note and amend runs. It cannot browse folders, change the set-up, or choose ports or servers.",
    "Une tablette voit la campagne en cours d’enregistrement, ou sinon celle-ci. Elle peut annoter et modifier les essais. Elle ne peut ni parcourir les dossiers, ni changer les réglages, ni choisir de ports ou de serveurs.",
    "Ein Tablet sieht die Kampagne, die gerade aufgezeichnet wird, sonst diese. Es kann Versuche ergänzen und ändern. Es kann weder Ordner durchsuchen noch Angaben ändern noch Anschlüsse oder Server wählen.",
  ],
  network: [
    "The connection is not encrypted: use a network of your own, such as this computer’s hotspot. If the firewall asks, allow slipbrake.",
    "La connexion n’est pas chiffrée : utilisez votre propre réseau, par exemple le point d’accès de cet ordinateur. Si le pare-feu le demande, autorisez slipbrake.",
    "Die Verbindung ist nicht verschlüsselt: Nutzen Sie ein eigenes Netz, etwa den Hotspot dieses Rechners. Wenn die Firewall fragt, lassen Sie slipbrake zu.",
  ],
  offline: [
    "This computer is on no network. Switch its hotspot on, or join the tablet’s network.",
    "Cet ordinateur n’est sur aucun réseau. Activez son point d’accès, ou rejoignez le réseau de la tablette.",
    "Dieser Rechner ist in keinem Netz. Schalten Sie seinen Hotspot ein, oder verbinden Sie ihn mit dem Netz des Tablets.",
  ],
  which: ["The tablet’s network", "Réseau de la tablette", "Netz des Tablets"],
  code: ["QR code of the link", "Code QR du lien", "QR-Code des Links"],
  scan: [
    "Scan this with the tablet’s camera, or type the link.",
    "Scannez ce code avec la tablette, ou saisissez le lien.",
    "Scannen Sie den Code mit dem Tablet, oder tippen Sie den Link ein.",
  ],
  open: ["Let tablets in", "Admettre les tablettes", "Tablets zulassen"],
  shut: ["Shut tablets out", "Exclure les tablettes", "Tablets aussperren"],
});

export function Tablet() {
  const [isOpen, setOpen] = useState(false);
  if (campaignName.value === "") return null;
  return (
    <>
      <Button kind="quiet" icon="tablet" onClick={() => setOpen(true)}>
        <span>{say.tablet()}</span>
      </Button>
      {isOpen && <Invitation onClose={() => setOpen(false)} />}
    </>
  );
}

function Invitation({ onClose }: { onClose: () => void }) {
  const [turn, setTurn] = useState(0);
  const { reply, problem } = useAnswer("tablet/show", {}, turn);
  const action = useAction();
  const isAdmitting = !!reply?.ways.length;
  const order = (route: "tablet/open" | "tablet/shut") =>
    action.run(() => ask(route, {}).then(() => setTurn((last) => last + 1)));
  // A hotspot may be switched on while the dialog is open.
  useEffect(() => {
    const timer = setInterval(() => setTurn((last) => last + 1), 3000);
    return () => clearInterval(timer);
  }, []);
  // The code must lead to the campaign that it is shown in.
  useEffect(() => {
    if (isAdmitting && recordingName.peek() === "") order("tablet/open");
  }, [isAdmitting]);
  return (
    <Dialog title={say.title()} onClose={onClose}>
      {problem && <Notice tone="bad">{problem}</Notice>}
      {reply?.offline && <Notice tone="caution">{say.offline()}</Notice>}
      {reply && <Ways ways={reply.ways} />}
      <p>{say.rights()}</p>
      <p class="help">{say.network()}</p>
      {action.problem && <Outcome action={action} />}
      {reply && !reply.fixed && (
        <div class="row end">
          <Button
            kind={isAdmitting ? "danger" : "primary"}
            onClick={() => order(isAdmitting ? "tablet/shut" : "tablet/open")}
          >
            {isAdmitting ? say.shut() : say.open()}
          </Button>
        </div>
      )}
    </Dialog>
  );
}

function Ways({ ways }: { ways: tablet.Way[] }) {
  const [chosen, choose] = useState(0);
  const way = ways[chosen] ?? ways[0];
  if (!way) return null;
  const networks = ways.map(({ link }, i) => [i, new URL(link).hostname] as const);
  return (
    <div class="tablet-way">
      {ways.length > 1 && <Segments label={say.which()} options={networks} value={chosen} onChange={choose} />}
      <Code rows={way.code} />
      <p>{say.scan()}</p>
      <code id="tablet-link">{way.link}</code>
    </div>
  );
}

function Code({ rows }: { rows: string[] }) {
  // ISO/IEC 18004 wants four light squares all round.
  const margin = 4;
  const side = rows.length + 2 * margin;
  const squares = rows.flatMap((row, y) => [...row].map((dark, x) => (dark === "1" ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg viewBox={`${-margin} ${-margin} ${side} ${side}`} role="img" aria-label={say.code()}>
      <path d={squares.join("")} />
    </svg>
  );
}
