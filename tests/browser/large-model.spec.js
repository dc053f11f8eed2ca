import { button, enter, graph } from "./support/graph.js";
import { expect, expectVerdict, source, test, visit } from "./support/index.js";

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

test("a long text is edited a page at a time, and selecting all means all of it", async ({ page }) => {
  await button(page, "Later lines").click();
  await expect(page.getByText("Lines 201–400 of 1501")).toBeVisible();
  await page.keyboard.type("oops ");
  await button(page, "Earlier lines").click();
  await page.getByTestId("diagnostics").getByRole("button", { name: /Line 201/ }).click();
  await expect(source(page)).toHaveValue(/^oops state_199/);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page.getByTestId("diagnostics")).toBeEmpty();

  await source(page).press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+x");
  await expect(graph(page)).toContainText("Double-click to add a state");
  await page.keyboard.press("ControlOrMeta+v");
  await expect(page.getByTestId("transition-table")).toContainText("1500 transitions");
});
