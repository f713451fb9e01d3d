import { defineConfig } from "vitest/config";

// No test is timed: these only end one that hangs. The defaults are short enough for a busy machine to reach.
const patience = { testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 40_000 } } };

export default defineConfig({
  test: {
    // The default leaves one core idle, which on a small machine is half of it.
    maxWorkers: "100%",
    projects: [
      { test: { name: "unit", include: ["{core,main,app,renderer}/**/*.test.ts"], ...patience } },
      { test: { name: "servers", include: ["e2e/servers/**/*.test.ts"], ...patience } },
      { test: { name: "cli", include: ["e2e/cli/**/*.test.ts"], ...patience } },
    ],
  },
});
