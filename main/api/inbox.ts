import { setImmediate as nextTurn } from "node:timers/promises";
import type { Handlers } from "../../core/api/contract";
import type { InboxItem, inboxRequests } from "../../core/api/inbox";
import { answeredBy, itemOf } from "../../core/inbox/against-draft";
import type { Host } from "../host/host";
import { keptLog } from "../log/kept-log";

export function inboxHandlers({ bots, events }: Host): Handlers<typeof inboxRequests> {
  return {
    async "inbox.list"({ bot, most }) {
      const hosted = bots.get(bot);
      const program = await hosted.draft.program();
      const groups = keptLog(hosted)?.inbox(answeredBy(() => program)) ?? [];
      const items: InboxItem[] = [];
      for (const group of groups.slice(0, most)) {
        items.push(...itemOf(group, program));
        // Finding the nearest listeners of a large bot takes a while, and live chat must not wait for it.
        await nextTurn();
      }
      return { items, groups: groups.length };
    },
    async "inbox.count"({ bot }) {
      const hosted = bots.get(bot);
      const program = await hosted.draft.programOnDemand();
      return keptLog(hosted)?.inboxCount(answeredBy(program)) ?? 0;
    },
    async "inbox.dismiss"({ bot, ...query }) {
      await bots.get(bot).data.log().dismiss(query);
      events.changed("log", bot);
    },
    "inbox.overview": ({ bot, query }) => keptLog(bots.get(bot))?.overview(query),
  };
}
