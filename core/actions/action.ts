import type { Field, Fields, Values } from "../form/field";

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
  provides?(values: Values<F>): Array<{ name: string; description: string; within?: string }>;
}

/** What `run` is given: a step with an empty required field is never run. */
export type Filled<F extends Fields> = Values<F> & {
  [K in keyof F as F[K] extends { required: true } ? K : never]: F[K] extends Field<infer T> ? T : never;
};
