import { homedir } from "node:os";
import { isAbsolute, join, sep } from "node:path";
import { needsOf } from "../../core/actions/needs";
import type { Handlers } from "../../core/api/contract";
import type { serverRequests } from "../../core/api/server";
import type { Bot } from "../../core/bot/schema";
import type { Grants } from "../../core/outside";
import type { Allowances } from "../headless/allowances";
import { idOf } from "../headless/run-data";
import type { Host } from "../host/host";
import { absolutePath } from "../outside/paths";

/** This computer's paths mean nothing on the server, so folders are allowed under the names that the bot gives them. */
function allowancesOf(bot: Bot, { net, run, read }: Grants, from: string): Allowances {
  const asFolder = (path: string): string => join(absolutePath(path.trim(), from), sep);
  const isGranted = (folder: string): boolean =>
    read.some((granted) => granted !== "" && asFolder(folder).startsWith(asFolder(granted)));
  return { allowNet: net, allowRun: run, allowRead: needsOf(bot).folders.filter(isGranted) };
}

export function serverHandlers({ bots }: Host): Handlers<typeof serverRequests> {
  return {
    "server.suggestFolder": ({ bot, parent = homedir() }) => join(parent, `${idOf(bots.get(bot).draft.bot)}-server`),
    async "server.export"({ bot: id, folder: typed, memory }) {
      const { draft, data, folder, workingFolder: from } = bots.get(id);
      if (!isAbsolute(typed.trim()) && !/^~[\\/]/.test(typed.trim()))
        throw new Error(`Give the folder's whole path, such as ${join(homedir(), "my-bot")}.`);
      const { exportServer } = await import("../headless/export/export-server");
      const { problems } = await draft.program();
      const error = problems.find(({ severity }) => severity === "error");
      if (error) throw new Error(`A bot with a problem does not start on a server. Mend this first: ${error.message}`);

      const { grants } = data.local.value;
      const allow = allowancesOf(draft.bot, grants, from);
      const memoryFrom = memory ? folder : undefined;
      return exportServer({ bot: draft.bot, from, to: absolutePath(typed.trim(), from), allow, memoryFrom });
    },
  };
}
