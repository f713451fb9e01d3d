import type { Field, Fields, Values } from "../form/field";
import type { Json } from "../json";
import type { Problem } from "../problem";
import type { Outcome, Run } from "./run";

/** The heading under which the window offers an action. */
export type ActionGroup = "speak" | "memory" | "flow" | "chat" | "outside";

/** What the window, the schema and the checker know of an action. */
export interface ActionForm<F extends Fields = Fields> {
  /** Its key under `do`. */
  id: string;
  label: string;
  /** One sentence for the menu of actions. */
  description: string;
  group: ActionGroup;
  fields: F;
  /** The field that a bare value stands for: `reply: Hello` is `reply: { text: Hello }`. */
  shorthand?: keyof F & string;
  /** One line that says what this step does. */
  summary(values: Values<F>): string;
  /** The template variables that it adds: for the steps after it, or only for those `within` one of its fields. */
  provides?(values: Values<F>): Provided[];
}

export interface Provided {
  name: string;
  description: string;
  within?: string;
  sample?: Json;
  entity?: string;
}

/** A problem with one field of a step, or with the item or pair of it that is `at`. */
export interface Finding<F extends Fields = Fields> extends Pick<Problem, "severity" | "message"> {
  field: keyof F & string;
  at?: string | number;
}

/** What a step wants of the owner's grants. A host that is part of a secret is left out. */
export type Need =
  { grant: "net"; host?: string } | { grant: "run"; program: string } | { grant: "read"; folder: string };

/** What `run` is given: a step with an empty required field is never run. */
export type Filled<F extends Fields> = Values<F> & {
  [K in keyof F as F[K] extends { required: true } ? K : never]: F[K] extends Field<infer T> ? T : never;
};

export interface Action<F extends Fields = Fields> extends ActionForm<F> {
  /** It answers someone, so it makes no sense on a schedule. */
  answers?: boolean;
  /** Its templates may read named secrets. */
  secrets?: boolean;
  /** A field whose steps run apart from those after this one, which so cannot use their results. */
  detached?: ReadonlyArray<string>;
  /** What is wrong beyond what the kinds of its fields tell. `entityOf` gives the entity of a variable at this step. */
  check?(values: Values<F>, entityOf: (variable: string) => string | undefined): Finding<F>[];
  needs?(values: Values<F>): Need;
  /** Throws, or rejects, in plain words. It gives a promise only when it has to wait. */
  run(values: Filled<F>, run: Run): Outcome | Promise<Outcome>;
}

/** Types an action's functions by its fields. */
export function defineAction<const F extends Fields>(action: Action<F>): Action {
  return action as unknown as Action;
}
