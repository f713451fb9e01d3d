import { counted } from "../../core/counted";
import { compileProgram } from "../../core/engine/program";
import { readCheckedFile } from "../../main/headless/checked-file";
import { problemLines } from "../../main/headless/problems";
import { createScripts } from "../../main/scripts/sandbox";
import { type ExitCode, print } from "./terminal";

export async function check(path: string): Promise<ExitCode> {
  const scripts = await createScripts();
  const { program, problems, locate } = await readCheckedFile(path, (bot) => compileProgram(bot, { scripts }));
  for (const overlap of program?.matcher.overlaps() ?? []) if (overlap) problems.push(locate(overlap));
  problemLines(path, problems).forEach(print);

  const errors = problems.filter(({ severity }) => severity === "error").length;
  const tally = `${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}.`;
  print(problems.length > 0 ? tally : `${path} is fine.`);
  return errors > 0 ? 1 : 0;
}
