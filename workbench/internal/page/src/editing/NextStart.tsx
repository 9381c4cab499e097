import { render } from "preact";
import { campaignName } from "../core/place";
import { recordingName } from "../core/session";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import { say } from "./words";

const host = document.createElement("div");
host.className = "editing-toast";

function dismiss(): void {
  render(null, host);
  host.remove();
}

// The news holds until the recording that it speaks of has ended.
recordingName.subscribe(dismiss);
campaignName.subscribe(dismiss);

const NextStart = () => (
  <Notice tone="caution">
    <p>{say.atNextStart()}</p>
    <Button kind="quiet" icon="bad" label={common.close()} onClick={dismiss} />
  </Notice>
);

/** Says, above any view and without taking the focus, that a recording keeps the loggers that it began with. */
export function tellOfNextStart(): void {
  render(<NextStart />, document.body.appendChild(host));
}
