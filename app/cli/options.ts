import { statSync } from "node:fs";
import { resolve } from "node:path";
import { InvalidArgumentError } from "commander";
import { checkIrc, nickMistake } from "../../core/accounts/check-irc";
import { channelMistake, isNick } from "../../core/accounts/irc-names";
import { isTimezone } from "../../core/calendar";

function refuseIf(mistake: string | false | undefined): void {
  if (mistake) throw new InvalidArgumentError(mistake);
}

export function portFrom(lowest: number): (text: string) => number {
  return (text) => {
    const fits = /^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= 65_535;
    refuseIf(!fits && `A port is a whole number from ${lowest} to 65535.`);
    return Number(text);
  };
}

export function server(host: string): string {
  refuseIf(checkIrc({ protocol: "irc", host })[0]?.message.replace("has a setting of its own", "goes after -p"));
  return host;
}

export function nick(text: string): string {
  refuseIf(!isNick(text) && nickMistake(text));
  return text;
}

export function channels(text: string, earlier: string[] = []): string[] {
  const names = text.split(",").filter((name) => name.trim() !== "");
  for (const name of names) refuseIf(channelMistake(name));
  return [...earlier, ...names];
}

export function timezone(text: string): string {
  refuseIf(!isTimezone(text) && "Give a time zone such as Europe/Paris.");
  return text;
}

export function day(text: string): string {
  const time = Date.parse(text);
  refuseIf((Number.isNaN(time) || new Date(time).toISOString().slice(0, 10) !== text) && "Write it like 2026-04-20.");
  return text;
}

export function origin(text: string): string {
  refuseIf(
    !/^https?:\/\/([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?\/?$/i.test(text) && "Write it like https://bots.example.org.",
  );
  return new URL(text).origin;
}

export function readable(folder: string | true, earlier: Array<string | true> = []): Array<string | true> {
  refuseIf(folder === "" && "Name a folder.");
  return [...earlier, folder === true ? folder : resolve(folder)];
}

function isBotFile(word = ""): boolean {
  try {
    return statSync(word).isFile();
  } catch {
    return /^[^-].*\.(ya?ml|json)$/i.test(word);
  }
}

/** In `--allow-read dewey.bot.yaml`, the file is the bot and not the flag's folder. */
export function withBotBeforeRead(argv: readonly string[]): string[] {
  const at = argv.findIndex((word, index) => word === "--allow-read" && isBotFile(argv[index + 1]));
  return at < 0 ? [...argv] : [...argv.slice(0, at), ...argv.slice(at, at + 2).reverse(), ...argv.slice(at + 2)];
}
