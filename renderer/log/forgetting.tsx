import { type ReactElement, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { counted } from "../../core/counted";
import { type ConversationId, conversationKey } from "../../core/log/conversation";
import type { LogSettings } from "../../core/log/settings";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Input } from "../controls/input";
import { Callout } from "../controls/layout";
import { Select } from "../controls/select";
import { TagInput } from "../controls/tag-input";
import { Field } from "../forms/field";
import { currentBotId, useBotId, useDraft } from "../stores/draft";
import { toast } from "../stores/toasts";
import { idOf } from "./view";

const FOR_EVER = "for ever";
const USUAL_DAYS = [1, 7, 30, 90, 365, 1825];

export function setLogged({ unlogged }: LogSettings, conversation: ConversationId, logged: boolean): Promise<void> {
  const others = unlogged.filter((one) => conversationKey(one) !== conversationKey(conversation));
  const change = { unlogged: logged ? others : [...others, idOf(conversation)] };
  return request("log.changeSettings", { bot: currentBotId(), change });
}

function daysInWords(days: number): string {
  return days % 365 === 0 ? counted(days / 365, "year") : counted(days, "day");
}

export function LogSettingsDialog({ settings, onClose }: { settings: LogSettings; onClose(): void }): ReactElement {
  const bot = useBotId();
  const accounts = useDraft(useShallow((draft) => Object.keys(draft.accounts ?? {})));
  const [keepDays, setKeepDays] = useState(settings.keepDays);
  const [unlogged, setUnlogged] = useState(settings.unlogged);
  const origins = [...new Set([...accounts, ...settings.unlogged.map(({ origin }) => origin)])];
  const days = [...new Set([...USUAL_DAYS, settings.keepDays ?? 365])].sort((a, b) => a - b);

  function setUnloggedOn(origin: string, keys: string[]): void {
    setUnlogged([...unlogged.filter((one) => one.origin !== origin), ...keys.map((key) => ({ origin, key }))]);
  }

  return (
    <Dialog
      title="What the log keeps"
      description="These settings stay on this computer. They are not in the bot file."
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            look="primary"
            onClick={() => request("log.changeSettings", { bot, change: { keepDays, unlogged } }).then(onClose)}
          >
            Save
          </Button>
        </>
      }
    >
      <Field label="Keep messages" help="An imported line counts from the day of its import.">
        <Select
          label="Keep messages"
          options={[...days.map((one) => [String(one), `For ${daysInWords(one)}`] as const), [FOR_EVER, "For ever"]]}
          value={String(keepDays ?? FOR_EVER)}
          onChange={(chosen) => setKeepDays(chosen === FOR_EVER ? null : Number(chosen))}
        />
      </Field>
      {keepDays !== null && keepDays < (settings.keepDays ?? Infinity) && (
        <Callout tone="warn">Saving removes all that is older than {daysInWords(keepDays)}, for good.</Callout>
      )}
      {origins.map((origin) => (
        <Field key={origin} label={`Not logged on ${origin}`}>
          <TagInput
            label={`Not logged on ${origin}`}
            placeholder="Channels or people"
            values={unlogged.filter((one) => one.origin === origin).map(({ key }) => key)}
            onChange={(keys) => setUnloggedOn(origin, keys)}
          />
        </Field>
      ))}
    </Dialog>
  );
}

export function EraseDialog({ person: given, onClose }: { person: string; onClose(): void }): ReactElement {
  const bot = useBotId();
  const accounts = useDraft(useShallow((draft) => Object.keys(draft.accounts ?? {})));
  const [person, setPerson] = useState(given);
  const [origin, setOrigin] = useState("");
  const [unknown, setUnknown] = useState<string>();
  const name = person.trim();

  async function erase(): Promise<void> {
    const count = await request("log.erase", { bot, query: { person: name, origin: origin || undefined } });
    if (count === 0) return setUnknown(name);
    toast(`Erased ${name}: ${counted(count, "line")}.`);
    return onClose();
  }

  return (
    <Dialog
      title="Erase a person"
      description="Their messages, the bot's answers to them and their private conversations leave the log."
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" disabled={!name} onClick={erase}>
            Erase for good
          </Button>
        </>
      }
    >
      <Field label="Person" help={unknown === name && <span role="status">The log has no line of {name}.</span>}>
        <Input
          label="Person"
          placeholder="A nick or a Jabber address"
          maxLength={1000}
          data-own-undo
          value={person}
          onChange={setPerson}
        />
      </Field>
      {accounts.length > 1 && (
        <Field label="On">
          <Select
            label="On"
            options={[["", "Every account"], ...accounts.map((id) => [id, id] as const)]}
            value={origin}
            onChange={setOrigin}
          />
        </Field>
      )}
      <Callout tone="warn">
        This cannot be undone. What others said about them stays, as does what the bot has in its memory.
      </Callout>
    </Dialog>
  );
}
