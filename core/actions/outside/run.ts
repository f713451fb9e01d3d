import { field } from "../../form/field";
import { isTemplated } from "../../templates/parse";
import { defineAction } from "../action";
import { brief } from "../summary";
import { checkArguments, renderArguments } from "./arguments";
import { dataOrText, goOutside, plainText } from "./errand";

export const runProgram = defineAction({
  id: "run",
  label: "Run a program",
  description: "Start a program on this computer, and use what it prints in the actions below.",
  group: "outside",
  fields: {
    program: field.text({ label: "Program", help: "Only its name or path: no shell is involved.", required: true }),
    args: field.templates("Another argument", { label: "Arguments", help: "Each stays one argument, spaces and all." }),
    as: field.name({ label: "Call what it prints", fallback: "output" }),
    input: field.longTemplate({ label: "Text to feed it", rare: true }),
    anyStatus: field.switch({ label: "Carry on when it ends with an error", rare: true }),
  },
  shorthand: "program",
  secrets: true,
  summary: ({ program, args = [] }) => `Run ${brief([program ?? "", ...args].join(" "))}`,
  provides: ({ as, program, anyStatus }) => [
    { name: as || "output", description: `What ${brief(program)} printed` },
    ...(anyStatus ? [{ name: `${as || "output"}_status`, description: "Its exit code: 0 is success", sample: 0 }] : []),
  ],
  check({ program = "", args = [] }, entityOf) {
    if (isTemplated(program)) {
      return [
        { severity: "error", field: "program", message: "Write the program out, so that chat text cannot choose it." },
      ];
    }
    if (/^[^\\/\s]+\s+\S/.test(program.trim())) {
      return [
        {
          severity: "warning",
          field: "program",
          message: "All of this is taken as the program's name. List its arguments one by one.",
        },
      ];
    }
    return checkArguments(program.trim(), args, entityOf);
  },
  needs: ({ program = "" }) => ({ grant: "run", program: program.trim() }),
  run({ program, args = [], as, input, anyStatus }, run) {
    const name = as || "output";
    return goOutside(run, {
      describe: (render) => `run ${[program, ...renderArguments(args, render)].join(" ")}`,
      standIn: { [name]: `(what ${program} prints)`, [`${name}_status`]: 0 },
      async perform(outside, render) {
        const fed = input ? plainText(render, input) : undefined;
        const { code, output, errors } = await outside.run(program.trim(), renderArguments(args, render), fed);
        if (code !== 0 && !anyStatus) {
          throw new Error(`${program} ended with error ${code}${errors.trim() ? `: ${errors.trim()}` : "."}`);
        }
        return { [name]: dataOrText(output), [`${name}_status`]: code };
      },
    });
  },
});
