import { create } from "zustand";
import type { ConnectionState } from "../../core/accounts/state";
import type { BotSummary } from "../../core/api/bots";
import { request } from "../api/client";
import { watch } from "../api/watch";
import { useDraftStore } from "./draft";
import { openBot } from "./navigation";

const OFFLINE: ConnectionState = { kind: "offline" };

/** `bots` is absent until the host has answered. */
export const useBots = create<{ bots?: BotSummary[] }>(() => ({}));

export function followBots(): () => void {
  return watch("bots.list", {}, { on: ["bots"] }, ({ data }) => data && useBots.setState({ bots: data }));
}

/** Opens a bot that was made a moment ago, and so may not be in the list yet. */
export async function openNewBot(...args: Parameters<typeof openBot>): Promise<void> {
  useBots.setState({ bots: await request("bots.list", {}) });
  openBot(...args);
}

/** The state of the bot that is open. */
export function useBotSummary(): BotSummary | undefined {
  const id = useDraftStore((state) => state.id);
  return useBots(({ bots }) => bots?.find((bot) => bot.id === id));
}

export function useAccountState(account: string): ConnectionState {
  return useBotSummary()?.accounts.find(({ id }) => id === account)?.state ?? OFFLINE;
}
