import { computed } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { author } from "../core/api";
import { chosenLanguage, language, languageNames, languages } from "../core/language";
import { campaignName, link, view } from "../core/place";
import { campaign, canRecord, isGuest, isLost, recorder, recordingName } from "../core/session";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Form, TextField } from "../ui/Field";
import { Icon } from "../ui/Icon";
import { common } from "../ui/words";
import { Quit } from "./Quit";
import { Tablet } from "./Tablet";
import { say, viewNames } from "./words";

const isSimulated = computed(() => campaign.value?.evaluation.inputs.simulated || recorder.value?.simulated);

export function TopBar() {
  const inputs = campaign.value?.evaluation.inputs;
  const id = inputs?.id ?? campaignName.value.replace(/^\.$/, "");
  const title = [view.value && viewNames[view.value](), id, "slipbrake"].filter(Boolean).join(" – ");
  useEffect(() => {
    document.title = title;
  }, [title]);
  return (
    <header class="top">
      <img src="icon.svg" alt="" width="28" height="28" />
      <p id="title" class="title">
        <strong>{id || "slipbrake"}</strong> <span>{inputs?.vehicle.name}</span>
      </p>
      {isSimulated.value && <strong class="pill simulated">{say.simulated()}</strong>}
      <Recording />
      <button type="button" class="button quiet top-menu" popovertarget="tools" aria-label={say.menu()}>
        <Icon name="menu" />
      </button>
      <Tools />
    </header>
  );
}

/** They stand in the bar, and on a phone in its menu. */
function Tools() {
  return (
    <div id="tools" class="top-tools" popover="auto">
      {!isGuest.value && <Tablet />}
      <Author />
      <select
        name="language"
        aria-label={say.language()}
        value={language.value}
        onChange={(event) => {
          chosenLanguage.value = event.currentTarget.value;
        }}
      >
        {languages.map((code) => (
          <option key={code} value={code} lang={code}>
            {languageNames[code]}
          </option>
        ))}
      </select>
      {canRecord.value && <Quit />}
    </div>
  );
}

function Recording() {
  const name = recordingName.value;
  if (name === "" || isLost.value) return null;
  return (
    <a class="pill recording" href={link("track", { campaign: name })}>
      <span>{name === campaignName.value ? say.recording() : say.recordingOther({ name })}</span>
    </a>
  );
}

function Author() {
  const [isOpen, setOpen] = useState(false);
  const close = () => setOpen(false);
  function rename(name: string) {
    author.value = name.slice(0, 200);
  }
  return (
    <>
      <Button kind="quiet" icon="person" onClick={() => setOpen(true)}>
        <span>{author.value || say.author()}</span>
      </Button>
      {isOpen && (
        <Dialog title={say.author()} onClose={close}>
          <Form onSubmit={close}>
            <TextField label={say.author()} help={say.authorHelp()} value={author.value} onInput={rename} />
            <div class="row end">
              <Button kind="primary" submit>
                {common.save()}
              </Button>
            </div>
          </Form>
        </Dialog>
      )}
    </>
  );
}
