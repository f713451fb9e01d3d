import { z } from "zod";
import type { Fold } from "../../core/accounts/senders";
import type { LinkHost } from "./link";
import { identityOf } from "./settings";

/**
 * How commands and invitations have changed an account's list of channels or rooms. It is stored, so it survives a
 * restart. Keys and passwords are not: the store is no place for secrets.
 */
export interface Amendments {
  /** The list as amended. */
  wanted(): string[];
  /** Whether joining this would pass the limit. */
  hasNoRoomFor(name: string): boolean;
  /** Returns how to take it back. */
  join(name: string): () => void;
  part(name: string): void;
  /** Forgets what an edit of the list has overtaken. */
  refresh(): void;
}

export interface AmendmentsOptions {
  host: Pick<LinkHost, "id" | "store" | "account">;
  listed(): string[];
  fold: Fold;
  /** What is stored is checked like anything else before it goes to a server. */
  isValid(name: string): boolean;
}

export const MOST_UNLISTED = 500;
const storedSchema = z.object({ identity: z.string(), joined: z.array(z.string()), parted: z.array(z.string()) });

export function createAmendments({ host, listed, fold, isValid }: AmendmentsOptions): Amendments {
  const table = `${host.account().protocol}-places`;
  // An account that is pointed at another server must not join that one's channels of the same names.
  const identity = identityOf(host.account());
  const stored = storedSchema.safeParse(host.store.get(table, host.id)).data;
  const mine = stored?.identity === identity ? stored : undefined;
  /** Only what the list lacks is `joined`, and only what it has is `parted`. */
  let joined = mine?.joined.filter(isValid).slice(0, MOST_UNLISTED) ?? [];
  let parted = mine?.parted ?? [];

  function among(names: string[]): (name: string) => boolean {
    const keys = new Set(names.map(fold));
    return (name) => keys.has(fold(name));
  }

  function without(names: string[], others: string[]): string[] {
    const isOther = among(others);
    return names.filter((name) => !isOther(name));
  }

  function save(nextJoined: string[], nextParted: string[]): void {
    const before = JSON.stringify([joined, parted]);
    joined = without(nextJoined, listed());
    parted = nextParted.filter(among(listed()));
    if (JSON.stringify([joined, parted]) !== before) host.store.set(table, host.id, { identity, joined, parted });
  }

  const part = (name: string): void => save(without(joined, [name]), [...without(parted, [name]), name]);
  const wanted = (): string[] => [...without(listed(), parted), ...without(joined, listed())];

  return {
    wanted,
    part,
    hasNoRoomFor: (name) => joined.length >= MOST_UNLISTED && !among([...listed(), ...joined])(name),
    join(name) {
      if (among(wanted())(name)) return () => {};
      save([...joined, name], without(parted, [name]));
      return () => part(name);
    },
    refresh: () => save(joined, parted),
  };
}
