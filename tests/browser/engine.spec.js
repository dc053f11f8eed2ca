// The Rust tests check every case. These few show that the engine gives the same answers in
// WebAssembly, whose words have 32 bits, and that each kind of answer reaches the screen.

import { readFileSync } from "node:fs";

import { expect, expectVerdict, settled, source, test, visit } from "./support/index.js";

const CHOSEN = {
  conformance: ["acyclic", "class-a", "class-b", "knife-edge-linear", "knife-edge-neutral", "ladder-12-times-1000", "squaring-5", "non-elementary"],
  start: ["start-44", "start-59", "start-289", "start-232"],
  programs: ["programs-14", "programs-2469", "programs-81"],
};

for (const [file, names] of Object.entries(CHOSEN)) {
  test(`cases of ${file}.jsonl get their answers in the page`, async ({ page }) => {
    // Tall enough for the editor to draw every line.
    await page.setViewportSize({ width: 1440, height: 1400 });
    await visit(page, "#example=linear&view=proof");
    const cases = readFileSync(`tests/cases/${file}.jsonl`, "utf8").trim().split("\n").map((json) => JSON.parse(json));
    for (const name of names) {
      const { source: text, expect: { verdict, degree, components, loops } } = cases.find((found) => found.name === name);
      await test.step(name, async () => {
        await source(page).fill(text);
        await settled(page);
        await expectVerdict(page, verdict, degree ?? undefined);
        if (file === "conformance") {
          const classes = new Set(components.map((component) => `Class ${component.class}`));
          await expect(page.getByTestId("verdict").locator(".verdict-class b")).toHaveText([...classes].sort());
        }
        // A loop of degree 0 shows 0 if it is never entered.
        if (loops) await expect(page.locator(".cm-degrees span")).toHaveText(loops.map(({ degree }) => [/^[01]$/, "n"][degree] ?? `n${degree}`));
      });
    }
  });
}
