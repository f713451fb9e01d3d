import { join } from "node:path";
import type { Handlers } from "../../core/api/contract";
import type { previewRequests } from "../../core/api/preview";
import { withLineAlone } from "../../core/replay/catches";
import type { Host } from "../host/host";
import { keptLog } from "../log/kept-log";
import type { Log } from "../log/open-log";
import { type Catcher, createCatcher } from "../replay/catcher";
import { runReplay } from "../replay/run-replay";

const MOST_ROWS = 200;

export function previewHandlers({ bots, jobs, onStop }: Host): Handlers<typeof previewRequests> {
  /** One for the bot being edited: each keeps much chat in memory. */
  let current: { log: Log; catcher: Catcher } | undefined;
  onStop(() => current?.catcher.stop());

  function catcherOf(log: Log): Catcher {
    if (current?.log === log) return current.catcher;
    void current?.catcher.stop();
    current = { log, catcher: createCatcher(log.path) };
    return current.catcher;
  }

  /** Saved up to now, for another thread to read. */
  function pastChat(bot: string): Log | undefined {
    const log = keptLog(bots.get(bot));
    return log?.conversations().length ? log : undefined;
  }

  return {
    "preview.run": ({ bot, job, latest }) =>
      jobs.run(job, async (signal, progress) => {
        const log = pastChat(bot);
        if (!log) return undefined;
        const { draft, publisher, folder } = bots.get(bot);
        const live = publisher.live();
        const { files: _, ...report } = await runReplay(
          {
            bot: draft.bot,
            against: live?.bot,
            source: { kind: "log", path: log.path, latest },
            mostRows: MOST_ROWS,
            cacheFolder: join(folder, "cache"),
          },
          { signal, onProgress: ({ done, total }) => progress(done / total) },
        );
        return { ...report, against: live?.number };
      }),
    async "preview.catches"({ bot, listener: id, line }) {
      const log = pastChat(bot);
      const draft = bots.get(bot).draft.bot;
      const listener = draft.listeners.find((one) => one.id === id);
      if (!log || !listener) return undefined;
      const alone = line && withLineAlone(listener, line);
      const catches = await catcherOf(log).ask(draft, alone ?? listener);
      return catches && { ...catches, ofLine: alone !== undefined };
    },
  };
}
