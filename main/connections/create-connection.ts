import { listsServicesAccounts } from "../../core/accounts/senders";
import type { ConnectionState, Failure } from "../../core/accounts/state";
import type { JsonRecord } from "../../core/json";
import type { ChatEvent, Message } from "../../core/message";
import { reasonOf } from "../../core/problem";
import type { Connection, ConnectionOptions, ConnectionSettings } from "./connection";
import { createLink } from "./create-link";
import { createGate } from "./gate";
import type { Link, LinkHost } from "./link";
import { createOutbox } from "./outbox";
import { createRawRing } from "./raw-ring";
import { createRetry } from "./retry";
import { identityOf, loginOf, nickOf, paceOf, requireUsable } from "./settings";

const STOPPED = "The account was disconnected before it could be sent.";

export function createConnection(options: ConnectionOptions, makeLink = createLink): Connection {
  const { id, clock } = options;
  let settings: ConnectionSettings = { account: options.account, nick: options.nick };
  let state: ConnectionState = { kind: "offline" };
  let stopped = false;
  let closing: Promise<void> | undefined;

  const ring = createRawRing();
  const gate = createGate({
    clock,
    account: () => settings.account,
    fold: (name) => link.fold?.(name) ?? name.toLowerCase(),
    backlog: () => outbox.size(),
    onHeard: options.onHeard,
  });
  const outbox = createOutbox({ clock, link: () => link, pace: () => paceOf(settings.account), onSpoke: gate.spoke });
  const retry = createRetry({ clock, open, onOpen, onFailure });
  const host: LinkHost = {
    id,
    clock,
    store: options.store,
    folder: options.folder,
    account: () => settings.account,
    nick: () => nickOf(settings),
    secret: (slot) => options.secret(slot, settings.account),
    admits: gate.admits,
    needsAccounts: () => listsServicesAccounts(settings.account) || (options.needsAccounts?.() ?? true),
    step: (step) => state.kind === "connecting" && state.step !== step && setState({ kind: "connecting", step }),
    lost: (failure) => (state.kind === "online" || state.kind === "connecting") && retry.lost(failure),
    changed: (what) => (what === "roster" ? options.onRoster() : showOnline()),
    heard,
    warn: options.onWarning,
    raw(direction, text) {
      const line = ring.add({ when: clock.now(), direction, text });
      options.onRaw?.(line);
    },
    enqueue(to, packet) {
      if (stopped) return;
      outbox.enqueue(to, packet, (delivery) => {
        if (delivery.kind === "dropped" && !stopped)
          options.onWarning(`A line for ${to} was dropped. ${delivery.reason}`);
      });
    },
  };
  let link: Link = makeLink(host);

  function setState(next: ConnectionState): void {
    state = next;
    options.onState(next);
  }

  function heard(stimulus: Message | ChatEvent): void {
    if (stopped) return;
    try {
      gate.hear(stimulus);
    } catch (error) {
      // Links call this from inside their parsers, which a throw would wreck.
      options.onWarning(`Something that was heard could not be handled: ${reasonOf(error)}`);
    }
  }

  function announce(name: "connect" | "disconnect", data: JsonRecord, what?: string): void {
    const origin = { kind: settings.account.protocol, id, nick: link.nick() };
    heard({ kind: "event", name, origin, what, when: clock.now(), data });
  }

  async function open(): Promise<{ resumed: boolean }> {
    const mine: ConnectionState = { kind: "connecting", step: "settings" };
    setState(mine);
    if (closing) await closing;
    if (state !== mine) throw new Error("This try was overtaken.");
    requireUsable(settings.account);
    return link.open();
  }

  function onOpen(resumed: boolean): void {
    setState({ kind: "online", since: clock.now(), nick: link.nick(), places: link.places() });
    if (state.kind !== "online") return;
    outbox.setOpen(true);
    announce("connect", { resumed });
  }

  function onFailure(failure: Failure, nextTry?: number): void {
    const wasOnline = state.kind === "online";
    outbox.setOpen(false);
    if (nextTry === undefined) void closeLink();
    setState(nextTry === undefined ? { kind: "stopped", failure } : { kind: "waiting", failure, nextTry });
    if (wasOnline) announce("disconnect", { reason: failure.reason, final: failure.final }, failure.reason);
  }

  function showOnline(): void {
    if (state.kind !== "online") return;
    setState({ ...state, nick: link.nick(), places: link.places() });
    outbox.flush();
  }

  function closeLink(): Promise<void> {
    retry.cancel();
    outbox.setOpen(false);
    const closed = link.close().catch((error) => options.onWarning(`Disconnecting failed: ${reasonOf(error)}`));
    const all: Promise<void> = Promise.all([closing, closed]).then(() => {
      if (closing === all) closing = undefined;
    });
    closing = all;
    return all;
  }

  function update(next: ConnectionSettings): void {
    const before = settings;
    const newLogin = loginOf(next.account) !== loginOf(before.account);
    const running = state.kind !== "offline";
    // The link says goodbye under the settings that it logged in with.
    if (newLogin && running) void closeLink();
    settings = { account: next.account, nick: next.nick };
    if (identityOf(next.account) !== identityOf(before.account)) {
      outbox.clear("The account was changed to another server before it could be sent.");
      link = makeLink(host);
      options.onRoster();
    }
    const mended = state.kind === "stopped" && state.failure.step === "settings" && nickOf(next) !== nickOf(before);
    if (running && (newLogin || mended)) retry.tryNow();
    else if (state.kind === "online") link.refresh();
    outbox.flush();
  }

  return {
    get state() {
      return state;
    },
    start() {
      stopped = false;
      if (state.kind !== "online" && state.kind !== "connecting") retry.tryNow();
    },
    async stop() {
      stopped = true;
      if (state.kind !== "offline") setState({ kind: "offline" });
      // Closing first lets the server confirm what is already under way.
      await closeLink();
      if (stopped) outbox.clear(STOPPED);
    },
    wake() {
      if (state.kind === "online") link.probe();
      else if (state.kind === "waiting") retry.tryNow();
    },
    update,
    say(speech, onDelivery) {
      if (stopped) onDelivery({ kind: "dropped", reason: STOPPED });
      else outbox.say(speech, onDelivery, gate.asker());
    },
    perform: async (command) => link.perform(command),
    roster: () => link.roster?.(),
    raw: ring.lines,
  };
}
