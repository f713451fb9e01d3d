import type { Question } from "../actions/run";
import type { Cancel, Clock } from "../clock";
import { keyOfOwner, ownerIn, type Scene } from "../memory/owner";
import { openTable, rowsOf } from "../memory/table";
import type { Store } from "../store";
import type { Course } from "./course";

const MOST_WAITING = 10_000;
const MOST_CHARACTERS = 1_000_000;
const MOST_ROUNDS = 100;
/** At the limit, the store is searched for cancelled rows no more often than this. */
const RECOUNT_PAUSE = 2000;

const NAMES = { questions: "open questions", tasks: "things to do later" } as const;

/** A run that waits until `due`. */
export interface Waiter {
  course: Course;
  since: number;
  due: number;
}

export interface OpenQuestion extends Waiter {
  question: Question;
}

export interface Waiting<T> {
  readonly size: number;
  get(key: string): T | undefined;
  /** Replaces what waits under that key. Throws past a limit. */
  put(key: string, waiter: T): void;
  delete(key: string): void;
  start(): void;
  stop(): void;
}

/** Stored runs, each with a timer while it is started. One is deleted before `onDue`, so it happens once at most. */
export function createWaiting<T extends Waiter>(
  name: keyof typeof NAMES,
  { store, clock }: { store: Store; clock: Clock },
  onDue: (waiter: T) => void,
): Waiting<T> {
  const table = openTable<T>(store, name);
  const timers = new Map<string, Cancel>();
  let started = false;
  let recounted = Number.NEGATIVE_INFINITY;

  function disarm(key: string): void {
    timers.get(key)?.();
    timers.delete(key);
  }

  function arm(key: string, due: number): void {
    disarm(key);
    if (started)
      timers.set(
        key,
        clock.at(due, () => comeDue(key)),
      );
  }

  function comeDue(key: string): void {
    timers.delete(key);
    let waiter: T | undefined;
    try {
      waiter = table.get(key);
      table.delete(key);
    } catch {
      // The store is full or locked. Nothing is lost by trying again.
      arm(key, clock.now() + 60_000);
      return;
    }
    if (waiter) onDue(waiter);
  }

  function stop(): void {
    for (const key of timers.keys()) disarm(key);
  }

  function armAll(): void {
    stop();
    const rows = rowsOf<T>(store, name).sort(([, a], [, b]) => a.due - b.due || a.since - b.since);
    for (const [key, { due }] of rows) arm(key, due);
  }

  function checkRoom(key: string, waiter: T): void {
    if (waiter.course.rounds >= MOST_ROUNDS) {
      throw new Error(`This has put itself off ${MOST_ROUNDS} times in a row, which is the limit. Use a schedule.`);
    }
    if (JSON.stringify(waiter).length > MOST_CHARACTERS) {
      throw new Error(
        `The results so far are past the limit of ${MOST_CHARACTERS / 1e6} MB that can be kept meanwhile.`,
      );
    }
    if (table.size >= MOST_WAITING && Math.abs(clock.now() - recounted) >= RECOUNT_PAUSE) {
      recounted = clock.now();
      table.sweep();
      for (const armed of timers.keys()) if (!table.has(armed)) disarm(armed);
    }
    if (table.size >= MOST_WAITING && !table.has(key)) {
      throw new Error(`The bot is at its limit of ${MOST_WAITING.toLocaleString("en")} ${NAMES[name]}.`);
    }
  }

  return {
    get size() {
      return table.size;
    },
    get: table.get,
    put(key, waiter) {
      checkRoom(key, waiter);
      table.set(key, waiter);
      arm(key, waiter.due);
    },
    delete(key) {
      table.delete(key);
      disarm(key);
    },
    start() {
      started = true;
      armAll();
    },
    stop() {
      started = false;
      stop();
    },
  };
}

/** The start of the keys of what waits for one person. Undefined unless someone is speaking in chat. */
export function keyOfPerson(scene: Scene): string | undefined {
  const owner = scene.origin?.kind === "source" ? undefined : ownerIn(scene, "user");
  return owner && `${keyOfOwner(owner)}\t`;
}
