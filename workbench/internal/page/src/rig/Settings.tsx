import { LoggerForm } from "../setup/LoggerForm";
import { Dialog } from "../ui/Dialog";
import { logger as say } from "./words";

/** Every setting of a logger that is saved. */
export const Settings = ({ id, onClose }: { id: string; onClose: () => void }) => (
  <Dialog title={say.settingsOf({ id })} onClose={onClose} wide>
    <LoggerForm id={id} onSaved={onClose} />
  </Dialog>
);
