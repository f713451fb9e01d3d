import { isTemplated, textOfPiece } from "../../templates/parse";
import { templateParts } from "../../templates/parts";
import type { Finding } from "../action";
import type { Render } from "./errand";

/** Programs that run one of their arguments as a program or as code. */
const LAUNCHERS = /^(env|sudo|doas|su|xargs|nohup|nice|timeout|time|watch|busybox)$/;
const INTERPRETERS = /^((ba|da|z|k|c|tc|fi)?sh|python[\d.]*|node|deno|perl|ruby|php|lua|g?awk|sed|osascript)$/;
/** Programs that hand all of their arguments to a shell. */
const SHELLS = /^(ssh|cmd|powershell|pwsh)$/;
/** Entities whose values cannot be options: the author's own lists, and what is made of digits. */
const TAME_ENTITY = /^(?!core\.)|^core\.(number|integer|float|date|time|yesno|url|channel)/;

function nameOf(program: string): string {
  return (program.split(/[\\/]/).at(-1) ?? "").toLowerCase().replace(/\.exe$/, "");
}

/** The index of the first argument through which a variable would choose what runs. */
function choosingArgument(program: string, args: string[], isFixed: (arg: string) => boolean): number {
  const name = nameOf(program);
  if (SHELLS.test(name)) return args.findIndex((arg) => !isFixed(arg));
  if (!LAUNCHERS.test(name) && !INTERPRETERS.test(name)) return -1;
  const first = args.findIndex((arg) => !isFixed(arg) || !/^(-|\w+=|[\d.]+[smh]?$)/.test(arg));
  const chosen = args[first];
  if (chosen === undefined || !isFixed(chosen)) return first;
  const inner = LAUNCHERS.test(name) ? choosingArgument(chosen, args.slice(first + 1), isFixed) : -1;
  return inner < 0 ? -1 : first + 1 + inner;
}

export function checkArguments(
  program: string,
  args: string[],
  entityOf: (variable: string) => string | undefined,
): Array<Finding & { field: "args" }> {
  const isFixed = (arg: string): boolean =>
    templateParts(arg).every(
      (part) =>
        part.kind === "text" ||
        (part.kind === "value" && /^secrets\./.test(part.variable) && part.filters.length === 0),
    );
  const chooser = choosingArgument(program, args, isFixed);
  if (chooser >= 0) {
    const message = `${nameOf(program)} would run this argument, so chat text could choose what runs. Pass the variable to a script of your own, or as input.`;
    return [{ severity: "error", field: "args", at: chooser, message }];
  }
  return beforeEndOfOptions(args).flatMap((arg, at) => {
    const [first] = templateParts(arg);
    if (!first || first.kind === "text" || isFixed(arg)) return [];
    const entity = first.kind === "value" ? entityOf(first.variable) : undefined;
    if (entity && TAME_ENTITY.test(entity)) return [];
    const message =
      "Text that starts with “-” would become an option here, and is refused. Put the argument -- before this one to allow it.";
    return [{ severity: "warning", field: "args", at, message }];
  });
}

function beforeEndOfOptions(args: string[]): string[] {
  return args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
}

/** Each template is one argument, whatever it holds. */
export function renderArguments(args: string[], render: Render): string[] {
  const guarded = beforeEndOfOptions(args).length;
  return args.map((arg, index) => {
    const pieces = render(arg);
    const text = pieces.map(textOfPiece).join("");
    const first = pieces.find((piece) => textOfPiece(piece) !== "");
    const typed = isTemplated(arg) && first && "value" in first && typeof first.value !== "number";
    if (index < guarded && typed && text.startsWith("-")) {
      throw new Error("Text that starts with “-” would become an option of the program, so it was not run.");
    }
    return text;
  });
}
