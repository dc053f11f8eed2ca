import { button, label } from "./support/graph.js";
import { expect, expectVerdict, settled, test, visit } from "./support/index.js";
import { INK, painted, saved, viewOf } from "./support/plots.js";

test("“Watch it run” plays the counters on the graph, and they leave with the view", async ({ page }) => {
  await visit(page);
  await button(page, "Watch it run").click();
  await expect(page.getByTestId("run-status")).not.toHaveAttribute("data-step", "0");
  await button(page, "Pause").click();
  await settled(page);
  const [, x, y] = /\((\d+), (\d+)\)/.exec(await page.getByTestId("run-status").textContent());
  await expect(page.getByTestId("token").locator(".value")).toHaveText([x, y]);
  await page.getByRole("tab", { name: "Geometry" }).click();
  await expect(page.getByTestId("token")).toHaveCount(0);
});

test("the welcome readies a first drag, from any view", async ({ page }) => {
  await visit(page, "#example=quadratic&view=run");
  await button(page, "Drag an effect").click();
  await expect(label(page, 3)).toHaveClass(/selected/);
  await expect(page.getByTestId("cone")).toBeFocused();
  await page.keyboard.press("ArrowDown");
  await expectVerdict(page, "polynomial", 1);
});

test("Run opens with a run drawn", async ({ page }) => {
  await visit(page, "#example=quadratic&view=run");
  expect(Number(await page.getByLabel("Step", { exact: true }).getAttribute("max"))).toBeGreaterThan(20);
  expect(await painted(page, "trace", INK.series)).toBeGreaterThan(300);
});

test("the cone names only what is drawn, and no cycle that is taken twice", async ({ page }) => {
  await visit(page);
  const svg = String((await saved(page, "cone", "SVG")).bytes);
  for (const words of ["(−1, 1)", "r·v = 0"]) expect(svg).toContain(words);
  for (const words of ["(−2, 2)", "r·v &gt; 0"]) expect(svg).not.toContain(words);
  await expect(page.getByTestId("increments")).toContainText("q1 → q1, twice");

  await viewOf(page, "counters x y z\nq -> q (-1, 0, 0)\nq -> q (0, -1, 0)\nq -> q (0, 0, -1)");
  const inSpace = String((await saved(page, "cone", "SVG")).bytes);
  expect(inSpace.match(/<polygon opacity="0.13" fill="#1D55D4"/g).length).toBeGreaterThan(3);
});

test("a pane's buttons wait for the mouse or the focus, but not for a finger", async ({ page, newVisitor }) => {
  const tools = (page) => page.getByTestId("pane-views").locator(".pane-tools");
  await visit(page);
  await expect(tools(page)).toHaveCSS("opacity", "0");
  await button(page, "Collapse the views").focus();
  await expect(tools(page)).toHaveCSS("opacity", "1");
  const phone = await newVisitor({ hasTouch: true, isMobile: true });
  await visit(phone);
  await expect(tools(phone)).toHaveCSS("opacity", "1");
});

test("a card gives the paper's figure", async ({ page }) => {
  await visit(page);
  await button(page, "Examples").click();
  await expect(page.locator("[data-example=quadratic]")).toContainText("Figure 2a");
  await expect(page.locator("[data-example=vault]")).not.toContainText("Figure");
});
