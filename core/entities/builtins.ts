import type { Builtin } from "./builtin";
import { ADDRESSES } from "./core/address";
import { DATES } from "./core/date/date";
import { DURATIONS } from "./core/duration";
import { NUMBERS } from "./core/number";
import { TIME } from "./core/time";
import { YES_NO } from "./core/yesno";

/** The built-in entities, but for `core.word` and `core.text`, which the matcher reads itself. */
export const BUILTINS: readonly Builtin[] = [...NUMBERS, ...DATES, TIME, ...DURATIONS, ...ADDRESSES, YES_NO];
