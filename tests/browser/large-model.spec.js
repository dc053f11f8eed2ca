import { button, enter, graph } from "./support/graph.js";
import { expect, expectVerdict, source, test, visit } from "./support/index.js";
import { expectText, line, textOf } from "./support/text.js";

const ring = (size) => Array.from({ length: size }, (_, i) => `state_${i} -> state_${(i + 1) % size} (-1, 0)`);
const LARGE = ["counters fuel y", ...ring(1500)].join("\n");

test.beforeEach(async ({ page }) => {
  await visit(page);
  await source(page).fill(LARGE);
});

test("a graph too large to draw becomes a summary and a table to search and edit", async ({ page }) => {
  const table = page.getByTestId("transition-table");
  await expect(table).toContainText("1500 states, 1500 transitions, 2 counters");
  await expect(graph(page)).toHaveCount(0);
  await expectVerdict(page, "polynomial", 1);
  await button(page, "Next page").click();
  await expect(table.getByRole("status")).toHaveText("41–80 of 1500");

  await table.getByRole("searchbox").fill("state_1234");
  await expect(table.getByRole("rowheader")).toHaveText(["state_1233 → state_1234", "state_1234 → state_1235"]);
  await table.getByRole("button", { name: "Edit" }).first().click();
  await enter(page, "Effect", "fuel+1500");
  await expectVerdict(page, "non-terminating");
  await table.getByRole("button", { name: "Delete" }).first().click();
  await expectVerdict(page, "polynomial", 0);
});

test("a long text scrolls as one document, and selecting all means all of it", async ({ page }) => {
  await expect(line(page, "counters fuel y")).toBeVisible();
  await source(page).hover({ position: { x: 50, y: 30 } });
  await page.mouse.wheel(0, 1e6);
  await line(page, "state_1499 -> state_0").click();
  await page.keyboard.press("Home");
  await page.keyboard.type("oops ");
  await page.keyboard.press("ControlOrMeta+Home");
  await expect(line(page, "oops")).not.toBeInViewport();
  await page.getByTestId("diagnostics").getByRole("button", { name: /Line 1501/ }).click();
  await expect(line(page, "oops")).toBeInViewport();
  while ((await textOf(page)) !== LARGE) await page.keyboard.press("ControlOrMeta+z");
  await expect(page.getByTestId("diagnostics")).toBeEmpty();

  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+x");
  await expect(graph(page)).toContainText("Double-click to add a state");
  await page.keyboard.press("ControlOrMeta+v");
  await expect(page.getByTestId("transition-table")).toContainText("1500 transitions");
});

test("filling the field replaces a long text, wherever it is scrolled to", async ({ page }) => {
  const other = ["counters fuel y", ...ring(1200)].join("\n");
  for (const text of [other, "p -> q", LARGE, "", other, "x"]) {
    await source(page).fill(text);
    await expectText(page, text);
    await page.keyboard.press("ControlOrMeta+End");
  }
});

test("a row chosen in the table brings its line into view", async ({ page }) => {
  await page.getByRole("searchbox").fill("state_1234");
  await button(page, "state_1234 → state_1235").click();
  await expect(source(page).locator(".selected")).toHaveText("state_1234 -> state_1235 (-1, 0)");
  await expect(source(page).locator(".selected")).toBeInViewport();
});
