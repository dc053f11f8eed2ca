import { readdirSync } from "node:fs";

import { button, graph, overlaps, state } from "./support/graph.js";
import { NO_ICON, expect, expectVerdict, source, test, visit } from "./support/index.js";
import { boxOf, sweep } from "./support/screen.js";
import { expectText } from "./support/text.js";

const typeSize = (locator) => locator.evaluate((element) => parseFloat(getComputedStyle(element).fontSize));

test("the page opens on the quadratic example, checked and all in view", async ({ page }) => {
  await visit(page);
  await expectVerdict(page, "polynomial", 2);
  await expect(page.getByTestId("verdict").getByRole("heading")).toHaveText("Θ(n²)");
  await expect(page.getByTestId("verdict")).toContainText("proof checked");
  for (const part of [graph(page), page.getByTestId("verdict"), page.getByRole("tabpanel").locator("canvas")]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
});

test("the gallery has a picture of every example, and opens the one that is chosen", async ({ page }) => {
  await visit(page);
  await button(page, "Examples").click();
  const cards = page.getByRole("dialog").locator("[data-example]").filter({ has: page.locator(":is(svg .outline, pre, code):visible") });
  await expect(cards).toHaveCount(readdirSync("www/examples").length);
  const heading = page.getByTestId("editor").getByRole("heading");
  const card = page.locator("[data-example=ackermann]");
  const title = await card.locator("b").innerText();
  await card.click();
  await expect(heading).toHaveText(title);
  // A C program goes by the name of its function.
  await button(page, "Examples").click();
  await page.locator("[data-example=binary-search]").click();
  await expect(heading).toHaveText("search");
});

sweep(["#example=ackermann", "#example=squaring-1", "#example=shared-flag"], (which, fragments) => {
  test(`${which} open as a clean figure`, async ({ page }) => {
    for (const fragment of fragments) {
      await visit(page, fragment);
      await expect(page.getByTestId("verdict")).toHaveAttribute("data-verdict", /polynomial|non-terminating/);
      expect.soft(await overlaps(page), fragment).toEqual([]);
    }
  });
});

test("the theme follows the system until it is chosen, and the choice lasts", async ({ page }) => {
  const root = page.locator("html");
  await visit(page);
  await expect(root).toHaveAttribute("data-theme", "light");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(root).toHaveAttribute("data-theme", "dark");
  await button(page, "Light theme").click();
  await page.reload();
  await expect(root).toHaveAttribute("data-theme", "light");
});

test("presentation mode has large type and no source", async ({ page }) => {
  await visit(page);
  const verdict = page.getByTestId("verdict");
  const stateWidth = async () => (await boxOf(state(page, "q1"))).width;
  const [size, width] = [await typeSize(verdict), await stateWidth()];
  await button(page, "Presentation mode").click();
  await expect(source(page)).toHaveCount(0);
  expect(await typeSize(verdict)).toBeGreaterThan(size * 1.25);
  expect(await stateWidth()).toBeGreaterThan(width);
  await button(page, "Leave presentation mode").click();
  await expectText(page, /^title Quadratic/);
});

test("the embedded view fits a small frame and leads to the whole page", async ({ page, baseURL }) => {
  await visit(page, "#example=linear");
  await page.setContent(`${NO_ICON}<iframe width="720" height="420" src="${baseURL}?slide#example=linear&mode=embed"></iframe>`);
  const frame = page.frameLocator("iframe");
  await expectVerdict(frame, "polynomial", 1);
  await expect(graph(frame)).toBeInViewport({ ratio: 1 });
  await expect(source(frame)).toHaveCount(0);
  expect(await frame.locator("html").evaluate((root) => [root.scrollWidth, root.scrollHeight])).toEqual([720, 420]);
  const [whole] = await Promise.all([page.waitForEvent("popup"), button(frame, "Open in a new tab").click()]);
  await expectText(whole, /^title Linear/);
});
