import { createRequire } from "node:module";

/** Hears each text, and counts those that something matched. */
export type Hearer = (texts: readonly string[]) => number | Promise<number>;

/** The least that any matcher does: lower-case, split into words, and one look-up for each. */
export function floorOf(sentences: readonly string[]): Hearer {
  const words = new Map(sentences.flatMap((sentence) => sentence.split(" ")).map((word, index) => [word, index]));
  return (texts) => {
    let known = 0;
    for (const text of texts) {
      let found = false;
      for (const word of text.toLowerCase().split(" ")) if (words.get(word) !== undefined) found = true;
      if (found) known++;
    }
    return known;
  };
}

/** The little of Hubot that is used here. It has no types of its own. */
interface Hubot {
  Robot: new (
    adapter: unknown,
    httpd: boolean,
    name: string,
  ) => { hear(regex: RegExp, callback: () => void): void; receive(message: unknown): Promise<unknown> };
  TextMessage: new (user: unknown, text: string, id: string) => unknown;
  User: new (id: string, options: object) => unknown;
}

export async function hubotOf(sentences: readonly string[]): Promise<Hearer> {
  const { Robot, TextMessage, User } = (await import("hubot" as string)) as Hubot;
  const robot = new Robot({ name: "bench" }, false, "dewey");
  const user = new User("ann", { room: "#general" });
  let matched = false;
  for (const sentence of sentences) {
    robot.hear(new RegExp(`(?:^|\\W)${sentence.replace(/[^\w\s]/g, "\\$&")}(?!\\w)`, "i"), () => {
      matched = true;
    });
  }
  return async (texts) => {
    let heard = 0;
    for (const text of texts) {
      matched = false;
      await robot.receive(new TextMessage(user, text, "1"));
      if (matched) heard++;
    }
    return heard;
  };
}

interface RiveScript {
  stream(source: string): void;
  sortReplies(): void;
  reply(user: string, text: string): Promise<string>;
}

/** Its triggers are whole messages: with `[*]` around each, as a phrase has, it is slower still. */
export function riveScriptOf(sentences: readonly string[]): Hearer {
  const Interpreter = createRequire(import.meta.url)("rivescript") as new () => RiveScript;
  const bot = new Interpreter();
  const triggers = new Set(
    sentences.map((sentence) =>
      sentence
        .toLowerCase()
        .replace(/[^a-z\d ]/g, "")
        .replace(/ +/g, " ")
        .trim(),
    ),
  );
  bot.stream([...triggers].map((trigger) => `+ ${trigger}\n- heard\n`).join("\n"));
  bot.sortReplies();
  return async (texts) => {
    let heard = 0;
    for (const text of texts) if ((await bot.reply("ann", text)) === "heard") heard++;
    return heard;
  };
}
