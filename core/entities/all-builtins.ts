import type { Builtin } from "./builtin";
import { BUILTINS } from "./builtins";
import { MATCHER_ENTITIES } from "./own/names";

/** Every `core.` entity, as the window shows it. */
export const ALL_BUILTINS: ReadonlyArray<Pick<Builtin, "name" | "label" | "description" | "examples">> = [
  ...MATCHER_ENTITIES,
  ...BUILTINS,
];
