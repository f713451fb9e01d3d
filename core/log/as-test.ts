import type { Bot } from "../bot/schema";
import { own } from "../json";
import type { ChatEvent, Message, Sender, Stimulus } from "../message";
import type { Cue, TestTurn } from "../saved-tests/schema";
import type { HeardEntry } from "./entry";

/** A bot file gets shared, so it learns no more about a person than its own rules ask for. */
function senderOf(bot: Bot, who: Sender): Cue["sender"] {
  const rules = Object.values(bot.contexts ?? {}).flatMap(({ senders = [] }) => senders);
  const asked = new Set(rules.flatMap(Object.keys));
  if (asked.has("mask")) asked.add("user").add("host");
  if (asked.has("group")) asked.add("groups");
  const known = (["user", "host", "account", "jid", "groups", "rank"] as const)
    .filter((key) => asked.has(key) && who[key] !== undefined)
    .map((key) => [key, who[key]]);
  return known.length > 0 ? Object.fromEntries(known) : undefined;
}

function sceneOf(bot: Bot, { origin, who, where }: Message | ChatEvent): Cue {
  return {
    who: who?.nick,
    where: where?.kind === "channel" ? where.name : undefined,
    via: (own(bot.accounts, origin.id) ?? own(bot.sources, origin.id)) ? origin.id : undefined,
    sender: who && senderOf(bot, who),
  };
}

function cueOf(bot: Bot, stimulus: Stimulus): Cue {
  switch (stimulus.kind) {
    case "message": {
      const { style, what, item } = stimulus;
      return { text: style === "action" ? `/me ${what}` : what, ...sceneOf(bot, stimulus), data: item };
    }
    case "event": {
      const { name, data, what } = stimulus;
      const event = name === "raw" ? String(data.command) : name;
      return { event, ...sceneOf(bot, stimulus), data: Object.keys(data).length > 0 ? data : what };
    }
    case "notifier":
      return { notifier: stimulus.name, data: stimulus.data };
    case "schedule":
      return { schedule: stimulus.listener };
  }
}

/** The turn of a saved test that says an entry again, at its time and in its contexts, and expects this outcome. */
export function turnOf(bot: Bot, entry: HeardEntry, expected: Pick<TestTurn, "listener" | "replies">): TestTurn {
  const turn: TestTurn = {
    ...cueOf(bot, entry.stimulus),
    at: new Date(entry.stimulus.when).toISOString().replace(/\.\d+/, ""),
    contexts: entry.decision?.circumstances.entered,
    ...expected,
  };
  return Object.fromEntries(Object.entries(turn).filter(([, value]) => value !== undefined));
}
