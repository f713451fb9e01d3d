import { channelNamed } from "../accounts/irc-names";
import type { Bot, Listener } from "../bot/schema";
import { own } from "../json";

/** The first channel or room of any account, as a target. Empty if there is none. */
function firstPlace({ accounts = {} }: Bot): string {
  const places = Object.entries(accounts).flatMap(([id, account]) =>
    ((account.protocol === "irc" ? account.channels?.map(channelNamed) : account.rooms) ?? []).map(
      (place) => `${id}/${place}`,
    ),
  );
  return places[0] ?? "";
}

/** A listener that passes on every item of a source, to start from. */
export function listenerForSource(bot: Bot, id: string): Listener {
  const source = own(bot.sources, id) ?? {};
  const text =
    "feed" in source ? "{{ what }} {{ item.link }}" : "injour" in source ? "{{ who }}: {{ what }}" : "{{ what }}";
  return {
    id: `announce-${id}`,
    phrases: ["{{anything:core.text}}"],
    in: [id],
    // A headline may well be all in quotation marks.
    notIn: [],
    do: [{ say: { to: firstPlace(bot), text } }],
  };
}

/** A listener that passes on the data of a notifier, to start from. */
export function listenerForNotifier(bot: Bot, name: string): Listener {
  return { id: name, notifier: [name], do: [{ say: { to: firstPlace(bot), text: "{{ data }}" } }] };
}
