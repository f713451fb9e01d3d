import type { Delivery, Speech } from "../../core/chat";
import type { Packet } from "./link";

export interface Part {
  packet: Packet;
  state: "waiting" | "under way" | "sent";
  tries: number;
}

/** One speech, or one packet of the link's own, from when it is handed in until it is sent or dropped. */
export interface Reply {
  to: string;
  speech?: Speech;
  /** Missing until its turn comes, because only an open link can split a speech. */
  parts?: Part[];
  /** The key of the sender being answered, if known. */
  asker?: string;
  /** How many replies to the same asker were ahead of it when it came. */
  behind: number;
  /** The link's total downtime when it came. */
  downtime: number;
  onDelivery(delivery: Delivery): void;
}

/** The replies for one channel or person, in the order in which they go out. */
export type Lane = Reply[];

/** So many replies in a row are one answer, and stay together. */
const TOGETHER = 4;

/** Adds a reply at the end, or else ahead of someone else's backlog. Each asker's replies keep their order. */
export function joinLane(lane: Lane, reply: Reply): void {
  const { asker } = reply;
  if (asker === undefined) return void lane.push(reply);
  reply.behind = lane.filter((other) => other.asker === asker).length;
  const last = lane.findLastIndex((other) => other.asker === asker || other.parts !== undefined);
  const backlog = Math.max(TOGETHER, reply.behind + 1);
  const place = lane.findIndex((other, index) => index > last && other.behind >= backlog);
  lane.splice(place < 0 ? lane.length : place, 0, reply);
}

/** The first reply with something left to send. */
export function nextIn(lane: Lane): Reply | undefined {
  return lane.find((reply) => reply.parts?.some((part) => part.state === "waiting") ?? true);
}

export function partOf(packet: Packet): Part {
  return { packet, state: "waiting", tries: 0 };
}
