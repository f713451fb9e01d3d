import { TEXT } from "../entities/own/names";
import type { Json } from "../json";
import { sentSpan, spellingOf } from "../language/text";
import { bodyWalk, hearPhrase } from "./hear-phrase";
import type { Found } from "./matcher";
import { entityReadings } from "./readings";
import { endOf, type Scene, startOf } from "./scene";
import { readValue } from "./token-reading";
import { widenText } from "./wildcard";

/** An entity in a message. `from` and `to` count tokens. */
export interface Occurrence {
  entity: string;
  from: number;
  to: number;
  value: Json;
}

/** The longest reading from a token that ends with a written word and that no script rejects. */
export function occurrenceAt(entity: string, scene: Scene, from: number, limit: number): Occurrence | undefined {
  for (const reading of entityReadings(scene, entity, from)) {
    const { to } = reading;
    const value = to <= limit && !scene.tokens[to]?.joint ? readValue(reading) : undefined;
    if (value !== undefined) return { entity, from, to, value };
  }
  return undefined;
}

export function findEntity(entity: string, scene: Scene): Found[] {
  const found: Found[] = [];
  const add = (start: number, end: number, value: Json): void => {
    found.push({ ...sentSpan(scene.clean, start, end), entity, value });
  };
  scene.budget.attempt(() => {
    if (entity === TEXT) {
      const trail = hearPhrase([{ kind: "entity", name: TEXT, entity }], false, scene)?.trail;
      const span = trail && widenText(scene, trail.from, trail.to);
      if (span) add(span.start, span.end, spellingOf(scene.clean, span.start, span.end));
      return;
    }
    const body = bodyWalk(scene);
    for (let at = body.from; at < body.to; ) {
      const occurrence = occurrenceAt(entity, scene, at, body.to);
      if (occurrence) add(startOf(scene, at), endOf(scene, occurrence.to), occurrence.value);
      at = occurrence?.to ?? at + 1;
    }
  });
  return found;
}
