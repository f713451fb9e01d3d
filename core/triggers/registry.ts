import { type Fields, shapeOf, type Values } from "../form/field";
import { commands } from "./commands";
import { event } from "./event";
import { exact } from "./exact";
import { examples } from "./examples";
import { fallback } from "./fallback";
import { notifier } from "./notifier";
import { phrases } from "./phrases";
import { regex } from "./regex";
import { schedule } from "./schedule";
import type { Trigger } from "./trigger";

const ALL = [phrases, commands, exact, regex, examples, fallback, event, notifier, schedule] as const;

type FieldsOf<T> = T extends readonly [{ fields: infer F }, ...infer Rest] ? F & FieldsOf<Rest> : unknown;
type AllFields = { [K in keyof FieldsOf<typeof ALL>]: FieldsOf<typeof ALL>[K] };

/** The keys that triggers add to a listener. */
export type TriggerValues = Values<AllFields>;

/** In the order in which they break a tie within one listener. */
export const TRIGGERS = ALL as unknown as ReadonlyArray<Trigger<Fields>>;

export const triggerShape = shapeOf<AllFields>(Object.assign({}, ...ALL.map(({ fields }) => fields)));

/** The triggers that a listener uses. */
export function triggersOf(listener: TriggerValues): Trigger[] {
  return TRIGGERS.filter((trigger) => trigger.items(listener).length > 0);
}
