import { link } from "../core/place";
import { isGuest } from "../core/session";
import { useSettings } from "../editing/settings";
import { say } from "./words";

/** Leads to the field that keeps the campaign from being used. A tablet may neither read nor change the settings. */
export const ToSetup = () => (isGuest.value ? null : <ToField />);

function ToField() {
  const { field, unfinished } = useSettings();
  return (
    <a class="button primary" href={link("setup", { field })}>
      {unfinished ? say.completeSetup() : say.toSetup()}
    </a>
  );
}
