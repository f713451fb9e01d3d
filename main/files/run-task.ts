import type { Bot } from "../../core/bot/schema";
import { runJob } from "../workers/job";
import type { TASKS, TaskName } from "./tasks";

/** Below this many characters, the work takes about as long as starting a thread would. */
const LARGE = 100_000;

type InputOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
type OutputOf<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

function isLarge({ bytes, bot }: { bytes?: Uint8Array; bot?: Bot }): boolean {
  return (bytes?.length ?? 0) > LARGE || (bot !== undefined && JSON.stringify(bot).length > LARGE);
}

/** Reads or writes a bot's text, on a thread of its own if the bot is large, so that live bots are not kept waiting. */
export async function runTask<Name extends TaskName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  if (isLarge(input)) return runJob("tasks", import.meta.url, { name, input });
  const { TASKS } = await import("./tasks");
  return TASKS[name](input as never) as OutputOf<Name>;
}
