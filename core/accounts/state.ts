export const LOGIN_STEPS = ["settings", "lookup", "connect", "encrypt", "login", "join"] as const;
export type LoginStep = (typeof LOGIN_STEPS)[number];

export interface Failure {
  step: LoginStep;
  /** In plain words, with what to do about it. */
  reason: string;
  /** Trying again cannot help: a wrong password, a ban, another login in the bot's place. */
  final: boolean;
  /** The certificate that was not trusted, so that the owner can trust it. */
  certificate?: { fingerprint: string; subject: string; issuer: string; expires: string };
}

/** A channel or room that the bot is in or wants to be in, and why it is not. */
export interface PlaceState {
  name: string;
  joined: boolean;
  reason?: string;
}

export type ConnectionState =
  | { kind: "offline" }
  | { kind: "connecting"; step: LoginStep }
  | { kind: "online"; since: number; nick: string; places: PlaceState[] }
  | { kind: "waiting"; failure: Failure; nextTry: number }
  | { kind: "stopped"; failure: Failure };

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
