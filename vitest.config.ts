import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The default leaves one core idle, which on a small machine is half of it.
    maxWorkers: "100%",
    projects: [
      { test: { name: "unit", include: ["{core,main,app,renderer}/**/*.test.ts"], testTimeout: 60_000 } },
      { test: { name: "servers", include: ["e2e/servers/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 } },
      { test: { name: "cli", include: ["e2e/cli/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 } },
    ],
  },
});
