import { clickOn, label } from "./support/graph.js";
import { expect, stopTheClock, test, visit } from "./support/index.js";
import { INK, painted, viewOf } from "./support/plots.js";

const status = (page) => page.getByTestId("run-status");
const button = (page, name) => page.getByRole("button", { name, exact: true });
const exits = (page) => page.getByRole("group", { name: "Fire a transition" }).getByRole("button");
const steps = async (page) => Number(await status(page).getAttribute("data-step"));

test("transitions fire by click and by key, and only while counters stay positive", async ({ page }) => {
  await visit(page, "#example=quadratic&view=run");
  await page.getByLabel("n", { exact: true }).fill("3");
  await expect(status(page)).toHaveText("q1 (3, 3) after 0 steps.");
  const bar = await painted(page, "counters", INK.series);

  await exits(page).nth(1).click();
  await page.keyboard.press("2");
  await expect(status(page)).toHaveText("q1 (1, 5) after 2 steps.");
  expect(await painted(page, "counters", INK.series)).toBeLessThan(bar / 2);
  await expect(exits(page).nth(1)).toBeDisabled();
  await expect(exits(page).nth(1)).toHaveAttribute("title", "x would not stay above 0");
  await page.keyboard.press("2");
  await page.keyboard.press("1");
  await expect(status(page)).toHaveText("q2 (1, 5) after 3 steps.");
  await expect(page.locator('[data-state="q2"]')).toHaveClass(/lit/);

  await page.keyboard.press("ArrowLeft");
  await button(page, "Step back").click();
  await expect(status(page)).toHaveText("q1 (2, 4) after 1 step.");
  await button(page, "Step forward").click();
  await expect(status(page)).toHaveText("q1 (1, 5) after 2 steps.");
  await button(page, "Reset").click();
  await expect(status(page)).toHaveText("q1 (3, 3) after 0 steps.");
  await page.getByLabel("Start state").selectOption("q2");
  await expect(status(page)).toHaveText("q2 (3, 3) after 0 steps.");
});

test("playing a terminating model comes to an end", async ({ page }) => {
  await visit(page, "#example=quadratic&view=run");
  await page.getByLabel("Speed").selectOption("3000 steps/s");
  await button(page, "Play").click();
  await expect(status(page)).toContainText("No transition is enabled");
  expect(await steps(page)).toBeLessThanOrEqual(85);
});

test("the longest run zig-zags through the counter plane", async ({ page }) => {
  await visit(page, "#example=quadratic&view=run");
  await expect(status(page)).toContainText("after 0 steps");
  const [plane, trace] = [await painted(page, "plane", INK.increment), await painted(page, "trace", INK.series)];
  await button(page, "Play the longest run").click();
  await expect(status(page)).toContainText("L(5) = 85");
  await page.getByLabel("Speed").selectOption("3000 steps/s");
  await expect(status(page)).toContainText("ends a longest run");
  expect(await steps(page)).toBe(85);
  expect(await painted(page, "plane", INK.increment)).toBeGreaterThan(plane + 1000);
  expect(await painted(page, "trace", INK.series)).toBeGreaterThan(trace + 500);
  await page.getByLabel("Step", { exact: true }).fill("40");
  await expect(status(page)).toContainText("at step 40 of a longest run");
});

test("the endless loop plays until it is paused", async ({ page }) => {
  await visit(page, "#example=non-terminating-class-c&view=run");
  await button(page, "Play the endless loop").click();
  await page.getByLabel("Speed").selectOption("3000 steps/s");
  await expect.poll(() => steps(page)).toBeGreaterThan(500);
  await button(page, "Pause").click();
  await expect(status(page)).toContainText("a run that never ends");
  await expect(button(page, "Play")).toBeVisible();
});

test("a run too long to play, and a bad n, are explained", async ({ page }) => {
  await viewOf(page, "counters x\nq -> q (-1)", "Run");
  const n = page.getByLabel("n", { exact: true });
  await n.fill("0");
  await expect(page.getByRole("tabpanel").getByRole("alert")).toContainText("from 1 to");
  await n.fill("1000000");
  await button(page, "Play the longest run").click();
  await expect(page.getByTestId("run-note")).toContainText("A run has over 50000 steps");
});

test("a search for the longest run can be stopped", async ({ page }) => {
  await stopTheClock(page);
  await visit(page, "#example=nested-3&view=run");
  await page.getByLabel("n", { exact: true }).fill("17");
  // Both clicks come before the worker can answer.
  await button(page, "Play the longest run").evaluate(async (search) => {
    search.click();
    await Promise.resolve();
    if (search.textContent !== "Stop searching") throw new Error(search.textContent);
    search.click();
  });
  await expect(button(page, "Play the longest run")).toBeVisible();
  await expect(status(page)).toContainText("after 0 steps");
});

test("a selection lights its button and its steps, and its share of the longest run under Growth", async ({ page }) => {
  await visit(page, "#example=quadratic&view=run&upto=6");
  await exits(page).nth(1).click();
  expect(await painted(page, "trace", INK.lit)).toBe(0);
  await clickOn(page, label(page, 1));
  await expect(exits(page).nth(1)).toHaveClass(/selected/);
  await expect(exits(page).nth(0)).not.toHaveClass(/selected/);
  for (const name of ["trace", "plane"]) expect(await painted(page, name, INK.lit)).toBeGreaterThan(100);

  await page.getByRole("tab", { name: "Growth" }).click();
  await expect(page.getByTestId("growth-progress")).toContainText("L(6)");
  expect(await painted(page, "growth", INK.lit)).toBeGreaterThan(100);
  await page.getByRole("tab", { name: "Proof" }).click();
  await expect(page.locator(".proof-tree .selected > button .math")).toHaveText(["{q1, q2}", "{q1}"]);
  await page.getByRole("tab", { name: "Geometry" }).click();
  await page.getByRole("button", { name: "(1, −1)" }).click();
  await expect(label(page, 3)).toHaveClass(/selected/);
});
