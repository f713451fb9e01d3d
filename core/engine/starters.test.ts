import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { runSavedTest } from "../saved-tests/run";
import { NO_SCRIPTS, programOf } from "./testing";

const folder = new URL("../../assets/starters/", import.meta.url);

describe.each(readdirSync(folder))("the starter %s", (file) => {
  const program = programOf(readFileSync(new URL(file, folder), "utf8"));

  it("has a description, tests and no problem", () => {
    expect(program.bot.description).toBeTruthy();
    expect(program.bot.tests?.length).toBeGreaterThan(1);
    expect([...program.problems, ...program.matcher.overlaps()].filter(Boolean)).toEqual([]);
  });

  it.each(program.bot.tests ?? [])("$name", async (test) => {
    const { turns } = await runSavedTest(program, test, NO_SCRIPTS);
    expect(turns.flatMap(({ difference }) => difference ?? [])).toEqual([]);
  });
});
