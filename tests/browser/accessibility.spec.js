import AxeBuilder from "@axe-core/playwright";

import { button, clickOn, label, state } from "./support/graph.js";
import { expect, expectVerdict, source, test, visit } from "./support/index.js";

async function expectAccessible(page, where) {
  const { violations } = await new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).analyze();
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  const found = grave.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)}`));
  expect.soft(found, where).toEqual([]);
}

const SCREENS = {
  light: { colorScheme: "light" },
  dark: { colorScheme: "dark" },
  phone: { viewport: { width: 390, height: 844 } },
};

for (const [name, screen] of Object.entries(SCREENS)) {
  test.describe(name, () => {
    test.use({ ...screen, reducedMotion: "reduce" });
    test.beforeEach(async ({ page }) => {
      await visit(page);
      await expectVerdict(page, "polynomial", 2);
    });

    test("every view is accessible", async ({ page }) => {
      for (const tab of await page.getByRole("tab").all()) {
        await tab.click();
        await expectAccessible(page, await tab.innerText());
      }
    });

    test("every dialog and menu is accessible", async ({ page }) => {
      for (const opener of ["Examples", "Lessons", "Open", "Export", "Share", "Help"]) {
        await button(page, opener).click();
        await expectAccessible(page, opener);
        await page.keyboard.press("Escape");
      }
    });

    test("editing, mistakes and the table of a large model are accessible", async ({ page }) => {
      await clickOn(page, state(page, "q1"));
      await expectAccessible(page, "selection");
      await clickOn(page, label(page, 0), { clickCount: 2 });
      await page.keyboard.type("(oops\n");
      await expectAccessible(page, "entry");
      await source(page).fill("p -> (1");
      await expectAccessible(page, "mistake");
      await source(page).fill(`counters x\n${"p -> p (-1)\n".repeat(50)}`);
      await expectVerdict(page, "polynomial", 1);
      await expectAccessible(page, "table");
    });
  });
}
