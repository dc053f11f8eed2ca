import { readdirSync } from "node:fs";

import { button, graph, overlaps, state } from "./support/graph.js";
import { NO_ICON, expect, expectVerdict, source, test, visit } from "./support/index.js";
import { expectText } from "./support/text.js";

const typeSize = (locator) => locator.evaluate((element) => parseFloat(getComputedStyle(element).fontSize));

test("the page opens on the quadratic example, analysed and all in view", async ({ page }) => {
  await visit(page);
  await expectVerdict(page, "polynomial", 2);
  for (const part of [graph(page), page.getByTestId("verdict"), page.getByRole("tabpanel").locator("canvas")]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
});

test("every example of the gallery opens as a clean figure", async ({ page }) => {
  await visit(page);
  const cards = page.getByRole("dialog").locator("[data-example]");
  const count = readdirSync("www/examples").length;
  for (let index = 0; index < count; index++) {
    await button(page, "Examples").click();
    await expect(cards).toHaveCount(count);
    await expect(cards.nth(index).locator("svg .outline, pre, code").first()).toBeVisible();
    const title = await cards.nth(index).locator("b").innerText();
    await cards.nth(index).click();
    await expect(page.getByTestId("editor").getByRole("heading")).toHaveText(title);
    await expect(page.getByTestId("verdict")).toHaveAttribute("data-verdict", /polynomial|non-terminating/);
    expect(await overlaps(page), title).toEqual([]);
  }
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
  const stateWidth = async () => (await state(page, "q1").boundingBox()).width;
  const [size, width] = [await typeSize(verdict), await stateWidth()];
  await button(page, "Presentation mode").click();
  await expect(source(page)).toHaveCount(0);
  expect(await typeSize(verdict)).toBeGreaterThan(size * 1.25);
  await expect.poll(stateWidth).toBeGreaterThan(width);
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
