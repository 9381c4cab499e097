import { address } from "../core/api";
import { useAnswer } from "../core/hooks";
import { figure } from "../core/numbers";
import { revision } from "../core/session";
import { Icon } from "../ui/Icon";
import { Notice } from "../ui/Status";
import { say } from "./words";

/** Offers a language's phrases to a translator, and says how the laboratory's file of them stands. */
export function PhraseDownload({ language, file = "" }: { language: string; file?: string }) {
  const { reply } = useAnswer("phrases/check", language && file ? { language, file } : undefined, revision.value);
  if (!language) return null;
  const faults = reply?.problem ? reply.problem.split("\n") : [];
  const isRenewable = reply?.renewable ?? true;
  return (
    <div class="stack">
      {faults.length > 0 && (
        <Notice tone="bad">
          {faults.map((fault) => (
            <p key={fault}>{fault}</p>
          ))}
        </Notice>
      )}
      <div class="row">
        <a class="button" href={address("phrases/file", { language, file: isRenewable ? file : "" })} download>
          <Icon name="import" />
          {say.download()}
        </a>
      </div>
      <p class="help">{reply?.renewable ? say.own({ count: figure(reply.own) }) : say.how()}</p>
    </div>
  );
}
