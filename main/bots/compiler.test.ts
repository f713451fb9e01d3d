import { expect, test } from "vitest";
import { compileProgram } from "../../core/engine/program";
import { sampleMessage } from "../../core/message";
import { createScripts } from "../scripts/sandbox";
import { createCompiler } from "./compiler";

const scripts = await createScripts();
const numbered = (length, make) => Array.from({ length }, (_, i) => make(i));
const large = {
  format: 1,
  name: "Large",
  entities: { few: { phrases: ["tea"] }, many: { phrases: numbered(9000, (i) => `thing${i}`) } },
  listeners: [
    { id: "first", phrases: ["order {{it:many}}"], do: [{ reply: "{{ nobody }}" }] },
    ...numbered(400, (i) => ({ id: `l${i}`, phrases: [`say ${i}`], do: [{ reply: "Yes." }] })),
    { id: "last", phrases: ["brew {{it:missing}}"] },
  ],
};
const create = () => createCompiler({ scripts: async () => scripts, onTrouble: expect.unreachable });

test("a large bot is compiled in steps, between which other work runs, to the same result", async () => {
  let turns = 0;
  let next = setImmediate(function count() {
    turns++;
    next = setImmediate(count);
  });
  const program = await create().compileFully(large);
  clearImmediate(next);

  expect(turns).toBeGreaterThanOrEqual(5);
  expect(program.bot).toBe(large);
  expect(program.problems.length).toBeGreaterThanOrEqual(2);
  expect(program.problems).toEqual(compileProgram(large, { scripts }).problems);
  expect(program.matcher.find("many", sampleMessage("thing0 and thing8999", 0))).toHaveLength(2);
});
