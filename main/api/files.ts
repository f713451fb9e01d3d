import type { Handlers } from "../../core/api/contract";
import type { fileRequests } from "../../core/api/files";
import { mergeBots } from "../../core/bot/merge";
import { selectBot } from "../../core/bot/select";
import { LIMITS, TOO_LARGE } from "../../core/limits";
import { readBytes } from "../files/read-bytes";
import { runTask } from "../files/run-task";
import { desktopOf } from "../host/desktop";
import type { Host } from "../host/host";
import { openLinks } from "../linked/links";

const MOST_OFFERED = 20;

export function fileHandlers(host: Host): Handlers<typeof fileRequests> {
  const { bots, events } = host;
  const links = openLinks(host);
  let offered: string[] = [];

  return {
    async "files.export"({ bot, format, ...selection }) {
      const text = await runTask("write", { bot: selectBot(bots.get(bot).draft.bot, selection), format });
      if (Buffer.byteLength(text) <= LIMITS.botFileBytes) return text;
      throw new Error(`${TOO_LARGE} Export some of its listeners${format === "json" ? ", or choose YAML" : ""}.`);
    },
    "files.offer"({ paths }) {
      desktopOf(host);
      offered = [...new Set([...offered, ...paths])].slice(-MOST_OFFERED);
      events.changed("files");
    },
    "files.takeOffered": () => offered.splice(0).map((path) => ({ path, bot: links.botOf(path) })),
    async "files.load"({ path }) {
      desktopOf(host);
      const tooLarge = `${path} is larger than the limit of ${LIMITS.botFileBytes / 1e6} MB.`;
      return Buffer.from(await readBytes(path, LIMITS.botFileBytes, tooLarge)).toString("base64");
    },
    "files.readBot": ({ bytes }) => runTask("read", { bytes: Buffer.from(bytes, "base64") }),
    "files.decodeSheet": async ({ bytes, encoding }) =>
      (await import("../files/decode-sheet")).decodeSheet(Buffer.from(bytes, "base64"), encoding),
    "files.import": ({ from }) => bots.create(from, { unreviewed: true }).id,
    "files.merge"({ bot, base, from, choices }) {
      const { draft } = bots.get(bot);
      if (base !== draft.revision) throw new Error("The bot has changed meanwhile. Look at the merge again.");
      draft.replace(mergeBots(draft.bot, from, choices));
      events.changed("secrets", bot);
    },
    async "files.reviewed"({ bot }) {
      const { data } = bots.get(bot);
      data.changeLocal({ unreviewed: undefined });
      await data.local.flush();
    },
    "link.open"({ path }) {
      desktopOf(host);
      return links.open(path);
    },
    "link.state": ({ bot }) => links.stateOf(bot),
    "link.answer": ({ bot, about, keep }) => links.get(bot).answer(about, keep),
    "link.restore": ({ bot }) => links.get(bot).restore(),
    "link.end": ({ bot }) => links.end(bot),
  };
}
