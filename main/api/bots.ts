import type { botRequests } from "../../core/api/bots";
import type { Handlers } from "../../core/api/contract";
import { slugOf } from "../../core/bot/defaults";
import { type Bot, FORMAT } from "../../core/bot/schema";
import { readStarters } from "../bots/starters";
import type { Host } from "../host/host";

export function botHandlers(host: Host): Handlers<typeof botRequests> {
  async function startFrom(id: string): Promise<Bot> {
    const starter = (await readStarters(host.starters)).get(id);
    if (!starter) throw new Error(`There is no starter called “${id}”.`);
    return starter;
  }

  return {
    "bots.list": () => host.bots.summaries(),
    "bots.starters": async () =>
      [...(await readStarters(host.starters))].map(([id, { name, description = "", tests }]) => ({
        id,
        name,
        description,
        sample: tests?.flatMap(({ turns }) => turns.slice(0, 1)).find((turn) => turn.text && turn.replies?.length)
          ?.text,
      })),
    async "bots.create"({ name, starter }) {
      // A starter keeps its nick and its time zone, which its saved tests rely on.
      if (starter) return host.bots.create({ ...(await startFrom(starter)), name }).id;
      const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
      const nick = slugOf(name.normalize("NFKD").replace(/\p{M}/gu, "")).replace(/^[^a-z]+|[^a-z0-9-]/g, "") || "bot";
      return host.bots.create({ format: FORMAT, name, nick, timezone: timeZone, listeners: [] }).id;
    },
    "bots.remove": ({ bot }) => host.bots.remove(bot),
    "bots.restore": ({ trashed }) => host.bots.restore(trashed).id,
  };
}
