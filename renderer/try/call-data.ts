import { isRecord, type Json } from "../../core/json";
import { statusConversation } from "../../core/log/conversation";
import { useQuery } from "../api/use-query";
import { useBotId, useDraft } from "../stores/draft";
import { useTrial } from "./trial";

const LATEST = { conversation: statusConversation(""), limit: 50 };

/** An example of what these notifiers are sent: the latest from Try, or else from the log, or else from a test. */
export function useCallData(notifiers: readonly string[] = []): Json | undefined {
  const bot = useBotId();
  const exchanges = useTrial((trial) => trial.exchanges);
  const tests = useDraft((draft) => draft.tests);
  const asked = notifiers.length > 0 ? { bot, query: LATEST } : undefined;
  const { data: page } = useQuery("log.page", asked, { on: ["log", "logged"], every: 2000 });
  const logged = (page?.entries ?? []).flatMap((entry) =>
    entry.kind === "event" && entry.stimulus.kind === "notifier"
      ? { notifier: entry.stimulus.name, data: entry.stimulus.data }
      : [],
  );
  const calls = [...(tests ?? []).flatMap(({ turns }) => turns), ...logged, ...exchanges.map(({ cue }) => cue)];
  const own = calls.filter(({ notifier }) => notifier !== undefined && notifiers.includes(notifier));
  // A quick call with plain text should not take the parts of a real one away.
  return (own.findLast(({ data }) => isRecord(data)) ?? own.at(-1))?.data;
}
