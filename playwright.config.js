import { availableParallelism } from "node:os";

import { defineConfig } from "@playwright/test";

import { findTestBrowser } from "./tests/browser/support/find-browser.js";

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  // Playwright would leave half of the cores idle.
  workers: Math.min(availableParallelism(), 8),
  projects: [
    { name: "browser", grepInvert: /@sweep/ },
    { name: "sweeps", grep: /@sweep/, timeout: 900_000 },
  ],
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
    launchOptions: {
      executablePath: findTestBrowser(),
      // An emulated GPU costs more than none. The headless shell would round the widths of letters.
      args: ["--disable-quic", "--disable-gpu", "--font-render-hinting=none"],
    },
  },
});
