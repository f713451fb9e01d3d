import { variablesOfStep } from "../actions/texts";
import { providedAt, walkSteps } from "../actions/walk";
import { nickOf } from "../bot/defaults";
import type { Bot, Listener } from "../bot/schema";
import { isTimezone } from "../calendar";
import { BUILTINS } from "../entities/builtins";
import { type Json, type JsonRecord, own } from "../json";
import { capturesOf } from "../language/captures";
import { parseReference } from "../memory/reference";
import { type Path, reasonOf } from "../problem";
import { withDottedNames } from "../templates/dotted-names";
import { renderText } from "../templates/render";
import { builtinsOf, SAMPLE_TIME } from "./builtin-variables";

/** Something that a template can use. */
export interface Variable {
  /** As it stands in a template: `who`, `user.pints`. */
  name: string;
  kind: "capture" | "result" | "builtin" | "stored";
  description: string;
  sample: Json;
  entity?: string;
}

const WHOSE = { user: "this person", channel: "this channel", network: "this network", bot: "the whole bot" };

function sampleOf(bot: Bot, entity: string | undefined, name: string): Json {
  const builtin = BUILTINS.find((each) => each.name === entity);
  const moment = { now: Date.parse(SAMPLE_TIME), timezone: "UTC", dateOrder: "mdy" } as const;
  if (builtin) return builtin.read(builtin.examples[0] ?? "", 0, moment)[0]?.value ?? name;
  const [entry] = own(bot.entities, entity ?? "")?.phrases ?? [];
  if (typeof entry === "object" && entry.value !== undefined) return entry.value;
  const text = typeof entry === "object" ? entry.say[0] : entry;
  return text && !/[{[(\\]/.test(text) ? text : `(${name})`;
}

// Only remembers work that was done. Listeners are never changed in place.
const storedByListener = new WeakMap<Listener, Variable[]>();

const SCOPE = new RegExp(Object.keys(WHOSE).join("|"));

/** A glance that spares opening the steps of most listeners. */
function mayStore(listener: Listener): boolean {
  return SCOPE.test(JSON.stringify(listener.do ?? []));
}

/** The variables that a listener remembers. */
export function storedBy(listener: Listener): Variable[] {
  const stored =
    storedByListener.get(listener) ??
    [...walkSteps(mayStore(listener) ? listener.do : [])].flatMap(({ open }) =>
      (open ? variablesOfStep(open) : []).flatMap(({ source, field, at }): Variable[] => {
        const reference = parseReference(source);
        if (!reference || at === undefined) return [];
        const { kind, name, keys } = reference;
        const written = own(open?.values[field] as JsonRecord, at);
        const counts = open?.action.id === "add" || /\|\s*(plus|minus|times)\b/.test(String(written));
        const plain = typeof written === "string" && written.includes("{") ? `(${name})` : (written ?? null);
        const value = counts ? 3 : open?.action.id === "append" ? [plain] : plain;
        const description = `Remembered for ${WHOSE[kind]}${keys.length > 0 ? `, by ${keys[0]}` : ""}`;
        return [
          { name: `${kind}.${name}`, kind: "stored", description, sample: keys.length > 0 ? { ann: value } : value },
        ];
      }),
    );
  storedByListener.set(listener, stored);
  return stored;
}

/**
 * What the templates of a step can use, nearest first. `stepPath` goes from the listener, as `walkSteps` gives it, or
 * from the bot; a path to the end of a list of steps serves for a step that is yet to be added.
 */
export function variablesAt(bot: Bot, listener: Listener, stepPath: Path): Variable[] {
  const results = providedAt(listener.do ?? [], stepPath.slice(stepPath.indexOf("do") + 1)).reverse();
  const all: Variable[] = [
    ...results.map(({ name, description, sample, entity }): Variable => {
      return { name, kind: "result", description, entity, sample: sample ?? sampleOf(bot, entity, name) };
    }),
    ...capturesOf(listener).map(({ name, entity }): Variable => {
      return {
        name,
        kind: "capture",
        description: "Taken from the message",
        entity,
        sample: sampleOf(bot, entity, name),
      };
    }),
    ...builtinsOf(listener)
      .filter(({ name }) => name !== "item" || Object.keys(bot.sources ?? {}).length > 0)
      .map(({ name, description, sample }): Variable => {
        return { name, kind: "builtin", description, sample: name === "me" ? nickOf(bot) : sample };
      }),
    ...bot.listeners.flatMap(storedBy),
  ];
  const seen = new Set<string>();
  return all.filter(({ name }) => !seen.has(name) && seen.add(name));
}

/** A template as it reads with the samples of these variables, or what is wrong with it. It never throws. */
export function previewTemplate(
  text: string,
  variables: ReadonlyArray<Pick<Variable, "name" | "sample">>,
  timezone: string,
): { text: string; error?: string } {
  const samples = withDottedNames(Object.fromEntries(variables.map(({ name, sample }) => [name, sample])));
  const world = {
    now: () => Date.parse(SAMPLE_TIME),
    random: () => 0,
    timezone: isTimezone(timezone) ? timezone : "UTC",
  };
  try {
    return { text: renderText(text, { ...world, variables: samples }) };
  } catch (error) {
    return { text: "", error: reasonOf(error) };
  }
}
