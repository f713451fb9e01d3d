import type { Bot, Listener } from "../bot/schema";
import type { Clock } from "../clock";
import { parseDuration } from "../duration";
import { own } from "../json";
import type { Hold } from "../matching/matcher";
import type { Store } from "../store";
import { keyOfOwner, needOwner, type Owner, ownerIn, type Scene, THE_BOT } from "./owner";
import { openTable, rowsOf } from "./table";

interface Entered {
  context: string;
  owner: Owner;
  /** Anyone can take a nick, so what a services account entered holds for that account alone. */
  account?: string;
  since: number;
  until?: number;
}

interface Switched {
  on: boolean;
  /** What the bot said of the listener at the time. An edit that changes that has the last word. */
  enabled: boolean;
  since: number;
}

/** Entered contexts, switched listeners and cooldowns: what changes which listeners may run. */
export interface State {
  isEntered(bot: Bot, context: string, scene: Scene): boolean;
  enter(bot: Bot, context: string, scene: Scene, lasts?: string): void;
  leave(bot: Bot, context: string, scene: Scene): void;
  switch(listener: Listener, on: boolean): void;
  holdOn(listener: Listener, scene: Scene): Hold | undefined;
  startCooldown(listener: Listener, scene: Scene): void;
}

function keyOf(name: string, owner: Owner): string {
  return `${JSON.stringify(name)}\t${keyOfOwner(owner)}`;
}

function hasEnded({ until }: { until?: number }, now: number): boolean {
  return until !== undefined && until <= now;
}

function entrant(bot: Bot, context: string, scene: Scene): Owner {
  const per = own(bot.contexts, context)?.per;
  if (!per) throw new Error(`There is no context called “${context}” that can be entered.`);
  return needOwner(scene, per);
}

function cooldownKey({ id, cooldown }: Listener, scene: Scene): string {
  return keyOf(id, ownerIn(scene, cooldown?.per ?? "channel") ?? THE_BOT);
}

export function createState(store: Store, clock: Clock): State {
  const isOver = (row: { until?: number }): boolean => hasEnded(row, clock.now());
  const entered = openTable<Entered>(store, "entered", isOver);
  const cooldowns = openTable<{ since: number; until: number }>(store, "cooldowns", isOver);
  const switches = openTable<Switched>(store, "switches");

  function isOn(listener: Listener): boolean {
    const enabled = listener.enabled !== false;
    const switched = switches.get(listener.id);
    if (switched && switched.enabled !== enabled) switches.delete(listener.id);
    return switched?.enabled === enabled ? switched.on : enabled;
  }

  return {
    isEntered(bot, context, scene) {
      const per = entered.size > 0 ? own(bot.contexts, context)?.per : undefined;
      const owner = per && ownerIn(scene, per);
      const row = owner && entered.get(keyOf(context, owner));
      return row !== undefined && (row.account === undefined || row.account === scene.who?.account);
    },
    enter(bot, context, scene, lasts) {
      const owner = entrant(bot, context, scene);
      const length = parseDuration(lasts || own(bot.contexts, context)?.lasts || "");
      const since = clock.now();
      entered.set(keyOf(context, owner), {
        context,
        owner,
        ...(owner.kind === "user" && scene.who?.account !== undefined && { account: scene.who.account }),
        since,
        until: length === undefined ? undefined : since + length,
      });
    },
    leave: (bot, context, scene) => entered.delete(keyOf(context, entrant(bot, context, scene))),
    switch(listener, on) {
      const enabled = listener.enabled !== false;
      if (on === enabled) switches.delete(listener.id);
      else switches.set(listener.id, { on, enabled, since: clock.now() });
    },
    holdOn(listener, scene) {
      if (!isOn(listener)) return { kind: "switched-off" };
      const row = listener.cooldown && cooldowns.get(cooldownKey(listener, scene));
      if (!row) return undefined;
      // A cooldown that an edit has shortened ends sooner.
      const until = Math.min(row.until, row.since + (parseDuration(listener.cooldown?.lasts ?? "") ?? 0));
      return row.since <= clock.now() && clock.now() < until ? { kind: "cooldown", until } : undefined;
    },
    startCooldown(listener, scene) {
      const length = listener.cooldown && parseDuration(listener.cooldown.lasts);
      if (length) cooldowns.set(cooldownKey(listener, scene), { since: clock.now(), until: clock.now() + length });
    },
  };
}

export type EnteredContext = Entered & { key: string };

/** Who is in which entered context. */
export function listEntered(store: Store, now: number): EnteredContext[] {
  return rowsOf<Entered>(store, "entered").flatMap(([key, row]) => (hasEnded(row, now) ? [] : [{ key, ...row }]));
}

export function clearEntered(store: Store, key: string): void {
  store.delete("entered", key);
}

export interface SwitchedListener {
  listener: string;
  on: boolean;
  since: number;
}

/** The listeners that an action has switched on or off. */
export function listSwitched(store: Store): SwitchedListener[] {
  return rowsOf<Switched>(store, "switches").map(([listener, { on, since }]) => ({ listener, on, since }));
}

/** Puts a listener back to what the bot says of it. */
export function clearSwitched(store: Store, listener: string): void {
  store.delete("switches", listener);
}
