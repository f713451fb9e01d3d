import type { Handlers } from "../../core/api/contract";
import type { fileRequests } from "../../core/api/files";
import { TOO_LARGE } from "../../core/bot/read";
import { selectBot } from "../../core/bot/select";
import { LIMITS } from "../../core/limits";
import { runTask } from "../files/tasks";
import type { Host } from "../host/host";

export function fileHandlers({ bots }: Host): Handlers<typeof fileRequests> {
  return {
    async "files.export"({ bot, format, ...selection }) {
      const text = await runTask("write", { bot: selectBot(bots.get(bot).draft.bot, selection), format });
      if (Buffer.byteLength(text) <= LIMITS.botFileBytes) return text;
      throw new Error(`${TOO_LARGE} Export some of its listeners${format === "json" ? ", or choose YAML" : ""}.`);
    },
  };
}
