import { type Element, xml } from "@xmpp/client";
import type { PlaceState } from "../../../core/accounts/state";
import type { ChatEvent, Sender } from "../../../core/message";
import type { Jid } from "../../../core/roster/jid";
import type { Roster } from "../../../core/roster/roster";
import { createAlarm } from "../alarm";
import type { LinkHost } from "../link";
import { NS } from "./namespaces";
import { mayVouch, type Occupant, type OccupantNews, readOccupantNews } from "./occupants";
import type { OwnStatus } from "./own-status";
import { type People, roomPlace } from "./people";
import { ping, type Queries } from "./queries";
import { Refusal } from "./refusal";
import type { Wire } from "./session";
import { delayedBy, isDelayed, textOf } from "./stanza-parts";

/** The bot's stay in one room (XEP-0045). */
export interface Room {
  readonly jid: Jid;
  state(): PlaceState;
  isJoining(): boolean;
  /** It is out, and has another password than the one that it tried. */
  hasNewPassword(): boolean;
  nick(): string;
  sender(nick: string): Sender;
  /** Resolves when the room has let the bot in or refused it. `state` tells which. */
  join(): Promise<void>;
  leave(reason?: string): void;
  /** The session is gone, and the bot's place in the room with it. */
  reset(): void;
  /** Tries a failed join again, or makes sure that the bot is still in, if that is due or `urgent`. */
  check(urgent: boolean): void;
  /** Sends the bot's status, under the nick that it wants. */
  announce(): void;
  onPresence(presence: Element, nick: string): void;
  /** Says whether this group message is someone speaking now, rather than history, a subject or an echo. */
  onMessage(message: Element, nick: string): boolean;
}

export interface RoomWishes {
  nick(): string;
  password(): string | undefined;
  /** The owner named this room, and so trusts it. */
  isListed(): boolean;
  /** The bot has entered, and will not be shown who the occupants really are. */
  onHidesAddresses(): void;
  onClosedDown(): void;
}

export interface RoomCollaborators {
  host: Pick<LinkHost, "clock" | "changed" | "heard" | "warn">;
  wire: Wire;
  queries: Queries;
  status: OwnStatus;
  people: People;
  roster: Roster;
}

type Phase =
  | { kind: "out"; reason?: string; retryAt?: number }
  | { kind: "joining"; conflicts: number }
  /** History ends with the subject (section 7.2.15). */
  | { kind: "in"; pastHistory: boolean; checkAt: number };

const JOIN_PATIENCE = 30_000;
const RETRY_PAUSE = 45_000;
const CHECK_INTERVAL = 3 * 60_000;
const MOST_CONFLICTS = 5;
const MOST_OCCUPANTS = 20_000;
/** The refusals that asking again will not change (section 7.2). */
const LASTING = new Map([
  ["not-authorized", "it needs a password, and the bot has none or a wrong one"],
  ["forbidden", "the bot is banned from it"],
  ["registration-required", "it is for members only"],
  ["not-allowed", "it does not exist, and the bot may not create it"],
  ["jid-malformed", "its address or the bot's nick is not valid"],
]);

export function createRoom(jid: Jid, wishes: RoomWishes, collaborators: RoomCollaborators): Room {
  const { host, wire, queries, status, people, roster } = collaborators;
  const { clock } = host;
  const occupants = new Map<string, Occupant>();
  const deadline = createAlarm(clock);
  const waiting: Array<() => void> = [];
  let phase: Phase = { kind: "out" };
  let nick = wishes.nick();
  let password: string | undefined;
  let topic = "";
  let complaint: string | undefined;
  const at = (name: string): string => `${jid.bare}/${name}`;

  function enter(next: Phase): void {
    phase = next;
    deadline.clear();
    if (next.kind !== "in") occupants.clear();
    if (next.kind !== "joining") for (const resolve of waiting.splice(0)) resolve();
    host.changed("state");
  }

  function fail(why: string, retry: boolean): void {
    const reason = `The bot is not in ${jid.bare}: ${why}.`;
    if (reason !== complaint) host.warn(reason);
    complaint = reason;
    enter({ kind: "out", reason, retryAt: retry ? clock.now() + RETRY_PAUSE : undefined });
  }

  function knock(conflicts = 0): void {
    nick = wishes.nick() + "_".repeat(conflicts);
    enter({ kind: "joining", conflicts });
    deadline.set(JOIN_PATIENCE, () => fail("the room does not answer", true));
    password = wishes.password();
    const history = xml("history", { maxstanzas: "0" });
    wire.send(
      status.presence(at(nick), xml("x", { xmlns: NS.muc }, history, password && xml("password", {}, password))),
    );
  }

  function sender(name: string): Sender {
    const { jid: claimed, rank } = occupants.get(name) ?? {};
    const real = claimed && (wishes.isListed() || mayVouch(jid, claimed, wire.self())) ? claimed.bare : undefined;
    return {
      nick: name,
      key: at(name),
      address: at(name),
      jid: real,
      groups: real ? roster.get(real)?.groups : undefined,
      rank,
    };
  }

  function tell(who: Sender | undefined, event: Pick<ChatEvent, "name" | "what" | "data">): void {
    if (phase.kind !== "in") return;
    host.heard({
      kind: "event",
      origin: people.origin(nick),
      who,
      where: roomPlace(jid.bare),
      when: clock.now(),
      ...event,
      data: { channel: jid.bare, ...event.data },
    });
  }

  function onRefusal(refusal: Refusal): void {
    if (phase.kind === "in") host.warn(`${jid.bare} refused the bot's new nick or status: ${refusal.message}.`);
    if (phase.kind !== "joining") return;
    const lasting = LASTING.get(refusal.condition);
    if (refusal.condition === "conflict" && phase.conflicts < MOST_CONFLICTS) knock(phase.conflicts + 1);
    else fail(lasting ?? refusal.message, !lasting);
  }

  function onOwnNews(news: OccupantNews, name: string): void {
    if (news.kind === "present") {
      // The room may have changed the nick (section 7.2.2), and a new room stays locked until it is set up (10.1.2).
      nick = name;
      if (news.created) acceptDefaults();
      if (phase.kind === "in") return;
      complaint = undefined;
      enter({ kind: "in", pastHistory: false, checkAt: clock.now() + CHECK_INTERVAL });
      if (!news.seesAddresses && ![...occupants.values()].some((other) => other.jid)) wishes.onHidesAddresses();
    } else if (phase.kind !== "in") return;
    else if (news.kind === "renamed") {
      nick = news.nick;
      // Prosody 0.12 drops a room, without a word, when its only occupant changes their nick.
      void pingSelf();
    } else if (news.kind === "left") {
      if (news.destroyed) wishes.onClosedDown();
      fail(news.destroyed ? "the room was closed down" : "the room dropped it", !news.destroyed);
    } else {
      tellKick(name, { ...news, self: true });
      const by = news.by && ` by ${news.by}`;
      fail(`it was ${news.banned ? "banned" : "kicked"}${by}${news.reason && ` (“${news.reason}”)`}`, false);
    }
  }

  function acceptDefaults(): void {
    const query = xml("query", { xmlns: NS.mucOwner }, xml("x", { xmlns: NS.form, type: "submit" }));
    queries.ask("set", jid.bare, query).catch(() => {});
  }

  /** As on IRC, `who` is the one who kicked, where the room says so. */
  function tellKick(kicked: string, { by, reason, banned, self }: Extract<OccupantNews, { kind: "kicked" }>): void {
    tell(by ? sender(by) : undefined, { name: "kick", what: reason, data: { kicked, by, reason, banned, self } });
  }

  function onOthersNews(news: OccupantNews, name: string): void {
    const known = occupants.get(name);
    if (news.kind === "present") {
      if (!known && occupants.size >= MOST_OCCUPANTS) return;
      occupants.set(name, news.occupant);
      if (!known) tell(sender(name), { name: "join", data: {} });
      return;
    }
    if (!known) return;
    const who = sender(name);
    occupants.delete(name);
    if (news.kind === "renamed") {
      occupants.set(news.nick, known);
      tell(sender(news.nick), { name: "nick", data: { old: name, new: news.nick } });
    } else if (news.kind === "kicked") tellKick(name, news);
    else tell(who, { name: "part", what: news.reason, data: { reason: news.reason } });
    if (name === wishes.nick()) announce();
  }

  function announce(): void {
    if (phase.kind !== "in") return;
    wire.send(status.presence(at(occupants.has(wishes.nick()) ? nick : wishes.nick())));
  }

  /** XEP-0410. The two refusals come from a client of the bot's that was passed the ping. */
  async function pingSelf(): Promise<void> {
    const before = phase;
    const refusal = await ping(queries, at(nick)).catch(() => undefined);
    const stillIn = !refusal || ["service-unavailable", "feature-not-implemented"].includes(refusal.condition);
    if (!stillIn && phase === before) knock();
  }

  return {
    jid,
    sender,
    announce,
    nick: () => nick,
    hasNewPassword: () => phase.kind === "out" && wishes.password() !== password,
    isJoining: () => phase.kind === "joining",
    state: () => ({
      name: jid.bare,
      joined: phase.kind === "in",
      ...(phase.kind === "out" && { reason: phase.reason }),
    }),
    async join() {
      if (phase.kind === "in") return;
      if (phase.kind === "out") knock();
      await new Promise<void>((resolve) => waiting.push(resolve));
    },
    leave(reason) {
      if (phase.kind !== "out")
        wire.send(xml("presence", { to: at(nick), type: "unavailable" }, reason && xml("status", {}, reason)));
      enter({ kind: "out" });
    },
    reset: () => enter({ kind: "out" }),
    check(urgent) {
      if (phase.kind === "out" && phase.retryAt !== undefined && (urgent || clock.now() >= phase.retryAt)) knock();
      if (phase.kind !== "in" || !(urgent || clock.now() >= phase.checkAt)) return;
      phase.checkAt = clock.now() + CHECK_INTERVAL;
      void pingSelf();
    },
    onPresence(presence, name) {
      const { type } = presence.attrs;
      if (type === "error") return onRefusal(new Refusal(presence));
      if (!name || (type !== undefined && type !== "unavailable")) return;
      const news = readOccupantNews(presence);
      if (news.self || (phase.kind === "in" && name === nick)) onOwnNews(news, name);
      else onOthersNews(news, name);
    },
    onMessage(message, name) {
      if (phase.kind !== "in") return false;
      const { pastHistory } = phase;
      if (textOf(message, "body") !== undefined) {
        // A delay alone proves nothing: the bot's own server adds one to what it sends again after a cut.
        if (delayedBy(message, jid.bare) !== undefined) return false;
        phase.pastHistory ||= !isDelayed(message);
        return phase.pastHistory && name !== "" && name !== nick;
      }
      // Section 8.1: with a thread, a subject is that of the thread.
      const subject = textOf(message, "thread") === undefined ? textOf(message, "subject") : undefined;
      if (subject === undefined) return pastHistory && name !== "";
      const old = topic;
      topic = subject;
      phase.pastHistory = true;
      if (pastHistory && name !== nick && subject !== old)
        tell(name ? sender(name) : undefined, { name: "topic", what: subject, data: { topic: subject, old } });
      return false;
    },
  };
}
