import type { Listener } from "../bot/schema";
import type { Json } from "../json";

type Setting = "message" | "regex" | "event" | "notifier" | "schedule";

export interface BuiltinVariable {
  name: string;
  description: string;
  sample: Json;
  /** The triggers that bring it. Absent if it is always there. */
  after?: Setting[];
}

export const SAMPLE_TIME = "2026-04-20T17:00:00Z";

// A notifier that another listener calls has that listener's person and place.
const IN_CHAT: Setting[] = ["message", "event", "notifier"];

const BUILTIN_VARIABLES: readonly BuiltinVariable[] = [
  { name: "who", description: "The person's name", sample: "ann", after: IN_CHAT },
  { name: "where", description: "The channel, or the person in a private chat", sample: "#general", after: IN_CHAT },
  { name: "what", description: "All that was said", sample: "hello there", after: ["message", "event"] },
  { name: "when", description: "When it happened", sample: SAMPLE_TIME },
  { name: "now", description: "The time at this moment", sample: SAMPLE_TIME },
  { name: "me", description: "The bot's nick", sample: "bot" },
  {
    name: "data",
    description: "What came with the notifier or event",
    sample: "disk full",
    after: ["event", "notifier"],
  },
  { name: "event", description: "The name of the event", sample: "join", after: ["event"] },
  {
    name: "item",
    description: "The rest of a source's item, such as item.link",
    sample: { link: "https://example.org/story", summary: "The story in short." },
    after: ["message"],
  },
  {
    name: "captures",
    description: "The expression's groups, as captures[1]",
    sample: ["all", "first", "second"],
    after: ["regex"],
  },
  { name: "account", description: "The account or source that it came through", sample: "libera", after: IN_CHAT },
  {
    name: "sender",
    description: "More about the person: sender.account, sender.jid, sender.host, sender.rank",
    sample: { nick: "ann", account: "ann", jid: "ann@example.org", host: "example.org", rank: "op" },
    after: IN_CHAT,
  },
  { name: "style", description: "“action” if it was said with /me", sample: "action", after: ["message"] },
];

/** The kinds of thing that set a listener off. */
export function settingsOf(listener: Listener): Set<Setting> {
  const has = (texts: string[] | undefined): boolean => texts?.some((text) => text.trim() !== "") ?? false;
  const { phrases, commands, exact, regex, examples, fallback } = listener;
  const settings = (["regex", "event", "notifier", "schedule"] as const).filter((key) => has(listener[key]));
  return new Set<Setting>(
    fallback || [phrases, commands, exact, regex, examples].some(has) ? ["message", ...settings] : settings,
  );
}

/** One that has no trigger yet is taken to be for messages. */
export function builtinsOf(listener: Listener): BuiltinVariable[] {
  const settings = settingsOf(listener);
  if (settings.size === 0) settings.add("message");
  return BUILTIN_VARIABLES.filter(({ after }) => !after || after.some((setting) => settings.has(setting)));
}
