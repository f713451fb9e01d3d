import type { TrialTurn } from "../api/trial";
import { type Graph, type MapLink, nodeOf } from "./graph";

/** The ids of the nodes and links that a tried cue went through. A branch that was not taken stays out. */
export function trailOf({ links }: Graph, { stimulus, listeners, effects, takenBy }: TrialTurn): Set<string> {
  const ran = new Set([...listeners, ...effects.map(({ cause }) => cause.listener)]);
  const noted = (listener: string, text: string): boolean =>
    effects.some((effect) => effect.kind === "note" && effect.cause.listener === listener && effect.note.text === text);
  const ofThoseThatRan = links.filter(({ from, to }) =>
    to.listener ? ran.has(to.name) : from.listener && ran.has(from.name),
  );
  const called = new Set(ofThoseThatRan.flatMap(({ kind, to }) => (kind === "calls" ? to.name : [])));
  const isFired = ({ kind, from, to }: MapLink): boolean =>
    kind === "fires" &&
    (listeners.includes(to.name)
      ? stimulus?.kind === "notifier" && stimulus.name === from.name
      : called.has(from.name));
  const fired = new Set(ofThoseThatRan.filter(isFired).map(({ from }) => from.name));

  function isTaken(link: MapLink): boolean {
    const { kind, from, to } = link;
    switch (kind) {
      case "needs":
        // The answer to a question needs no context, nor does what was left for later.
        return !takenBy && stimulus !== undefined;
      case "fires":
        return isFired(link);
      case "calls":
        return fired.has(to.name);
      case "enters":
        return noted(from.name, `Entered the context ${to.name}.`);
      case "leaves":
        return noted(from.name, `Left the context ${to.name}.`);
      case "avoids":
      case "feeds":
      case "reaches":
        return false;
    }
  }

  return new Set([
    ...[...ran].map((id) => nodeOf("listener", id).id),
    ...ofThoseThatRan.filter(isTaken).flatMap(({ id, from, to }) => [id, from.id, to.id]),
  ]);
}
