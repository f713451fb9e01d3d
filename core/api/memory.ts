import { z } from "zod";
import type { Pending } from "../engine/pending";
import { jsonSchema } from "../json";
import { OWNER_KINDS } from "../memory/owner";
import type { EnteredContext, SwitchedListener } from "../memory/state";
import type { StoredVariable } from "../memory/variables";
import { aboutBot, returns } from "./contract";

const ownerSchema = z.object({ kind: z.enum(OWNER_KINDS), account: z.string(), name: z.string(), bridge: z.string() });

/** What a bot is in the middle of. */
export interface Ongoing {
  entered: EnteredContext[];
  questions: Pending[];
  tasks: Pending[];
  switched: SwitchedListener[];
}

/** The live bot's memory, never Try's. */
export const memoryRequests = {
  /** The first few hundred that have `search` in their owner, name or value, and how many there are in all. */
  "memory.variables": returns<{ variables: StoredVariable[]; total: number }>().given(
    aboutBot.extend({ search: z.string() }),
  ),
  /** `keys` lead to a part of the variable. A value of null forgets. */
  "memory.set": returns().given(
    aboutBot.extend({ owner: ownerSchema, name: z.string().min(1), keys: z.array(z.string()), value: jsonSchema }),
  ),
  "memory.ongoing": returns<Ongoing>().given(aboutBot),
  /** `key` is the row's key, or for a switched listener its id. */
  "memory.end": returns().given(
    aboutBot.extend({ kind: z.enum(["entered", "questions", "tasks", "switched"]), key: z.string() }),
  ),
};
