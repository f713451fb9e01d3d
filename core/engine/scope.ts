import { nickOf } from "../bot/defaults";
import type { Json } from "../json";
import { type OwnerKind, ownerIn } from "../memory/owner";
import { lookUpVariable } from "../memory/variables";
import { Lookup, type Scope } from "../templates/scope";
import { show } from "../templates/show";
import { isoInZone } from "../templates/times";
import type { Course } from "./course";
import type { Ports, Program } from "./engine";

function whenAsked(work: () => Json | undefined): Lookup {
  return new Lookup(() => [work(), 0]);
}

/** What a run's templates see. A capture or a result hides a built-in variable of the same name. */
export function scopeOf({ scene, when, values }: Course, { bot, timezone }: Program, ports: Ports): Scope {
  const { origin, who, where } = scene;
  const stored = (kind: OwnerKind): Lookup =>
    new Lookup((keys) => {
      const owner = ownerIn(scene, kind);
      return owner ? lookUpVariable(ports.store, owner, keys.map(show)) : [undefined, 0];
    });
  return {
    timezone,
    now: () => ports.clock.now(),
    random: () => ports.random(),
    variables: {
      who: who?.nick,
      where: where?.name,
      account: origin?.id,
      sender: who as Json | undefined,
      me: whenAsked(() => (origin && "nick" in origin ? origin.nick : nickOf(bot))),
      when: whenAsked(() => isoInZone(when, timezone)),
      now: whenAsked(() => isoInZone(ports.clock.now(), timezone)),
      user: stored("user"),
      channel: stored("channel"),
      network: stored("network"),
      bot: stored("bot"),
      ...values,
    },
  };
}
