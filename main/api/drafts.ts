import type { Handlers } from "../../core/api/contract";
import type { draftRequests } from "../../core/api/drafts";
import { diffBots } from "../../core/bot/diff";
import { followAccounts } from "../bots/follow-accounts";
import type { Host } from "../host/host";

export function draftHandlers({ bots, events }: Host): Handlers<typeof draftRequests> {
  return {
    "draft.get"({ bot }) {
      const { draft } = bots.get(bot);
      return { draft: draft.bot, revision: draft.revision };
    },
    "draft.edit"({ bot, base, edits, fromFile }) {
      const { draft, data, publisher } = bots.get(bot);
      const before = draft.bot;
      draft.edit(base, edits);
      if (draft.bot.name !== before.name) events.changed("bots");
      if (draft.bot.accounts === before.accounts) return;
      if (!fromFile) followAccounts(data, before, draft.bot, publisher.live()?.bot);
      events.changed("secrets", bot);
    },
    async "draft.check"({ bot }) {
      const hosted = bots.get(bot);
      const check = await hosted.draft.check();
      const { publisher, publishing } = hosted;
      return { ...check, publishing, unpublished: publisher.live() && publisher.changes().length };
    },
    "draft.changes": ({ bot }) => bots.get(bot).publisher.changes(),
    "draft.publish": ({ bot, note }) => bots.get(bot).publish(bots.get(bot).draft.bot, note || undefined),
    "versions.list"({ bot }) {
      const { versions, live } = bots.get(bot).publisher;
      return versions
        .numbers()
        .reverse()
        .map((number) => ({ ...versions.describe(number), live: number === live()?.number }));
    },
    "versions.get": ({ bot, number }) => bots.get(bot).publisher.versions.get(number),
    "versions.changes"({ bot, number }) {
      const { versions } = bots.get(bot).publisher;
      const after = versions.get(number);
      const earlier = versions.numbers().findLast((other) => other < number);
      return diffBots(
        earlier ? versions.get(earlier) : { format: after.format, name: after.name, listeners: [] },
        after,
      );
    },
    "versions.goBack"({ bot, number }) {
      const hosted = bots.get(bot);
      return hosted.publish(hosted.publisher.versions.get(number), `Back to version ${number}`);
    },
  };
}
