import { type Field, type Fields, field, type Values } from "../form/field";
import type { Json, JsonRecord } from "../json";
import type { Grant, Outside } from "../outside";
import type { Scripts } from "../scripts";

/** One entry under `sources` in the bot file. */
export type Source = JsonRecord;

export interface SourceItem {
  /** What it is recognised by. It is new only if none of these has been seen. */
  keys: string[];
  what: string;
  /** Both default to the source's name. */
  who?: string;
  where?: string;
  when?: number;
  item: JsonRecord;
}

export type Poll =
  /** All that is there now, oldest first. `trouble` tells of a part that could not be read. */
  | { kind: "items"; items: SourceItem[]; memo?: Json; trouble?: string }
  | { kind: "unchanged" }
  | { kind: "busy"; retryAt: number };

export interface PollPorts {
  outside: Outside;
  scripts: Scripts;
  now(): number;
  /** What the last poll asked to keep. */
  memo?: Json;
}

export interface SourceKind<F extends Fields = Fields> {
  /** Also the key whose presence marks a source as being of this kind. It stays, even when its field is empty. */
  id: string;
  label: string;
  description: string;
  fields: F;
  /** What a new source of this kind starts as. */
  blank: Source;
  grant: Grant;
  summary(values: Values<F>): string;
  /** What is wrong beyond an empty required field, by field. */
  check?(values: Values<F>, scripts?: Scripts): Record<string, string | undefined>;
  /** Is called only with values that pass the checks. Rejects in plain words. */
  poll(values: Values<F>, ports: PollPorts): Promise<Poll>;
}

/** The fields that every kind has. `every` is how often this kind looks unless told otherwise. */
export function pollingFields(every: string): { every: Field<string>; backlog: Field<number> } {
  return {
    every: field.duration({ label: "Check every", help: "From 1 second up.", fallback: every }),
    backlog: field.number(
      { min: 0 },
      {
        label: "Old items to start with",
        help: "What is already there at the first check is skipped, except for this many of the latest.",
        fallback: 0,
      },
    ),
  };
}
