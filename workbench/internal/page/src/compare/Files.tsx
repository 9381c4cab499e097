import { address, refusalOf } from "../core/api";
import { useAction } from "../core/hooks";
import { Button } from "../ui/Button";
import { Outcome } from "../ui/Status";
import { say } from "./words";

/** A link could not tell of a failure, so the file is fetched first. */
async function save(names: string[], kind: string, stem: string) {
  const response = await fetch(address("compare/file", { kind }), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ names }),
  });
  if (!response.ok) throw refusalOf(await response.text());
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(await response.blob());
  anchor.download = `${stem}.${kind}`;
  anchor.click();
  // The browser may still be asking where to put it.
  setTimeout(() => URL.revokeObjectURL(anchor.href), 600_000);
}

export function Files({ names, reference }: { names: string[]; reference: string }) {
  const action = useAction();
  const parts = say.fileName({ reference: reference.slice(0, 60) }).split(/[^\p{L}\p{N}]+/u);
  const stem = parts.filter(Boolean).join("-");
  const kinds = { pdf: say.pdf(), xlsx: say.workbook(), zip: say.zip() };
  return (
    <div class="row">
      {Object.entries(kinds).map(([kind, text]) => (
        <Button key={kind} icon="import" onClick={() => action.run(() => save(names, kind, stem))}>
          {text}
        </Button>
      ))}
      <Outcome action={action} />
    </div>
  );
}
