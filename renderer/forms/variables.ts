import { createContext, useContext } from "react";
import type { Variable } from "../../core/engine/variables";
import type { Choice } from "../controls/picker";

/** The variables that exist at the step whose fields are being drawn. */
export const VariablesHere = createContext<readonly Variable[]>([]);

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
