import { z } from "zod";

export const LOGIN_STEPS = ["settings", "lookup", "connect", "encrypt", "login", "join"] as const;
export type LoginStep = (typeof LOGIN_STEPS)[number];

export const failureSchema = z.object({
  step: z.enum(LOGIN_STEPS),
  /** In plain words, with what to do about it. */
  reason: z.string(),
  /** Trying again cannot help: a wrong password, a ban, another login in the bot's place. */
  final: z.boolean(),
  /** The certificate that was not trusted, so that the owner can trust it. */
  certificate: z
    .object({ fingerprint: z.string(), subject: z.string(), issuer: z.string(), expires: z.string() })
    .optional(),
});
export type Failure = z.infer<typeof failureSchema>;

export const placeStateSchema = z.object({ name: z.string(), joined: z.boolean(), reason: z.string().optional() });
/** A channel or room that the bot is in or wants to be in, and why it is not. */
export type PlaceState = z.infer<typeof placeStateSchema>;

export const connectionStateSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("offline") }),
  z.object({ kind: z.literal("connecting"), step: z.enum(LOGIN_STEPS) }),
  z.object({ kind: z.literal("online"), since: z.number(), nick: z.string(), places: z.array(placeStateSchema) }),
  z.object({ kind: z.literal("waiting"), failure: failureSchema, nextTry: z.number() }),
  z.object({ kind: z.literal("stopped"), failure: failureSchema }),
]);
export type ConnectionState = z.infer<typeof connectionStateSchema>;

/** What "Test connection" found: the steps that worked, and the one that did not. */
export interface ConnectionTest {
  passed: LoginStep[];
  failure?: Failure;
}

/** One line or stanza as it crossed the wire, with secrets masked. */
export interface RawLine {
  when: number;
  direction: "in" | "out";
  text: string;
}
