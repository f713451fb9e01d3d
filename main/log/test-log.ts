import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { createManualClock, type ManualClock } from "../../core/clock";
import type { Decision } from "../../core/engine/engine";
import { textOf } from "../../core/log/describe";
import type { LogEntry } from "../../core/log/entry";
import type { PageQuery } from "../../core/log/queries";
import type { LogSettings } from "../../core/log/settings";
import type { Message } from "../../core/message";
import { type Log, openLog } from "./open-log";

export const START = Date.UTC(2026, 3, 20, 17);

export function testFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "earshot-log-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

interface Saying {
  who?: string;
  /** A channel; a nick makes it private. */
  where?: string;
  account?: string;
  /** The listener that answers; the one called `fallback` is a fallback. */
  by?: string;
}

export interface TestLog {
  log: Log;
  clock: ManualClock;
  settings: LogSettings;
  changes: LogEntry[][];
  troubles: string[];
  /** A second later, someone says this. It is addressed if it names dewey or is private. */
  hear(what: string, saying?: Saying): number;
  texts(query?: PageQuery): string[];
}

export function messageOf(
  what: string,
  when: number,
  { who = "ann", where = "#general", account = "libera" }: Saying = {},
): Message {
  return {
    kind: "message",
    origin: { kind: "irc", id: account, nick: "dewey" },
    who: { nick: who, key: who.toLowerCase(), address: who },
    where: {
      kind: where.startsWith("#") ? "channel" : "private",
      name: where,
      key: where.toLowerCase(),
      address: where,
    },
    what,
    when,
  };
}

export function decisionOf(by?: string): Decision {
  const match = { index: 0, values: {}, words: 1, marks: [{ start: 0, end: 2 }] };
  const trigger = by === "fallback" ? by : "phrases";
  return { matches: by ? [{ ...match, listener: { id: by }, trigger }] : [], running: by ? 1 : 0, circumstances: {} };
}

/** A log for one test, with a clock that the test moves. */
export function openTestLog(path = join(testFolder(), "log.db")): TestLog {
  const clock = createManualClock(START);
  const settings: LogSettings = { keepDays: null, unlogged: [] };
  const changes: LogEntry[][] = [];
  const troubles: string[] = [];
  const log = openLog(path, {
    clock,
    settings: () => settings,
    onChange: (entries) => changes.push(entries),
    onTrouble: (text) => troubles.push(text),
  });
  onTestFinished(log.close);
  return {
    log,
    clock,
    settings,
    changes,
    troubles,
    hear(what, saying) {
      clock.moveTo(clock.now() + 1000);
      const message = messageOf(what, clock.now(), saying);
      const id = log.recorder.heard(message);
      log.recorder.decided(id, decisionOf(saying?.by), 1, /dewey/i.test(what) || message.where.kind === "private");
      return id;
    },
    texts: (query = {}) => log.page(query).entries.map(textOf),
  };
}
