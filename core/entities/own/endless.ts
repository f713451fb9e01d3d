import { mayBeEmpty, type PhraseStep } from "../../language/steps";
import type { OwnEntity } from "./entity";

type Entities = ReadonlyMap<string, OwnEntity>;

/**
 * The entities that refer to themselves without end, each with the reason. An entity may refer to itself, as a list
 * does, if something is read first and there is a way to stop.
 */
export function endlessEntities(entities: Entities): Map<string, string> {
  const composed = [...entities.values()].filter((entity) => entity.composed.length > 0);
  const openers = new Map(
    composed.map(({ name, composed }) => [name, composed.flatMap(({ saying }) => openingEntities(saying.steps ?? []))]),
  );
  const unending = withoutWayOut(composed);
  const needs = new Map(
    [...unending].map(([name, { composed }]) => [
      name,
      composed.flatMap(({ saying }) => saying.captures.flatMap(({ entity }) => entity ?? [])),
    ]),
  );
  const reasons = new Map<string, string>();
  for (const { name } of composed) {
    const [atOnce, forever] = [loopFrom(name, openers), loopFrom(name, needs)];
    const opening = `The entity “${name}” refers to itself endlessly (${(forever ?? atOnce)?.join(" → ")}).`;
    if (forever) reasons.set(name, `${opening} Give it an entry that does not.`);
    else if (atOnce) reasons.set(name, `${opening} Something must be read before it comes back to itself.`);
    else if (unending.has(name)) reasons.set(name, `The entity “${name}” needs one that refers to itself endlessly.`);
  }
  return reasons;
}

/** The entities that may be asked for before anything has been read. */
function openingEntities(steps: readonly PhraseStep[]): string[] {
  const firstNeeded = steps.findIndex((step) => !mayBeEmpty([step]));
  return steps.slice(0, firstNeeded < 0 ? undefined : firstNeeded + 1).flatMap((step) => {
    if (step.kind === "choice") return step.options.flatMap(openingEntities);
    return step.kind === "entity" ? step.entity : [];
  });
}

function withoutWayOut(composed: readonly OwnEntity[]): Map<string, OwnEntity> {
  const left = new Map(
    composed
      .filter((entity) => entity.composed.length === entity.sayings.length)
      .map((entity) => [entity.name, entity]),
  );
  const ends = (steps: readonly PhraseStep[]): boolean =>
    steps.every((step) =>
      step.kind === "choice" ? step.options.some(ends) : step.kind !== "entity" || !left.has(step.entity),
    );
  for (let size = -1; size !== left.size; ) {
    size = left.size;
    for (const [name, { sayings }] of left) if (sayings.some(({ steps }) => ends(steps ?? []))) left.delete(name);
  }
  return left;
}

/** The shortest way from a name back to itself. */
function loopFrom(start: string, links: ReadonlyMap<string, readonly string[]>): string[] | undefined {
  const cameFrom = new Map<string, string>();
  const queue = [start];
  for (const name of queue) {
    for (const next of links.get(name) ?? []) {
      if (cameFrom.has(next)) continue;
      cameFrom.set(next, name);
      queue.push(next);
    }
    if (cameFrom.has(start)) break;
  }
  if (!cameFrom.has(start)) return undefined;
  const loop = [start];
  do loop.unshift(cameFrom.get(loop[0] as string) as string);
  while (loop[0] !== start);
  return loop;
}
