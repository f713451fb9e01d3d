import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { createTemporaryFolder } from "../support/temporary-folder";
import { createInbox, type Inbox } from "../support/until";

export const CLI = fileURLToPath(new URL("../../out/node/cli.cjs", import.meta.url));

export interface Ended {
  code: number | null;
  out: string;
  err: string;
}

export interface Started {
  input: Writable;
  /** The lines of both of its outputs. */
  lines: Inbox<string>;
  /** Waits for the next line that has these words. */
  says(words: string | RegExp): Promise<string>;
  ended: Promise<Ended>;
  stop(signal?: NodeJS.Signals): Promise<Ended>;
}

export interface StartOptions {
  env?: NodeJS.ProcessEnv;
  cwd?: string;
  /** The program and its first arguments, in place of the built command line. */
  command?: string[];
}

/** A folder to work in, with a data folder of its own. `clear` ends whatever was started from it. */
export interface Desk {
  path: string;
  home: string;
  /** Gives the file's whole path. */
  write(name: string, contents: string | Uint8Array): string;
  start(args: string[], options?: StartOptions): Started;
  /** Runs a command to its end. */
  earshot(args: string[], options?: StartOptions & { input?: string | Uint8Array }): Promise<Ended>;
  clear(): Promise<void>;
}

export function createDesk(): Desk {
  const { path, remove } = createTemporaryFolder("cli");
  const home = join(path, "home");
  const all: Started[] = [];

  function start(args: string[], { env, cwd = path, command = [process.execPath, CLI] }: StartOptions = {}): Started {
    const [program = "", ...first] = command;
    const child = spawn(program, [...first, ...args], { cwd, env: { ...process.env, EARSHOT_HOME: home, ...env } });
    const lines = createInbox<string>(String);
    const written = { out: "", err: "" };
    for (const [name, stream] of [["out", child.stdout] as const, ["err", child.stderr] as const]) {
      stream.setEncoding("utf8").on("data", (text) => {
        written[name] += text;
      });
      createInterface({ input: stream }).on("line", lines.push);
    }
    const ended = once(child, "close").then(([code]) => ({ code, ...written }));
    const started: Started = {
      input: child.stdin.on("error", () => {}),
      lines,
      says: (words) => lines.next((line) => (typeof words === "string" ? line.includes(words) : words.test(line))),
      ended,
      stop(signal = "SIGTERM") {
        child.kill(signal);
        return ended;
      },
    };
    all.push(started);
    return started;
  }

  return {
    path,
    home,
    start,
    write(name, contents) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), contents);
      return join(path, name);
    },
    earshot(args, { input = "", ...options } = {}) {
      const started = start(args, options);
      started.input.end(input);
      return started.ended;
    },
    async clear() {
      await Promise.all(all.map((started) => started.stop()));
      remove();
    },
  };
}

/** A bot file. `parts` are more top-level keys, or listeners that start with two spaces and a dash. */
export function botFile(name: string, ...parts: string[]): string {
  const listeners = parts.filter((part) => part.startsWith("  - "));
  const others = parts.filter((part) => !listeners.includes(part));
  return ["format: 1", `name: ${name}`, ...others, "listeners:", ...listeners, ""].join("\n");
}

export const GREET = '  - { id: greet, phrases: [hi], do: [{ reply: "Hello, {{ who }}!" }] }';
export const COUNT = `  - id: count
    phrases: [count]
    do: [{ set: { bot.n: "{{ bot.n | plus: 1 }}" } }, { reply: "That makes {{ bot.n }}." }]`;
export const BROKEN = '  - { id: broken, phrases: ["pour {{beer:no.such}}"] }';

export function ircAccount(port: number, more = ""): string {
  return `accounts: { net: { protocol: irc, host: 127.0.0.1, port: ${port}, tls: false, channels: ["#t"], ${more} } }`;
}
