import { onTestFinished } from "vitest";
import type { Bot } from "../../core/bot/schema";
import type { Json } from "../../core/json";
import type { NotifierStatus } from "../../core/notifiers/status";
import { NO_GRANTS } from "../../core/outside";
import { createMemoryStore, type Store } from "../../core/store";
import { type RunningNotifiers, runNotifiers } from "../../main/notifiers/run-notifiers";
import { systemClock } from "../../main/system-clock";
import { createInbox, type Inbox, until } from "./until";

export interface NotifierRig extends RunningNotifiers {
  calls: Inbox<[name: string, data: Json]>;
  secrets: Map<string, string>;
  /** Keeps the actions from finishing until the function that it gives is called. */
  hold(): () => void;
  /** Waits until the latest status fits. */
  status(fits: (status: NotifierStatus) => unknown): Promise<NotifierStatus>;
}

/** The webhook or a queue, for one test, on a bot without grants that has every notifier but `unknown`. */
export function rigNotifiers(
  bot: Pick<Bot, "webhook" | "queues">,
  given: Record<string, string> = {},
  store: Store = createMemoryStore(),
): NotifierRig {
  const calls = createInbox<[string, Json]>();
  const secrets = new Map(Object.entries(given));
  let latest: NotifierStatus | undefined;
  let held = Promise.resolve();
  const notifiers = runNotifiers({
    clock: systemClock,
    store,
    grants: () => NO_GRANTS,
    secret: (name) => secrets.get(name),
    async fire(name, data) {
      if (name === "unknown") return false;
      calls.push([name, data]);
      await held;
      return true;
    },
    onStatus(_, status) {
      latest = status;
    },
  });
  onTestFinished(notifiers.stop);
  notifiers.update(bot);
  return {
    ...notifiers,
    calls,
    secrets,
    hold() {
      let release = (): void => {};
      held = new Promise((resolve) => {
        release = resolve;
      });
      onTestFinished(release);
      return release;
    },
    status: (fits) =>
      until(
        () => (latest && fits(latest) ? latest : undefined),
        () => `${fits}. The status is ${JSON.stringify(latest)}`,
      ),
  };
}
