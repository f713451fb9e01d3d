import type { Page } from "@playwright/test";
import type { Reply } from "../../core/api/contract";
import type { Input, Output, RequestName } from "../../core/api/requests";
import type { Bot } from "../../core/bot/schema";
import { until } from "../support/until";

/** A request of the API, over whatever carries it. A refusal rejects. */
export type Ask = <Name extends RequestName>(name: Name, input: Input<Name>) => Promise<Output<Name>>;

export function askThrough(request: (name: string, input: unknown) => Promise<Reply>): Ask {
  return async (name, input) => {
    const reply = await request(name, input);
    if (!reply.ok) throw new Error(`${name}: ${reply.error}`);
    return reply.value as never;
  };
}

/** Asks as the window's own page does. */
export function askPage(page: Page): Ask {
  return askThrough((name, input) => page.evaluate(`earshot.request("${name}", ${JSON.stringify(input)})`));
}

/** Creates the bot and switches its accounts on, XMPP ones with the test server's password. Gives its id. */
export async function addBot(ask: Ask, value: Bot): Promise<string> {
  const bot = await ask("bots.create", { name: value.name });
  await ask("draft.edit", { bot, base: 0, edits: [{ op: "set", path: [], value }] });
  for (const [account, settings] of Object.entries(value.accounts ?? {})) {
    if (settings.protocol === "xmpp") {
      const password = `pw-${settings.jid?.split("@")[0]}`;
      await ask("secrets.set", { bot, address: { account, slot: { kind: "password" } }, value: password });
    }
    await ask("accounts.connect", { bot, account });
  }
  return bot;
}

/** Waits until the accounts that are switched on are online, and in this many channels and rooms in all. */
export async function untilJoined(ask: Ask, places: number, patience?: number): Promise<void> {
  let trouble = "";
  async function isJoined(): Promise<boolean> {
    const states = (await ask("bots.list", {})).flatMap(({ accounts }) => accounts.map(({ state }) => state));
    const joined = states.flatMap((state) => (state.kind === "online" ? state.places : [])).filter((one) => one.joined);
    const away = states.find(({ kind }) => kind !== "online");
    trouble = `${places} places to be joined, not ${joined.length}. ${JSON.stringify(away ?? states[0])}`;
    return states.length > 0 && !away && joined.length === places;
  }
  await until(isJoined, () => trouble, patience);
}
