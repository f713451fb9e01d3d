import { z } from "zod";
import type { ConnectionState } from "../accounts/state";
import { aboutBot, nothing, returns } from "./contract";

export interface BotSummary {
  id: string;
  name: string;
  /** Whether any of its accounts is switched on. Sources, schedules and notifiers run only then. */
  running: boolean;
  /** The accounts that are switched on. */
  accounts: Array<{ id: string; state: ConnectionState; requests: number }>;
  /** How many people wait to be accepted as contacts, on all of them. */
  requests: number;
}

export interface Starter {
  id: string;
  name: string;
  description: string;
  /** Something that it answers. */
  sample?: string;
}

export function describeBotState({ accounts }: BotSummary): { tone: "off" | "good" | "warn" | "bad"; text: string } {
  const count = (kind: ConnectionState["kind"]): number => accounts.filter(({ state }) => state.kind === kind).length;
  const online = count("online");
  if (accounts.length === 0) return { tone: "off", text: "Not connected" };
  if (online === accounts.length) return { tone: "good", text: `${online} online` };
  const tone = count("stopped") > 0 ? "bad" : "warn";
  if (online > 0) return { tone, text: `${online} of ${accounts.length} online` };
  return { tone, text: tone === "bad" ? "Cannot connect" : "Connecting" };
}

export const botRequests = {
  "bots.list": returns<BotSummary[]>().given(nothing),
  "bots.starters": returns<Starter[]>().given(nothing),
  /** Gives the new bot's id. */
  "bots.create": returns<string>().given(z.object({ name: z.string().trim().min(1), starter: z.string().optional() })),
  /** Moves the bot to the trash, and gives what `bots.restore` needs to bring it back. */
  "bots.remove": returns<string>().given(aboutBot),
  "bots.restore": returns<string>().given(z.object({ trashed: z.string() })),
};
