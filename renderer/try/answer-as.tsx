import type { ReactNode } from "react";
import type { Speech } from "../../core/chat";
import { own } from "../../core/json";
import { Button } from "../controls/button";
import { useBotId, useDraft } from "../stores/draft";
import { focusField } from "../stores/navigation";
import { changeTrial, useTrial } from "./trial";

/** Takes the part of someone whom the bot has spoken to in private. */
export function AnswerAs({ speech: { account, to } }: { speech: Speech }): ReactNode {
  const bot = useBotId();
  const persona = useTrial((trial) => trial.persona);
  const through = useDraft((draft) => own(draft.accounts, account));
  const isRoom = through?.protocol === "xmpp" && through.rooms?.some((room) => to.startsWith(room));
  if (isRoom || /^[#&+!@]/.test(to)) return null;

  function takePart(): void {
    const { at, contexts } = persona;
    changeTrial(bot, { persona: { at, contexts, who: to, via: account || undefined } });
    focusField(["try"]);
  }

  return (
    <div className="small">
      <Button look="link" onClick={takePart}>
        <span className="clip">Answer as {to}</span>
      </Button>
    </div>
  );
}
