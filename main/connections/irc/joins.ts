import { isParameter } from "../../../core/accounts/irc-names";
import type { PlaceState } from "../../../core/accounts/state";
import { stripFormatting } from "../../../core/language/formatting";
import { mostTargets } from "./isupport";
import type { Members } from "./members";
import { refusalIn } from "./refusals";
import { failureOf } from "./standard-replies";
import type { Line, Wire } from "./wire";
import type { Wishes } from "./wishes";

/** Keeps the bot in the channels that it wants to be in. */
export interface Joins {
  /** Joins what is newly wanted or has a new key, and leaves what is wanted no more. */
  refresh(): void;
  /** Tries again where the server said no. */
  retry(): void;
  /** Tries now, even after a kick. Rejects with the server's reason. */
  join(channel: string): Promise<void>;
  joining(channel: string): boolean;
  places(): PlaceState[];
}

interface Attempt {
  name: string;
  key?: string;
  /** `removed` is by a kick, after which the bot does not push its way back in. */
  state: "joining" | "joined" | "refused" | "removed";
  reason?: string;
  /** Called when the server has answered. */
  waiting: Array<(reason?: string) => void>;
}

const PATIENCE = 20_000;
const RETRY_EVERY = 60_000;
const PER_LINE = 10;
const LINE_BYTES = 400;

export function createJoins(wire: Wire, wishes: Wishes, members: Members): Joins {
  const { host, fold } = wire;
  const attempts = new Map<string, Attempt>();
  let started = false;
  let ended = false;
  let refreshDue = false;

  /** Once for all the lines that came together: it walks every channel, and a login has a line for each. */
  function refreshSoon(): void {
    if (refreshDue) return;
    refreshDue = true;
    queueMicrotask(() => {
      refreshDue = false;
      if (!ended) refresh();
    });
  }

  function joined(attempt: Attempt): void {
    // What is wanted may have changed while this was under way.
    refreshSoon();
    Object.assign(attempt, { state: "joined", reason: undefined });
    for (const callback of attempt.waiting.splice(0)) callback();
  }

  function settle(attempt: Attempt, state: Attempt["state"], reason?: string): void {
    if (reason && reason !== attempt.reason) host.warn(`The bot is not in ${attempt.name}. ${reason}`);
    Object.assign(attempt, { state, reason });
    for (const callback of attempt.waiting.splice(0)) callback(reason);
    host.changed("state");
  }

  function send(batch: Attempt[]): void {
    const keys = batch.flatMap(({ key }) => key ?? []).join(",");
    wire.write(`JOIN ${batch.map(({ name }) => name).join(",")} ${keys}`.trim());
    for (const attempt of batch.filter(({ state }) => state === "joining")) {
      const giveUp = (): void => settle(attempt, "refused", "The server did not answer the request to join.");
      attempt.waiting.push(wire.after(PATIENCE, giveUp));
    }
  }

  function begin(name: string): Attempt {
    const attempt = attempts.get(fold(name)) ?? { name, state: "joining", waiting: [] };
    attempts.set(fold(name), Object.assign(attempt, { key: wishes.keyOf(name), state: "joining" }));
    if (members.isIn(name)) settle(attempt, "joined");
    else if (attempt.key !== undefined && !isParameter(attempt.key))
      settle(attempt, "refused", "Its key cannot hold a space or a comma, or start with a colon.");
    return attempt;
  }

  function request(wanted: Attempt[]): void {
    const due = wanted.filter(({ state }) => state === "joining");
    for (const [index, batch] of batchesOf(due, Math.min(PER_LINE, mostTargets(wire.network, "JOIN"))).entries()) {
      // The first line of a login leaves the outbox's burst to the replies.
      if (!started && index === 0) send(batch);
      else wire.inTurn(() => send(batch));
    }
  }

  function refresh(): void {
    const wanted = wishes.channels();
    const keys = new Set(wanted.map(fold));
    for (const [key, attempt] of attempts) {
      if (keys.has(key) || attempt.state === "joining") continue;
      attempts.delete(key);
      wire.inTurn(() => !attempts.has(key) && members.isIn(key) && wire.write(`PART ${attempt.name}`), attempt.name);
    }
    const due = wanted.filter((name) => {
      const attempt = attempts.get(fold(name));
      return !attempt || (attempt.state === "refused" && attempt.key !== wishes.keyOf(name));
    });
    request(due.map(begin));
    started = true;
    host.changed("state");
  }

  function retry(): void {
    refresh();
    request([...attempts.values()].filter(({ state }) => state === "refused").map(({ name }) => begin(name)));
  }

  function retryRegularly(): void {
    retry();
    wire.after(RETRY_EVERY, retryRegularly);
  }

  function read(line: Line): void {
    const { command, params, own } = line;
    const kicked = command === "KICK" && wire.same(params[1], wire.self.nick);
    if (kicked || (own && (command === "JOIN" || command === "PART"))) return void moved(line);
    for (const name of failureOf(line, "JOIN") ?? params.slice(1, 2)) {
      const attempt = attempts.get(fold(name));
      const refusal = attempt?.state === "joining" && refusalIn(line);
      if (attempt && refusal) settle(attempt, "refused", refusal);
    }
  }

  function moved({ command, params: [channel = "", , words], nick }: Line): void {
    const attempt = attempts.get(fold(channel));
    if (!attempt) return void host.changed("state");
    const why = words ? `: “${stripFormatting(words)}”` : ".";
    if (command === "JOIN") return void joined(attempt);
    if (!wishes.channels().some((name) => wire.same(name, channel))) attempts.delete(fold(channel));
    else if (command === "KICK") settle(attempt, "removed", `It was kicked by ${nick || "the server"}${why}`);
    else settle(attempt, "removed", "The server made it leave.");
    // What is wanted may have changed while this was under way.
    refresh();
  }

  wire.onLine(read);
  wire.onEnd(({ reason }) => {
    ended = true;
    for (const { waiting } of attempts.values()) for (const callback of waiting.splice(0)) callback(reason);
  });
  wire.after(RETRY_EVERY, retryRegularly);

  return {
    refresh,
    retry,
    join: (channel) =>
      new Promise((resolve, reject) => {
        const known = attempts.get(fold(channel));
        const underWay = known?.state === "joining";
        const attempt = underWay ? known : begin(channel);
        const done = (reason?: string): void =>
          reason ? reject(new Error(`The bot could not join ${channel}. ${reason}`)) : resolve();
        if (attempt.state !== "joining") return done(attempt.reason);
        attempt.waiting.push(done);
        if (!underWay) request([attempt]);
      }),
    joining: (channel) => attempts.get(fold(channel))?.state === "joining",
    places() {
      const wanted = [...attempts.values()].map(({ name, state, reason }) =>
        state === "joined" ? { name, joined: true } : { name, joined: false, ...(reason && { reason }) },
      );
      const others = members.channels().filter((name) => !attempts.has(fold(name)));
      return [...wanted, ...others.map((name) => ({ name, joined: true }))];
    },
  };
}

/** Several channels to a line, those with keys first, as JOIN pairs them up in order. */
function batchesOf(attempts: Attempt[], perLine: number): Attempt[][] {
  const batches: Attempt[][] = [];
  let bytes = 0;
  for (const attempt of [...attempts.filter(({ key }) => key), ...attempts.filter(({ key }) => !key)]) {
    const size = Buffer.byteLength(`${attempt.name},${attempt.key ?? ""},`);
    const last = batches.at(-1);
    const fits = last && last.length < perLine && bytes + size <= LINE_BYTES;
    if (fits) last.push(attempt);
    else batches.push([attempt]);
    bytes = fits ? bytes + size : size;
  }
  return batches;
}
