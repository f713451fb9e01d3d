import { field } from "../../form/field";
import type { JsonRecord } from "../../json";
import { Lookup } from "../../templates/scope";
import { defineAction } from "../action";
import { brief } from "../summary";

export const script = defineAction({
  id: "script",
  label: "Work it out in JavaScript",
  description: "Run a snippet that sees the variables and returns a value. It cannot reach this computer.",
  group: "outside",
  fields: {
    code: field.script({ label: "JavaScript", placeholder: "return what.toUpperCase()", required: true }),
    as: field.name({ label: "Call what it returns", fallback: "result" }),
  },
  shorthand: "code",
  summary: ({ as }) => `Work out ${brief(as || "result")} in JavaScript`,
  provides: ({ as }) => [{ name: as || "result", description: "What the script returned" }],
  run({ code, as }, run) {
    // Only what the code names goes in, as memory and web replies can be large.
    const words = new Set(code.match(/[\p{L}\p{M}\p{N}_]+/gu));
    const variables: JsonRecord = Object.fromEntries(
      Object.entries(run.scope.variables)
        .filter(([name]) => words.has(name))
        .map(([name, value]) => [name, (value instanceof Lookup ? value.read([])[0] : value) ?? null]),
    );
    const world = { now: run.scope.now(), random: run.scope.random };
    run.define(as || "result", run.ports.scripts.run(code, variables, world) ?? null);
  },
});
