import { expect, test } from "vitest";
import { compileProgram } from "../../core/engine/program";
import { captured } from "../../core/matching/testing";
import { compileWithScripts } from "./late-scripts";

async function programWith(convert: string) {
  const entities = { twice: { phrases: ["{{core.number}}"], convert } };
  const listeners = [{ id: "a", phrases: ["{{twice}}"] }];
  const { compiled } = await compileWithScripts(async (scripts) =>
    compileProgram({ format: 1, name: "Dewey", entities, listeners }, { scripts }),
  );
  return compiled;
}

test("a bot's scripts run, though the sandbox started after it was compiled", async () => {
  expect(captured((await programWith("return match.value * 2")).matcher, "21")).toEqual({ twice: 42 });
});

test("a mistake in a script still switches its listener off", async () => {
  expect((await programWith("return (")).broken.size).toBe(1);
});
