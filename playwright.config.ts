import { defineConfig } from "@playwright/test";

export default defineConfig({
  globalSetup: "./tests/browser/serve.ts",
  reporter: "list",
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    launchOptions: { executablePath: process.env.CHROMIUM, slowMo: process.env.SLOW === "test" ? 200 : 0 },
  },
  projects: [
    { name: "tests", testDir: "tests/browser", fullyParallel: true },
    { name: "engines", testDir: "tests/engines" },
    { name: "benches", testDir: "benches", workers: 1 },
  ],
});
