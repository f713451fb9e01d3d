import type { Json } from "../json";

/** A variable that is looked up only as far as a template asks: stored memory, secrets, the time. */
export class Lookup {
  /** `read` is given the keys after the variable's name, and says how many of them it used. */
  constructor(readonly read: (keys: readonly unknown[]) => [value: Json | undefined, used: number]) {}
}

/** All that a template can see. */
export interface Scope {
  variables: Readonly<Record<string, Json | Lookup | undefined>>;
  timezone: string;
  now(): number;
  random(): number;
}
