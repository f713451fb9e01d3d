import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "e2e/window",
  globalSetup: "./e2e/window/support/global-setup.ts",
  timeout: 180_000,
  expect: { timeout: 20_000 },
  workers: 2,
  forbidOnly: true,
  reporter: "list",
});
