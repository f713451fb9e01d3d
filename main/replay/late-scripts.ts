import type { Scripts } from "../../core/scripts";
import { createScripts } from "../scripts/sandbox";

/**
 * Compiles with a sandbox that is started only if there turns out to be a script, which most bots lack. Compiling
 * checks every script and runs none, so the checks can wait, and it is done again only if one of them fails.
 */
export async function compileWithScripts<T>(
  compile: (scripts: Scripts) => Promise<T>,
): Promise<{ compiled: T; scripts: Scripts }> {
  const unchecked = new Set<string>();
  let sandbox: Scripts | undefined;
  const scripts: Scripts = {
    check: (source) => (sandbox ? sandbox.check(source) : void unchecked.add(source)),
    run(...job) {
      if (!sandbox) throw new Error("The script was run without having been checked.");
      return sandbox.run(...job);
    },
  };
  const compiled = await compile(scripts);
  if (unchecked.size === 0) return { compiled, scripts };
  sandbox = await createScripts();
  return { compiled: [...unchecked].some(scripts.check) ? await compile(scripts) : compiled, scripts };
}
