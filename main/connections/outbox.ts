import type { Delivery, Speech } from "../../core/chat";
import type { Clock } from "../../core/clock";
import { LIMITS } from "../../core/limits";
import { reasonOf } from "../../core/problem";
import { createAlarm } from "./alarm";
import { createBucket, type Pace } from "./bucket";
import { joinLane, type Lane, nextIn, type Part, partOf, type Reply } from "./lane";
import { type Link, type Packet, Undeliverable } from "./link";

export interface OutboxOptions {
  clock: Clock;
  link(): Pick<Link, "pack" | "joining" | "fold">;
  pace(): Pace;
  /** A part of this speech is going out. */
  onSpoke(speech: Speech): void;
}

export interface Outbox {
  say(speech: Speech, onDelivery: (delivery: Delivery) => void, asker?: string): void;
  enqueue(to: string, packet: Packet, onDelivery: (delivery: Delivery) => void): void;
  /** Whether the link can carry anything. At first it cannot. */
  setOpen(open: boolean): void;
  /** Sends what can be sent now. */
  flush(): void;
  /** Drops everything, and leaves no timer. */
  clear(reason: string): void;
  /** How many replies are neither sent nor dropped. */
  size(): number;
}

const HOLD = 5 * 60_000;
const TRIES = 3;
const RESEND_PAUSE = 250;
const JOIN_POLL = 1000;

export function createOutbox({ clock, link, pace, onSpoke }: OutboxOptions): Outbox {
  /** In the order of their turns. */
  const lanes = new Map<string, Lane>();
  /** Oldest first, each with the name of its lane. */
  const replies = new Map<Reply, string>();
  const bucket = createBucket(pace);
  const alarm = createAlarm(clock);
  let downSince: number | undefined = clock.now();
  let earlierDowntime = 0;
  let flushing = false;

  const downtime = (): number => earlierDowntime + Math.max(0, clock.now() - (downSince ?? clock.now()));

  function add(fields: Omit<Reply, "behind" | "downtime">): void {
    if (replies.size >= LIMITS.waitingReplies) {
      const reason = `${LIMITS.waitingReplies.toLocaleString("en")} replies are already waiting, which is the limit for one account.`;
      return void fields.onDelivery({ kind: "dropped", reason });
    }
    const reply = { ...fields, behind: 0, downtime: downtime() };
    const name = link().fold?.(reply.to) ?? reply.to.toLowerCase();
    const lane = lanes.get(name) ?? [];
    lanes.set(name, lane);
    replies.set(reply, name);
    joinLane(lane, reply);
    flush();
  }

  function finish(reply: Reply, delivery: Delivery): void {
    const name = replies.get(reply);
    const lane = lanes.get(name ?? "");
    if (name === undefined || !lane) return;
    replies.delete(reply);
    lane.splice(lane.indexOf(reply), 1);
    if (lane.length === 0) lanes.delete(name);
    reply.onDelivery(delivery);
  }

  function drop(reply: Reply, why: string): void {
    const sent = reply.parts?.filter((part) => part.state === "sent").length;
    const reason = sent ? `${why} ${sent} of its ${reply.parts?.length} lines had been sent.` : why;
    finish(reply, { kind: "dropped", reason });
  }

  function flush(): void {
    if (flushing) return;
    flushing = true;
    alarm.clear();
    try {
      while (downSince === undefined && takeTurn());
      if (downSince !== undefined) expire();
    } finally {
      flushing = false;
    }
  }

  function expire(): void {
    for (const reply of replies.keys()) {
      const left = reply.downtime + HOLD - downtime();
      if (left > 0) return void alarm.set(left, flush);
      drop(reply, "The account was not connected for five minutes.");
    }
  }

  /** Gives the next lane its turn. If none can have one now, sets the alarm for when one might. */
  function takeTurn(): boolean {
    for (const [name, lane] of lanes) {
      const reply = nextIn(lane);
      if (!reply) continue;
      if (link().joining(reply.to)) {
        alarm.set(JOIN_POLL, flush);
        continue;
      }
      const wait = bucket.wait(clock.now());
      if (wait > 0) {
        alarm.set(wait, flush);
        return false;
      }
      lanes.delete(name);
      lanes.set(name, lane);
      const part = partsOf(reply).find(({ state }) => state === "waiting");
      if (part) void send(reply, part);
      return true;
    }
    return false;
  }

  function partsOf(reply: Reply): Part[] {
    try {
      reply.parts ??= reply.speech ? link().pack(reply.speech).map(partOf) : [];
      if (reply.parts.length === 0) drop(reply, "There was nothing to say: the text is empty.");
    } catch (error) {
      drop(reply, reasonOf(error));
    }
    return reply.parts ?? [];
  }

  async function send(reply: Reply, part: Part): Promise<void> {
    bucket.take(clock.now());
    part.state = "under way";
    part.tries += 1;
    if (reply.speech) onSpoke(reply.speech);
    try {
      await start(part.packet);
    } catch (error) {
      return sendAgain(reply, part, error);
    }
    part.state = "sent";
    if (reply.parts?.every(({ state }) => state === "sent")) finish(reply, { kind: "sent" });
  }

  function sendAgain(reply: Reply, part: Part, error: unknown): void {
    if (!replies.has(reply)) return;
    if (error instanceof Undeliverable) return void drop(reply, error.message);
    if (part.tries >= TRIES) return void drop(reply, `It was tried ${TRIES} times. ${reasonOf(error)}`);
    part.state = "waiting";
    // The pause lets the packets behind it fail too, so that all go again in order.
    alarm.set(RESEND_PAUSE, flush);
  }

  return {
    say: (speech, onDelivery, asker) => add({ to: speech.to, speech, onDelivery, asker }),
    enqueue: (to, packet, onDelivery) => add({ to, parts: [partOf(packet)], onDelivery }),
    setOpen(open) {
      // After sleep the alarm may not have rung yet.
      if (open && downSince !== undefined) expire();
      earlierDowntime = downtime();
      downSince = open ? undefined : clock.now();
      flush();
    },
    flush,
    clear(reason) {
      for (const reply of [...replies.keys()]) drop(reply, reason);
      alarm.clear();
    },
    size: () => replies.size,
  };
}

/** Turns a throw into a rejection, which is then handled outside the flush that caused it. */
async function start(packet: Packet): Promise<void> {
  await packet.send();
}
