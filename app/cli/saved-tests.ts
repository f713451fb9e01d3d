import { runSavedTest } from "../../core/saved-tests/run";
import { openBot } from "./open-bot";
import { type ExitCode, print } from "./terminal";

export async function test(path: string): Promise<ExitCode> {
  const { program, scripts, locate, faulty } = await openBot(path, { learn: true });
  const { tests = [] } = program.bot;
  let failed = 0;
  for (const [index, saved] of tests.entries()) {
    const { name, passed, turns } = await runSavedTest(program, saved, scripts);
    print(`${passed ? "ok  " : "FAIL"}  ${name}`);
    if (!passed) failed++;
    for (const [turn, { difference }] of turns.entries()) {
      if (difference === undefined) continue;
      const { line, column } = locate({
        severity: "error",
        path: ["tests", index, "turns", turn],
        message: difference,
      });
      print(`      ${path}:${line}:${column}: ${difference}`);
    }
  }
  print(tests.length > 0 ? `${tests.length - failed} passed, ${failed} failed` : `${path} has no saved tests.`);
  return failed > 0 || faulty ? 1 : 0;
}
