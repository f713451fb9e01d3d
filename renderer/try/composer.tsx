import { ArrowUp } from "lucide-react";
import { type FormEvent, type KeyboardEvent, type ReactElement, useState } from "react";
import { request } from "../api/client";
import { IconButton } from "../controls/button";
import { Input } from "../controls/input";
import { useBotId } from "../stores/draft";
import { FireButton } from "./fire";
import { PersonaButton } from "./persona";
import { sendCue, useTrial } from "./trial";

export function Composer(): ReactElement {
  const bot = useBotId();
  const exchanges = useTrial((trial) => trial.exchanges);
  const [text, setText] = useState("");

  function send(event: FormEvent): void {
    event.preventDefault();
    if (!text.trim()) return;
    void sendCue(bot, text);
    setText("");
  }

  /** The arrow keys go through what was said before, as in a chat client. */
  function recall(event: KeyboardEvent): void {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const said = ["", ...new Set(exchanges.flatMap(({ cue }) => cue.text ?? []).reverse())];
    if (!step || !said.includes(text)) return;
    event.preventDefault();
    setText(said[said.indexOf(text) + step] ?? text);
  }

  return (
    <div className="composer">
      <div className="row">
        <PersonaButton />
        <span className="grow" />
        <FireButton />
      </div>
      <form className="row" onSubmit={send}>
        <Input
          label="Say something"
          placeholder="Say something"
          data-path="try"
          data-own-undo
          value={text}
          onChange={setText}
          onKeyDown={recall}
          onFocus={() => request("try.prepare", { bot }).catch(() => {})}
        />
        <IconButton type="submit" look="primary" icon={ArrowUp} label="Send" />
      </form>
    </div>
  );
}
