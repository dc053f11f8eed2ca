import { defineConfig } from "@playwright/test";

import { findBrowser } from "./tests/browser/support/find-browser.js";

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  reporter: "list",
  // Generous, so that a busy machine fails no test; nothing waits this long when it passes.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    // The tests of offline use turn it on.
    serviceWorkers: "block",
    launchOptions: { executablePath: findBrowser(), args: ["--disable-quic"] },
  },
});
