import { expect, test, visit } from "./support/index.js";
import { INK, painted, picture, saved, viewOf } from "./support/plots.js";

const progress = (page) => page.getByTestId("growth-progress");
const values = (page) => page.getByTestId("lengths").getByRole("definition");

test("exact lengths are plotted beside the proven rate, on either scale", async ({ page }) => {
  await visit(page, "#example=quadratic&view=growth&upto=2");
  await page.getByLabel("Largest n").fill("6");
  await expect(progress(page)).toHaveText("Every run was tried: L(6) = 126.");
  await expect(values(page)).toHaveText(["1", "10", "27", "52", "85", "126"]);
  expect(await painted(page, "growth", INK.series)).toBeGreaterThan(6 * 30);
  expect(String((await saved(page, "growth", "SVG")).bytes)).toContain("proven rate n²");

  const linear = await picture(page, "growth");
  await page.getByRole("button", { name: "Log–log" }).click();
  await expect(page.getByRole("tabpanel")).toContainText("the slope tends to 2");
  expect(await picture(page, "growth")).not.toBe(linear);
});

test("a linear model is plotted beside its exact constant", async ({ page }) => {
  await visit(page, "#example=class-c&view=growth");
  await expect(progress(page)).toContainText("L(24) = 113");
  expect(String((await saved(page, "growth", "SVG")).bytes)).toContain("L(n) ~ 5n");
});

test("points arrive as they are found, and stopping keeps them", async ({ page }) => {
  await visit(page, "#example=nested-3&view=growth&upto=2");
  await page.getByLabel("Largest n").fill("200");
  // From within the page, so that the search cannot end between looking and clicking.
  await page.waitForFunction(() => {
    const stop = [...document.querySelectorAll("button")].find((b) => b.textContent === "Stop");
    const underWay = document.querySelector("progress")?.value >= 3;
    if (underWay) stop.click();
    return underWay;
  });
  await expect(progress(page)).toContainText("Stopped at n =");
  await expect(values(page).nth(2)).toHaveText("144");
  await page.getByRole("button", { name: "Search again" }).click();
  await expect(progress(page)).not.toContainText("Stopped");
});

test("an infinite length is shown as such", async ({ page }) => {
  await visit(page, "#example=class-b&view=growth");
  await expect(values(page)).toHaveText(["0", "∞"]);
  await expect(progress(page)).toHaveText("From n = 2 on, some run never ends.");
});

test("past the budget, the limit is named and a lower bound given", async ({ page }) => {
  await viewOf(page, "counters x\np -> q (2000000000)\nq -> q (-1)", "Growth");
  await expect(progress(page)).toContainText("its limit on the length of a run at n = 1");
  await expect(page.getByTestId("lengths")).toHaveText("L(1) ≥ 1000001");
});

test("exponential growth is shown on a logarithmic axis", async ({ page }) => {
  await visit(page, "#example=exponential&view=growth&upto=4");
  await expect(progress(page)).toContainText("Every run was tried");
  await expect(page.getByRole("button", { name: "Log", exact: true })).toHaveAttribute("aria-pressed", "true");
  await expect(page.getByRole("tabpanel")).toContainText("exponential growth is a straight line");
});
