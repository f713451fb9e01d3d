import type { Builtin } from "./builtin";

/** The built-in entities, but for `core.word` and `core.text`, which the matcher reads itself. */
export const BUILTINS: readonly Builtin[] = [];
