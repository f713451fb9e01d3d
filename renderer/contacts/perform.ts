import type { ChatCommand } from "../../core/chat";
import { request } from "../api/client";
import { currentBotId } from "../stores/draft";

/** Has the open bot do something on one of its accounts. */
export function perform(account: string, command: ChatCommand, bot = currentBotId()): Promise<void> {
  return request("accounts.perform", { bot, account, command });
}
