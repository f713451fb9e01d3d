import { isDeepStrictEqual } from "node:util";
import type { Handlers } from "../../core/api/contract";
import type { InputState, sourceRequests } from "../../core/api/sources";
import { own } from "../../core/json";
import { queueId, WEBHOOK_ID } from "../../core/notifiers/status";
import type { HostedBot } from "../bots/hosted-bot";
import type { Host } from "../host/host";
import { previewSource } from "../sources/run-sources";

/** The live bot keeps the last state of what it no longer runs, so that is left out here. */
function stateOf(key: string, drafted: unknown, published: unknown, status: Partial<InputState>): InputState {
  if (published === undefined) return { key, published: "no" };
  return { key, published: isDeepStrictEqual(drafted, published) ? "yes" : "changed", ...status };
}

function statesOf({ draft, publisher, live }: HostedBot): InputState[] {
  const { sources = {}, queues = {}, webhook } = draft.bot;
  const published = publisher.live()?.bot;
  return [
    ...Object.entries(sources).map(([id, source]) =>
      stateOf(`sources/${id}`, source, own(published?.sources, id), { source: live?.sources.get(id) }),
    ),
    ...Object.entries(queues).map(([id, queue]) =>
      stateOf(queueId(id), queue, own(published?.queues, id), { notifier: live?.notifiers.get(queueId(id)) }),
    ),
    stateOf(WEBHOOK_ID, webhook, published?.webhook?.enabled ? published.webhook : undefined, {
      notifier: live?.notifiers.get(WEBHOOK_ID),
    }),
  ];
}

export function sourceHandlers({ bots, scripts }: Host): Handlers<typeof sourceRequests> {
  return {
    "sources.states": ({ bot }) => statesOf(bots.get(bot)),
    "sources.poll"({ bot, source }) {
      const { live, publisher } = bots.get(bot);
      if (!live || !own(publisher.live()?.bot.sources, source))
        throw new Error("A source runs only while the bot is published and connected.");
      live.pollNow(source);
    },
    async "sources.preview"({ bot, source: id }) {
      const { draft, data, outside } = bots.get(bot);
      if (data.local.value.unreviewed)
        throw new Error(`${draft.bot.name} came from a file. Look at what it wants before it fetches anything.`);
      const source = own(draft.bot.sources, id);
      if (!source) throw new Error(`There is no source called “${id}”.`);
      return previewSource(source, { outside, scripts: await scripts() }, id);
    },
  };
}
