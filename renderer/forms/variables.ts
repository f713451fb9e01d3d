import { createContext, useContext } from "react";
import type { Variable } from "../../core/engine/variables";
import type { Json } from "../../core/json";
import type { Choice } from "../controls/picker";

/** The variables that exist at the step whose fields are being drawn. */
export const VariablesHere = createContext<readonly Variable[]>([]);

/** An example of what the listener that is being drawn is called with. */
export const CallDataHere = createContext<Json | undefined>(undefined);

export function useVariables(): readonly Variable[] {
  return useContext(VariablesHere);
}

export function variableChoices(variables: readonly Variable[], pick: (name: string) => void): Choice[] {
  return variables.map(({ name, description, entity }) => ({
    label: name,
    hint: description,
    entity,
    pick: () => pick(name),
  }));
}

/** Offers a part that no example has shown yet: `reply.title` as typed, or a bare `status` as a part of `data`. */
export function partChoice(
  variables: readonly Variable[],
  typed: string,
  pick: (name: string) => void,
): Pick<Choice, "label" | "pick"> | undefined {
  if (!/^[A-Za-z_][\w-]*(\.[A-Za-z_][\w-]*)*$/.test(typed)) return undefined;
  const has = (wanted: string): boolean => variables.some(({ name }) => name === wanted);
  const [root = ""] = typed.split(".");
  const name = has(root) ? typed : `data.${typed}`;
  return (has(root) || has("data")) && !has(name) ? { label: `Use ${name}`, pick: () => pick(name) } : undefined;
}
