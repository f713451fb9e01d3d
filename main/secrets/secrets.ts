import { join } from "node:path";
import { z } from "zod";
import type { Account } from "../../core/accounts/account";
import { destinationOf } from "../../core/accounts/secret-slots";
import type { NamedAccount } from "../../core/accounts/successors";
import {
  type SecretAddress,
  type SecretKeeping,
  type SecretSummary,
  secretAddressSchema,
} from "../../core/api/secrets";
import { openSavedFile } from "../storage/saved-file";

export interface Keyring {
  seal(secret: string): string;
  /** Throws if this keyring did not seal it. */
  unseal(sealed: string): string;
}

const entrySchema = z.object({
  address: secretAddressSchema,
  /** The settings under which an account's secret may be sent. */
  destinations: z.array(z.string()),
  sealed: z.string().optional(),
  plain: z.string().optional(),
});
type Entry = z.infer<typeof entrySchema>;

const fileSchema = z.object({ format: z.literal(1), secrets: z.array(entrySchema) });

export interface SecretsOptions {
  folder: string;
  keyring(): Keyring | undefined;
  /** Whether the person has chosen a file for when there is no keyring. */
  inFile(): boolean;
  onTrouble(text: string): void;
}

/** One bot's passwords and tokens. Where an address names an account, `account` gives its settings. */
export interface Secrets {
  keeping(): SecretKeeping;
  get(address: SecretAddress, account?: Account): string | undefined;
  set(address: SecretAddress, value: string, account?: Account): void;
  list(accountOf: (id: string) => Account | undefined): SecretSummary[];
  /** Lets an account's secrets follow a change that the owner made, while `live` settings can still use them. */
  follow(from: NamedAccount, to: NamedAccount, live?: Account): void;
  /** Stores everything again, after the choice between memory and a file has changed. */
  keepAnew(): void;
  close(): Promise<void>;
}

function keyOf(address: SecretAddress): string {
  if ("name" in address) return JSON.stringify([address.name]);
  const { account, slot } = address;
  // A channel's key is the same whether or not its name was typed with the #.
  return JSON.stringify([account, slot.kind, slot.kind === "key" ? slot.place.toLowerCase().replace(/^#/, "") : ""]);
}

function fits({ address, destinations }: Entry, account: Account | undefined): boolean {
  return "name" in address || (account !== undefined && destinations.includes(destinationOf(account)));
}

export function openSecrets({ folder, keyring, inFile, onTrouble }: SecretsOptions): Secrets {
  const file = openSavedFile({
    path: join(folder, "secrets.json"),
    schema: fileSchema,
    initial: { format: 1, secrets: [] },
    mirror: true,
    onTrouble,
  });
  const entries = new Map(file.value.secrets.map((entry) => [keyOf(entry.address), entry]));

  function save(): void {
    const ring = keyring();
    const secrets = [...entries.values()].flatMap(({ plain, ...entry }): Entry[] => {
      if (plain === undefined) return [entry];
      if (ring) return [{ ...entry, sealed: ring.seal(plain) }];
      return inFile() ? [{ ...entry, plain }] : [];
    });
    file.set({ format: 1, secrets });
  }

  function reveal({ plain, sealed }: Entry): string | undefined {
    try {
      return sealed === undefined ? plain : keyring()?.unseal(sealed);
    } catch {
      return undefined;
    }
  }

  return {
    keeping: () => (keyring() ? "keyring" : inFile() ? "file" : "memory"),
    get(address, account) {
      const entry = entries.get(keyOf(address));
      return entry && fits(entry, account) ? reveal(entry) : undefined;
    },
    set(address, value, account) {
      if (value === "") entries.delete(keyOf(address));
      else
        entries.set(keyOf(address), { address, destinations: account ? [destinationOf(account)] : [], plain: value });
      save();
    },
    list: (accountOf) =>
      [...entries.values()].map((entry) => {
        const { address } = entry;
        if (!fits(entry, "account" in address ? accountOf(address.account) : undefined))
          return { address, state: "moved" };
        return { address, state: reveal(entry) === undefined ? "locked" : "set" };
      }),
    follow(from, to, live) {
      for (const entry of [...entries.values()]) {
        if (!("account" in entry.address) || entry.address.account !== from.id || !fits(entry, from.account)) continue;
        const address = { ...entry.address, account: to.id };
        const stillLive = live && fits(entry, live) ? [destinationOf(live)] : [];
        if (stillLive.length === 0) entries.delete(keyOf(entry.address));
        entries.set(keyOf(address), { ...entry, address, destinations: [destinationOf(to.account), ...stillLive] });
        save();
      }
    },
    keepAnew: save,
    close: file.close,
  };
}
