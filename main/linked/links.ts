import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { LinkState } from "../../core/api/files";
import type { HostedBot } from "../bots/hosted-bot";
import { runTask } from "../files/run-task";
import type { Host } from "../host/host";
import { forgetAgreement, noteAgreement, recallAgreement } from "./agreement";
import { readVersion } from "./disk-file";
import { createLink, type Link } from "./link";

/** The bots of a host that are edited in place in a file. */
export interface Links {
  /** Gives the id of the bot, unless the file has mistakes. */
  open(path: string): Promise<string | undefined>;
  /** The id of the bot that is edited in this file, under whatever name. */
  botOf(path: string): string | undefined;
  /** Throws if the bot has no file. */
  get(bot: string): Link;
  stateOf(bot: string): (LinkState & { path: string }) | undefined;
  end(bot: string): Promise<void>;
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

export function openLinks(host: Host): Links {
  const { bots, events, onStop } = host;
  const links = new Map<HostedBot, Link>();

  /** Bots come and go through the trash. */
  function followShelf(): void {
    const all = bots.all();
    for (const [hosted, link] of links) {
      if (all.includes(hosted)) continue;
      link.drop();
      links.delete(hosted);
    }
    for (const hosted of all) {
      const { file } = hosted.data.local.value;
      if (!file || links.has(hosted)) continue;
      links.set(hosted, createLink(hosted, file.path, events, recallAgreement(hosted)));
      events.changed("local", hosted.id);
    }
  }

  function botOf(path: string): string | undefined {
    const real = realPathOf(path);
    return bots.all().find(({ data }) => data.local.value.file && realPathOf(data.local.value.file.path) === real)?.id;
  }

  function get(bot: string): Link {
    const link = links.get(bots.get(bot));
    if (!link) throw new Error("This bot is not edited in a file.");
    return link;
  }

  followShelf();
  const stopFollowing = events.listen((event) => event.kind === "changed" && event.topic === "bots" && followShelf());
  onStop(async () => {
    stopFollowing();
    await Promise.all([...links.values()].map((link) => link.finish()));
  });

  return {
    get,
    botOf,
    async open(path) {
      const version = await readVersion(path);
      if (!version) throw new Error(`There is no file at ${path}.`);
      const { bot } = await runTask("read", { bytes: version.bytes });
      const known = botOf(path);
      if (known || !bot) return known;
      const hosted = bots.create(bot, { unreviewed: true, file: { path: resolve(path), hash: version.hash } });
      const agreed = { hash: version.hash, bot: hosted.draft.bot };
      links.set(hosted, createLink(hosted, resolve(path), events, agreed));
      await noteAgreement(hosted, agreed.hash, agreed.bot);
      return hosted.id;
    },
    stateOf(bot) {
      const link = links.get(bots.get(bot));
      return link && { ...link.state, path: link.path };
    },
    async end(bot) {
      const hosted = bots.get(bot);
      await get(bot).finish();
      links.delete(hosted);
      hosted.data.changeLocal({ file: undefined });
      await Promise.all([hosted.data.local.flush(), forgetAgreement(hosted)]);
    },
  };
}
