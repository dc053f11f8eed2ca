import { readFileSync } from "node:fs";

import { expectAccessible } from "./support/axe.js";
import { button, clickOn, label, state } from "./support/graph.js";
import { expect, expectVerdict, source, test, visit } from "./support/index.js";
import { choose, openFile, write } from "./support/keeping.js";
import { drop, fromContents } from "./support/sheets.js";

const OVERLAY = "dialog, [role=menu]";

const SCREENS = {
  light: { colorScheme: "light" },
  dark: { colorScheme: "dark" },
  phone: { viewport: { width: 390, height: 844 } },
};

for (const [name, screen] of Object.entries(SCREENS)) {
  test.describe(name, () => {
    test.use({ ...screen, reducedMotion: "reduce" });
    test.beforeEach(({ page }) => visit(page));

    test("every view is accessible", async ({ page }) => {
      await expectAccessible(page, "the first screen");
      for (const tab of (await page.getByRole("tab").all()).slice(1)) {
        await tab.click();
        await expectAccessible(page, await tab.innerText(), ".views, .pane-graph");
      }
    });

    test("every dialog and menu is accessible", async ({ page }) => {
      const openers = ["Examples", "Lessons", "Open", "Export", "Share", "Help"].map((name) => [name, () => button(page, name).click()]);
      for (const [name, show] of [
        ...openers,
        ["My models", () => write(page, "Mine").then(() => choose(page, "Open", "My models"))],
        ["a refusal", () => openFile(page, "broken.pnml", "<pnml>")],
      ]) {
        await show();
        await expect(page.locator(OVERLAY)).toBeVisible();
        await expectAccessible(page, name, `${OVERLAY}, [aria-expanded=true]`);
        await page.keyboard.press("Escape");
        await expect(page.locator(OVERLAY)).toHaveCount(0);
      }
    });

    test("a sheet and its tools are accessible", async ({ page }) => {
      await visit(page, "#sheet=homework&slide=5");
      await expectAccessible(page, "a slide", ".lesson");
      const answers = readFileSync("tests/fixtures/answers-v1.json", "utf8");
      for (const [name, show] of [
        ["the contents", () => button(page, "Contents").click()],
        ...["Hand in…", "Print…", "Edit a copy…"].map((tool) => [tool, () => fromContents(page, tool)]),
        ["the table", () => drop(page, { a: answers, b: answers.replace("Eva", "Adam") }).then(() => button(page, "Eva").click())],
      ]) {
        await show();
        await expect(page.locator(OVERLAY)).toBeVisible();
        await expectAccessible(page, name, OVERLAY);
        await page.keyboard.press("Escape");
        await expect(page.locator(OVERLAY)).toHaveCount(0);
      }
    });

    test("editing, mistakes and the table of a large model are accessible", async ({ page }) => {
      await clickOn(page, state(page, "q1"));
      await expectAccessible(page, "selection", ".model-side");
      await clickOn(page, label(page, 0), { clickCount: 2 });
      await page.keyboard.type("(oops\n");
      await expectAccessible(page, "entry", ".model-side");
      await source(page).fill("p -> (1");
      await expectAccessible(page, "mistake");
      await source(page).fill(`counters x\n${"p -> p (-1)\n".repeat(50)}`);
      await expectVerdict(page, "polynomial", 1);
      await expectAccessible(page, "table");
    });
  });
}
