import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

// No test is timed: these only end one that hangs. The defaults are short enough for a busy machine to reach.
const patience = { testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 40_000 } } };

/** These two take minutes, one of them waiting, so the others are run beside them rather than before. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(/(irc-long-reply|install)\.test/.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  test: {
    // The default leaves one core idle, which on a small machine is half of it.
    maxWorkers: "100%",
    sequence: { sequencer: LongestFirst },
    projects: [
      { test: { name: "unit", include: ["{core,main,app,renderer}/**/*.test.ts"], ...patience } },
      { test: { name: "servers", include: ["e2e/servers/**/*.test.ts"], ...patience } },
      { test: { name: "cli", include: ["e2e/cli/**/*.test.ts"], ...patience } },
    ],
  },
});
