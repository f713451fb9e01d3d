import type { Bot } from "../bot/schema";
import type { ChatCommand, Speech } from "../chat";
import type { Note, Ports } from "../engine/engine";
import type { Step } from "../form/field";
import type { Json } from "../json";
import type { Scene } from "../memory/owner";
import type { State } from "../memory/state";
import type { Scope } from "../templates/scope";

/** What a question waits for. Its texts are already rendered. */
export interface Question {
  text: string;
  /** The variable that takes the answer. */
  as: string;
  expect?: string;
  whole: boolean;
  retry: string;
  /** How many more answers that do not fit are taken before giving up. */
  tries: number;
  until: number;
  cancel: string[];
  cancelled?: Step[];
  unanswered?: Step[];
}

/** Where a run goes after an action, if not simply to the next one. */
export type Turning =
  | { kind: "steps"; steps: Step[] }
  | { kind: "loop"; steps: Step[]; name: string; items: Json[] }
  | { kind: "ask"; question: Question }
  | { kind: "stop" };

// biome-ignore lint/suspicious/noConfusingVoidType: most actions return nothing at all
export type Outcome = Turning | void;

/** One listener's run, as an action sees it. */
export interface Run {
  readonly bot: Bot;
  readonly scene: Scene;
  readonly scope: Scope;
  readonly state: State;
  readonly ports: Pick<Ports, "store" | "scripts">;
  text(template: string): string;
  value(written: Json): Json;
  /** Gives later steps a variable. */
  define(name: string, value: Json): void;
  /** Says nothing if the text is blank. `others` gives the texts that chance could have picked instead. */
  say(speech: Speech, others?: () => string[]): void;
  perform(account: string, command: ChatCommand): Promise<void>;
  note(kind: Note["kind"], text: string): void;
  /** Counts one use of the outside. Undefined where outside actions are only shown. */
  reachOutside(): Ports["outside"];
  notify(name: string, data: Json): Promise<void> | undefined;
  /** Runs the steps once in each scene, each apart from this run and from the others. */
  branch(scenes: Scene[], steps: Step[]): Promise<void> | undefined;
  later(time: number, steps: Step[]): void;
}
