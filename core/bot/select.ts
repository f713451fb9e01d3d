import {
  type Reference,
  referencesInContext,
  referencesInEntity,
  referencesInListener,
  referencesInTest,
  type UsedKind,
} from "../edit/references";
import { own } from "../json";
import { partsOf, SECTIONS, type SectionKind, setSection } from "./parts";
import type { Bot, Listener } from "./schema";

export interface Selection {
  accounts: boolean;
  /** Ids. Without it, the whole bot. */
  listeners?: readonly string[];
}

type Needed = Record<UsedKind, Set<string>>;

/** A bot for export: all of it, or chosen listeners with all that they need and the tests that are about them. */
export function selectBot(bot: Bot, { accounts, listeners }: Selection): Bot {
  const selected = listeners ? narrowed(bot, listeners) : { ...bot };
  if (!accounts) delete selected.accounts;
  return selected;
}

function narrowed(bot: Bot, ids: readonly string[]): Bot {
  const { needed, follow } = createSearch(bot);
  follow(ids.map((name) => ({ kinds: ["listener"], name })));
  const tests = (bot.tests ?? []).filter(({ turns }) => {
    const named = turns.flatMap((turn) => turn.listener ?? turn.schedule ?? []);
    return named.length > 0 && named.every((id) => needed.listener.has(id));
  });
  follow(tests.flatMap((test) => referencesInTest(test)));

  const selected: Bot = { ...bot, listeners: bot.listeners.filter(({ id }) => needed.listener.has(id)), tests };
  if (tests.length === 0) delete selected.tests;
  const keep = (kind: SectionKind, isNeeded: (name: string) => boolean): void => {
    const parts = partsOf(bot, kind).filter(([name]) => isNeeded(name));
    if (parts.length > 0) setSection(selected, kind, parts);
    else delete selected[SECTIONS[kind]];
  };
  for (const kind of ["account", "source", "context", "entity"] as const) keep(kind, (name) => needed[kind].has(name));

  const notifiers = new Set(selected.listeners.flatMap(({ notifier }) => notifier ?? []));
  if (notifiers.size === 0) delete selected.webhook;
  keep("queue", (name) => {
    const only = own(bot.queues, name)?.notifier;
    return only ? notifiers.has(only) : notifiers.size > 0;
  });
  const heard = heardText(selected);
  keep("synonym", (name) =>
    [name, ...(own(bot.synonyms, name) ?? [])].some((term) => heard.includes(term.toLowerCase())),
  );
  return selected;
}

function heardText({ listeners, entities }: Bot): string {
  const triggers = listeners.map(({ phrases, commands, examples }) => [phrases, commands, examples]);
  return JSON.stringify([triggers, Object.values(entities ?? {}).map(({ phrases }) => phrases)]).toLowerCase();
}

type Wanted = Pick<Reference, "kinds" | "name">;

/** Follows references through listeners, entities and contexts, each only once. */
function createSearch(bot: Bot): { needed: Needed; follow(start: Wanted[]): void } {
  const needed: Needed = {
    entity: new Set(),
    context: new Set(),
    account: new Set(),
    source: new Set(),
    listener: new Set(),
    notifier: new Set(),
  };
  const byId = listenersBy(bot, ({ id }) => [id]);
  const byNotifier = listenersBy(bot, ({ notifier }) => notifier ?? []);

  function needsOf(kind: UsedKind, name: string): Wanted[] {
    const entity = kind === "entity" && own(bot.entities, name);
    const context = kind === "context" && own(bot.contexts, name);
    if (entity) return referencesInEntity(entity);
    if (context) return referencesInContext(context);
    if (kind === "notifier") return byNotifier.get(name)?.map(({ id }) => ({ kinds: ["listener"], name: id })) ?? [];
    return kind === "listener" ? (byId.get(name)?.flatMap((listener) => referencesInListener(listener)) ?? []) : [];
  }

  function follow(waiting: Wanted[]): void {
    for (const { kinds, name } of waiting) {
      for (const kind of kinds.filter((each) => !needed[each].has(name))) {
        needed[kind].add(name);
        for (const next of needsOf(kind, name)) waiting.push(next);
      }
    }
  }
  return { needed, follow };
}

function listenersBy({ listeners }: Bot, keysOf: (listener: Listener) => string[]): Map<string, Listener[]> {
  const groups = new Map<string, Listener[]>();
  for (const listener of listeners) {
    for (const key of keysOf(listener)) {
      const group = groups.get(key) ?? [];
      groups.set(key, group);
      group.push(listener);
    }
  }
  return groups;
}
