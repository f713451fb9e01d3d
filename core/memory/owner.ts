import type { Origin, Place, Sender } from "../message";

/** Who is speaking and where, as far as that is known: a schedule has none of it. */
export interface Scene {
  origin?: Origin;
  who?: Sender;
  where?: Place;
}

export const OWNER_KINDS = ["user", "channel", "network", "bot"] as const;
export type OwnerKind = (typeof OWNER_KINDS)[number];

/** Whose variable, cooldown or entered context something is. Parts that do not apply are empty. */
export interface Owner {
  kind: OwnerKind;
  /** The id of the account, or `source:` and the id of the source. */
  account: string;
  /** The key of the person or the channel. For the `channel` of a private chat it is the person's. */
  name: string;
  /** The bridge that relayed the person. */
  bridge: string;
}

export const THE_BOT: Owner = { kind: "bot", account: "", name: "", bridge: "" };

export function isOwnerKind(name: string): name is OwnerKind {
  return OWNER_KINDS.some((kind) => kind === name);
}

/** Undefined where the scene has no such person, place or network. */
export function ownerIn({ origin, who, where }: Scene, kind: OwnerKind): Owner | undefined {
  if (kind === "bot") return THE_BOT;
  if (!origin) return undefined;
  const account = origin.kind === "source" ? `source:${origin.id}` : origin.id;
  if (kind === "network") return { kind, account, name: "", bridge: "" };
  if (kind === "channel" && where?.kind === "channel") return { kind, account, name: where.key, bridge: "" };
  if (!who) return undefined;
  // A vouched JID makes someone in a room the same person as in private, and not whoever takes their nick next.
  const name = who.bridge ? who.key : (who.jid?.toLowerCase() ?? who.key);
  return { kind, account, name, bridge: who.bridge ?? "" };
}

/** As `ownerIn`, for an action that cannot do without one. */
export function needOwner(scene: Scene, kind: OwnerKind): Owner {
  const owner = ownerIn(scene, kind);
  if (!owner) throw new Error(`There is no ${kind} here, because nobody in chat set this listener off.`);
  return owner;
}

/** Holds no tab, so a tab can join it to other parts of a key. */
export function keyOfOwner({ kind, account, name, bridge }: Owner): string {
  return JSON.stringify([kind, account, name, bridge]);
}

export function ownerOfKey(key: string): Owner {
  const [kind, account, name, bridge] = JSON.parse(key);
  return { kind, account, name, bridge };
}
