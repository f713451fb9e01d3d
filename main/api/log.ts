import type { Handlers } from "../../core/api/contract";
import type { logRequests } from "../../core/api/log";
import type { ConversationSummary } from "../../core/log/queries";
import { desktopOf } from "../host/desktop";
import type { Host } from "../host/host";
import { keptLog } from "../log/kept-log";
import type { Log } from "../log/open-log";
import { explainEntry, testOf } from "../log/past-decisions";
import { createUploads } from "../log/uploads";
import { writeExport } from "../log/write-export";

export function logHandlers(host: Host): Handlers<typeof logRequests> {
  const { bots, events, jobs } = host;
  const uploads = createUploads();
  const logOf = (bot: string): Log | undefined => keptLog(bots.get(bot));
  const conversationsOf = (bot: string): ConversationSummary[] => logOf(bot)?.conversations() ?? [];

  /** Work that fails or is cancelled half way has changed the log too. */
  async function changing<T>(bot: string, work: (log: Log) => Promise<T>): Promise<T> {
    try {
      return await work(bots.get(bot).data.log());
    } finally {
      events.changed("log", bot);
    }
  }

  return {
    "log.page": ({ bot, query }) => logOf(bot)?.page(query) ?? { entries: [], older: false, newer: false },
    "log.conversations": ({ bot }) => conversationsOf(bot),
    "log.summary"({ bot }) {
      const all = conversationsOf(bot);
      return {
        unread: all.reduce((sum, { unread }) => sum + unread, 0),
        chat: all.reduce((sum, { kind, entries }) => sum + (kind === "status" ? 0 : entries), 0),
      };
    },
    "log.markRead": ({ bot, conversation }) =>
      changing(bot, async (log) => {
        const read = conversation ? [conversation] : log.conversations().filter(({ unread }) => unread > 0);
        for (const one of read) await log.markRead(one);
      }),
    "log.uses": ({ bot }) => logOf(bot)?.uses() ?? [],
    "log.explain": ({ bot, id }) => explainEntry(bots.get(bot), id),
    async "log.asTest"({ bot, id }) {
      const { data, draft } = bots.get(bot);
      return testOf(data.log(), await draft.fullProgram(), id);
    },
    "log.settings": ({ bot }) => bots.get(bot).data.local.value.log,
    async "log.changeSettings"({ bot, change }) {
      const { data } = bots.get(bot);
      const before = data.local.value.log;
      const { keepDays = before.keepDays, unlogged = before.unlogged } = change;
      data.changeLocal({ log: { keepDays, unlogged } });
      if (keepDays !== before.keepDays && logOf(bot)) await changing(bot, (log) => log.prune());
    },
    "log.erase": ({ bot, query }) => changing(bot, (log) => log.erase(query)),
    "log.export": ({ bot, job, name, query }) =>
      jobs.run(job, async (signal) => {
        const path = await desktopOf(host).chooseToSave(name);
        if (path) await writeExport(path, bots.get(bot).data.log().export(query), signal);
        return path;
      }),
    "log.upload": uploads.add,
    "log.import": ({ bot, job, options }) =>
      jobs.run(job, (signal, progress) =>
        changing(bot, (log) =>
          log.import(uploads.take(job), options, {
            signal,
            onProgress: ({ done, total }) => progress(total > 0 ? done / total : 1),
          }),
        ),
      ),
  };
}
