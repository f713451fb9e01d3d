import { z } from "zod";
import { aboutBot, returns } from "./contract";

const slotSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("password") }),
  z.object({ kind: z.literal("server-password") }),
  z.object({ kind: z.literal("key"), place: z.string() }),
]);

export const secretAddressSchema = z.union([
  z.object({ account: z.string(), slot: slotSchema }),
  z.object({ name: z.string() }),
]);
/** One of an account's secrets, or a named one such as an API token. */
export type SecretAddress = z.infer<typeof secretAddressSchema>;

export type SecretKeeping = "keyring" | "file" | "memory";

export interface SecretSummary {
  address: SecretAddress;
  /** `moved`: it was given for another server than the account now names. `locked`: the keyring will not open it. */
  state: "set" | "moved" | "locked";
}

/** Secrets go in and never come back out. */
export const secretRequests = {
  "secrets.list": returns<{ keeping: SecretKeeping; secrets: SecretSummary[] }>().given(aboutBot),
  /** An empty value forgets the secret. An account's is tied to the server that the draft names. */
  "secrets.set": returns().given(aboutBot.extend({ address: secretAddressSchema, value: z.string() })),
};
