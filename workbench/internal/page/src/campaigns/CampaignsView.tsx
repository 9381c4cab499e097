import "./campaigns.css";
import { useEffect, useState } from "preact/hooks";
import { isLost, recordingName } from "../core/session";
import { viewNames } from "../shell/words";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Status";
import { common } from "../ui/words";
import { useAnswerOf } from "./asked";
import { List } from "./List";
import { isStarting, openStart, Start } from "./Start";
import { TryOut, Welcome } from "./Welcome";
import { say } from "./words";

/** Counts the returns to the window, since a campaign may have been put in the folder meanwhile. */
function useReturns(): number {
  const [returns, setReturns] = useState(0);
  useEffect(() => {
    const count = () => setReturns((earlier) => earlier + 1);
    addEventListener("focus", count);
    return () => removeEventListener("focus", count);
  }, []);
  return returns;
}

export function CampaignsView() {
  const when = [useReturns(), recordingName.value, isLost.value];
  const { reply, problem } = useAnswerOf("campaigns", "", when);
  if (!reply) {
    return (
      <div class="page">
        <h1>{viewNames.campaigns()}</h1>
        {problem ? <Notice tone="bad">{problem}</Notice> : <p class="muted">{common.working()}</p>}
      </div>
    );
  }
  const { folder, single, campaigns, partial } = reply;
  return (
    <div class="page campaigns">
      {campaigns.length === 0 ? (
        <Welcome folder={folder} />
      ) : (
        <header class="row apart">
          <div class="campaigns-title">
            <h1>{viewNames.campaigns()}</h1>
            <p class="help">{say.folder({ folder })}</p>
          </div>
          {!single && (
            <Button kind="primary" icon="add" onClick={() => openStart()}>
              {say.start()}
            </Button>
          )}
        </header>
      )}
      {single && <Notice tone="info">{say.single()}</Notice>}
      {partial && <Notice tone="caution">{say.partial()}</Notice>}
      {campaigns.length > 0 && <List campaigns={campaigns} canCopy={!single} />}
      {!single && <TryOut />}
      {isStarting.value && <Start campaigns={campaigns} />}
    </div>
  );
}
