import { ArrowUp, ChevronDown } from "lucide-react";
import { type FormEvent, type ReactElement, type ReactNode, useState } from "react";
import type { Bot } from "../../core/bot/schema";
import { type Conversation, conversationKey } from "../../core/log/conversation";
import { request } from "../api/client";
import { Button, IconButton } from "../controls/button";
import { Input } from "../controls/input";
import { type Choice, Picker } from "../controls/picker";
import { useBotSummary } from "../stores/bots";
import { useBotId, useDraft } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { complain } from "../stores/toasts";

type Target = Pick<Conversation, "origin" | "name">;

function Composer({ to, nick, children }: { to?: Target; nick?: string; children?: ReactNode }): ReactElement {
  const bot = useBotId();
  const [text, setText] = useState("");
  const ready = to !== undefined && text.trim() !== "";

  function send(event: FormEvent): void {
    event.preventDefault();
    if (!ready) return;
    const speech = text.startsWith("/me ") ? { text: text.slice(4), style: "action" as const } : { text };
    setText("");
    request("accounts.say", { bot, account: to.origin, to: to.name, ...speech }).catch((error: unknown) => {
      complain(error);
      setText((since) => since || text);
    });
  }

  return (
    <form className="log-speak row" onSubmit={send}>
      {children}
      <Input
        label="Speak as the bot"
        placeholder={to ? `Say something as ${nick}` : "Pick where to speak as the bot"}
        data-own-undo
        value={text}
        onChange={setText}
      />
      <IconButton type="submit" look="primary" icon={ArrowUp} label="Send" disabled={!ready} />
    </form>
  );
}

function useNicks(): Map<string, string> {
  const accounts = useBotSummary()?.accounts ?? [];
  return new Map(accounts.map(({ id, state }) => [id, state.kind === "online" ? state.nick : "the bot"]));
}

/** The owner speaks as the bot, in the conversation that is open. */
export function SpeakIn({ conversation }: { conversation: Conversation }): ReactNode {
  const { origin, kind } = conversation;
  const nick = useNicks().get(origin);
  const isAccount = useDraft(({ accounts = {} }) => Object.hasOwn(accounts, origin));
  if (kind === "status") return null;
  if (nick) return <Composer to={conversation} nick={nick} />;
  return (
    isAccount && (
      <p className="log-speak row soft">
        <span className="grow clip">Connect {origin} to speak here as the bot.</span>
        <Button onClick={() => goTo("accounts", origin)}>Go to the account</Button>
      </p>
    )
  );
}

/** The accounts' channels, in which nobody may have spoken yet, and the conversations of the log. */
function placesOf(accounts: Bot["accounts"], conversations: readonly Conversation[]): Target[] {
  const joined = Object.entries(accounts ?? {}).flatMap(([origin, account]) =>
    ((account.protocol === "irc" ? account.channels : account.rooms) ?? []).map((name) => ({ origin, name })),
  );
  const all = [...joined, ...conversations.filter(({ kind }) => kind !== "status")];
  return [...new Map(all.map((one) => [conversationKey({ origin: one.origin, key: one.name }), one])).values()];
}

/** The same under all conversations together. The place is picked and stays, lest a remark land in the wrong one. */
export function SpeakAnywhere({ conversations }: { conversations: readonly Conversation[] }): ReactNode {
  const nicks = useNicks();
  const [picked, setPicked] = useState<Target>();
  const accounts = useDraft((bot) => bot.accounts);
  const places = placesOf(accounts, conversations).filter(({ origin }) => nicks.has(origin));
  if (!picked && places.length === 1) setPicked(places[0]);
  const to = picked && nicks.has(picked.origin) ? picked : undefined;
  const origin = to?.origin ?? [...nicks.keys()][0];
  if (origin === undefined) return null;
  const choices = (): Choice[] =>
    places.map((place) => ({ label: place.name, group: place.origin, pick: () => setPicked(place) }));
  return (
    <Composer to={to} nick={nicks.get(origin)}>
      <Picker
        label="Speak to"
        choices={choices}
        create={(name) => ({ label: `${name} on ${origin}`, pick: () => setPicked({ origin, name }) })}
        trigger={
          <Button className="log-target" title={to && `${to.name} on ${to.origin}`}>
            <span className="clip">{to ? `To ${to.name}` : "To…"}</span>
            <ChevronDown />
          </Button>
        }
      />
    </Composer>
  );
}
