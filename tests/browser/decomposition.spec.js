import { expect, test, visit } from "./support/index.js";
import { saved } from "./support/plots.js";

const step = (page) => page.getByTestId("proof-step");
const next = (page) => page.getByRole("button", { name: "Next", exact: true });

async function titles(page) {
  await expect(step(page)).toBeVisible();
  const options = await page.getByLabel("Step of the proof").getByRole("option").allTextContents();
  return options.map((option) => option.replace(/^\d+ of \d+: /, ""));
}

test("the quadratic proof pays for the switches, then for the loops", async ({ page }) => {
  await visit(page, "#example=quadratic&view=decomposition");
  const [faded, inPlay] = [page.locator(".arrow.faded"), page.locator(".proof-tree .in-play")];
  await expect(step(page)).toContainText("positive weights (1, 1)");
  await expect(faded).toHaveCount(0);

  await next(page).click();
  await expect(step(page)).toContainText("2x + 2y + h");
  await expect(step(page)).toContainText("2 times the normal (1, 1)");
  await expect(faded).toHaveCount(2);
  await expect(inPlay).toHaveText([/{q1}.*Θ\(n²\)/, /{q2}.*Θ\(n²\)/]);

  await page.keyboard.press("ArrowRight");
  await expect(step(page)).toContainText("n · n = n²");
  await expect(faded).toHaveCount(4);

  await page.getByRole("tab", { name: "Geometry" }).click();
  await expect(faded).toHaveCount(0);
});

test("it covers class D", async ({ page }) => {
  await visit(page, "#example=exponential&view=decomposition");
  await expect(page.getByTestId("verdict")).toContainText("but elementary");
  expect(await titles(page)).toEqual([
    "{q1, q2, q4, q3} is in class D",
    "What runs out, layer 1",
    "What runs out, layer 2",
    "The Θ(n) layer",
    "Beyond every polynomial",
    "A pump for x and y",
    "At least exponential, but elementary",
  ]);
});

test("nested pumps say what they raise, and what pays for their rounds", async ({ page }) => {
  await visit(page, "#example=non-elementary&view=decomposition");
  await expect(page.getByTestId("verdict")).toContainText("At least a tower of height about n");
  await page.getByLabel("Step of the proof").selectOption({ index: (await titles(page)).length - 1 });
  await expect(step(page)).toContainText("level 4");
  const pumps = page.getByTestId("pumps").getByRole("button");
  await expect(pumps).toHaveText([/x, y and z; w pays/, /x and y; z pays/, /z from y/]);
  await pumps.last().click();
  await expect(step(page)).toContainText("Passing it on to z");
  await expect(page.locator(".arrow.lit")).toHaveCount(1);
});

test("it carries growth from one component to the next", async ({ page }) => {
  await visit(page, "#example=squaring-1&view=decomposition");
  const index = (await titles(page)).indexOf("On entry");
  await page.getByLabel("Step of the proof").selectOption({ index });
  await expect(step(page)).toContainText("can leave w at Θ(n²)");
});

test("a box of the tree lights its part, and selects it for the geometry", async ({ page }) => {
  await visit(page, "#example=quadratic&view=decomposition");
  const box = page.locator(".proof-tree").getByRole("button", { name: /^{q2}/ });
  await box.hover();
  await expect(page.locator(".arrow.lit")).toHaveCount(1);
  await box.click();
  await expect(page.getByLabel("Vector r")).toHaveValue(/1, 2/);
});

test("each step has the cone of its own part, with its own normal", async ({ page }) => {
  await visit(page, "#example=quadratic&view=decomposition&step=3");
  for (const [part, normal] of [["{q1}", "(2, 1)"], ["{q2}", "(1, 2)"]]) {
    await step(page).getByRole("button", { name: `in ${part}` }).click();
    await expect(step(page)).toContainText(`normal ${normal} of ${part}`);
    await expect(page.getByTestId("cone-facts")).toContainText(part);
    expect(String((await saved(page, "cone", "SVG")).bytes)).toContain(normal);
  }
});

test("the outermost box has the verdict's degree", async ({ page }) => {
  await visit(page, "#lesson=higher-degrees");
  await expect(page.locator(".proof-tree button").first()).toContainText("7 transitions, Θ(n²) steps");
});
