import type { Program } from "../../core/engine/engine";
import { compileProgram } from "../../core/engine/program";
import type { Scripts } from "../../core/scripts";
import { learnExamples } from "../../main/examples/learn";
import { type CheckedFile, readCheckedFile } from "../../main/headless/checked-file";
import { hasErrors, problemLines } from "../../main/headless/problems";
import { createScripts } from "../../main/scripts/sandbox";
import { warn } from "./terminal";

export interface OpenBot extends CheckedFile {
  program: Program;
  scripts: Scripts;
  /** Part of it has errors, which have been reported. The rest works. */
  faulty: boolean;
}

/** Compiles a bot file and reports its errors. Rejects if it cannot be read as a bot at all. */
export async function openBot(path: string, { learn }: { learn: boolean }): Promise<OpenBot> {
  const scripts = await createScripts();
  const { program, ...file } = await readCheckedFile(path, async (bot) =>
    compileProgram(bot, { scripts, classifier: learn ? await learnExamples(bot) : undefined }),
  );
  const errors = file.problems.filter(({ severity }) => severity === "error");
  problemLines(path, errors).forEach(warn);
  if (!program) throw new Error(`${path} cannot be read as a bot.`);
  return { ...file, program, scripts, faulty: hasErrors(errors) };
}
