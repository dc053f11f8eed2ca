import { expect, settled, source, test, visit } from "./support/index.js";
import { saved } from "./support/plots.js";

const step = (page) => page.getByTestId("proof-step");
const next = (page) => page.getByRole("button", { name: "Next", exact: true });

async function titles(page) {
  await expect(step(page)).toBeVisible();
  await settled(page);
  const options = await page.getByLabel("Step of the proof").getByRole("option").allTextContents();
  return options.map((option) => option.replace(/^\d+ of \d+: /, ""));
}

test("the quadratic proof bounds the switches, then the loops", async ({ page }) => {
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
  await visit(page, "#example=exponential&view=proof");
  await expect(page.getByTestId("verdict")).toContainText("but elementary");
  expect(await titles(page)).toEqual([
    "{q1, q2, q4, q3} is in class D",
    "What runs out first",
    "What runs out next",
    "What is O(n)",
    "Beyond every polynomial",
    "A pump for x and y",
    "The linear test",
    "So every run ends",
    "The cycles that it takes most",
    "At least exponential, but elementary",
  ]);
});

test("nested pumps say what they raise, and what their rounds use up", async ({ page }) => {
  await visit(page, "#example=non-elementary&view=proof");
  await expect(page.getByTestId("verdict")).toContainText("At least a tower of height about n");
  await page.getByLabel("Step of the proof").selectOption({ index: (await titles(page)).indexOf("So every run ends") });
  await expect(step(page)).toContainText("level 4");
  const pumps = page.getByTestId("pumps").getByRole("button");
  await expect(pumps).toHaveText([/x, y and z, and uses up w/, /x and y, and uses up z/, /z from y/]);
  await pumps.last().click();
  await expect(step(page)).toContainText("Passing it on to z");
  await expect(page.locator(".arrow.lit")).toHaveCount(1);
});

test("it carries growth from one component to the next", async ({ page }) => {
  await visit(page, "#example=squaring-1&view=proof");
  const index = (await titles(page)).findLastIndex((title) => title.startsWith("What is O(n²)"));
  await page.getByLabel("Step of the proof").selectOption({ index });
  await expect(step(page)).toContainText("can leave w at O(n²)");
});

test("a box of the tree lights its part, and selects it for the geometry", async ({ page }) => {
  await visit(page, "#example=quadratic&view=proof");
  const box = page.locator(".proof-tree").getByRole("button", { name: /^{q2}/ });
  await box.hover();
  await expect(page.locator(".arrow.lit")).toHaveCount(1);
  await box.click();
  await expect(page.getByLabel("Vector r")).toHaveValue(/1, 2/);
});

test("each step has the cone of its own part, with its own normal", async ({ page }) => {
  await visit(page, "#example=quadratic&view=proof&step=3");
  for (const [part, normal] of [["{q1}", "(2, 1)"], ["{q2}", "(1, 2)"]]) {
    await step(page).getByRole("button", { name: `in ${part}` }).click();
    await expect(step(page)).toContainText(`normal ${normal} of ${part}`);
    await expect(page.getByTestId("cone-facts")).toContainText(part);
    expect(String((await saved(page, "cone", "SVG")).bytes)).toContain(normal);
  }
});

test("the outermost box has the verdict's degree", async ({ page }) => {
  await visit(page, "#lesson=higher-degrees");
  await page.getByLabel("Step of the proof").selectOption({ index: (await titles(page)).length - 3 });
  await expect(page.locator(".proof-tree button").first()).toContainText("7 transitions, Θ(n²) steps");
});

test("the second half shows the run, which plays at any n and stays in the address", async ({ page }) => {
  await visit(page, "#example=quadratic&view=proof");
  await page.getByRole("button", { name: "This run is that long" }).click();
  await expect(step(page)).toContainText("(−1, 1) + (1, −1) = (0, 0)");
  await next(page).click();
  const [lines, status] = [page.getByTestId("schedule").getByRole("listitem"), page.getByTestId("run-status")];
  await expect(lines).toHaveCount(5);

  await page.getByLabel("n", { exact: true }).fill("1000000000");
  await expect(status).toContainText("of 500000001000000000");
  await lines.nth(1).getByRole("button").click();
  await expect(status).toHaveAttribute("data-step", "500000000");
  await expect(lines.nth(2)).toHaveAttribute("aria-current", "step");
  await expect(page.locator(".canvas .degree")).toHaveText(["500000000"]);
  await expect(page).toHaveURL(/played=500000000/);
  await page.reload();
  await expect(status).toHaveAttribute("data-step", "500000000");

  await page.getByLabel("n", { exact: true }).fill("2");
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await expect(status).toContainText("Step 4 of 4");
  await page.getByRole("tab", { name: "Geometry" }).click();
  await expect(page.locator(".canvas .degree")).toHaveCount(4);
  await expect(page.locator(".canvas .degree").first()).toHaveText("n");
});

test("the proof from a start draws its graph, and the other question is a choice", async ({ page }) => {
  await visit(page, "#example=shared-flag&view=proof");
  await expect(page.getByTestId("unfolding")).toContainText("A node gives its state, with flag");
  expect((await titles(page)).at(-1)).toBe("Θ(n²)");
  await page.getByLabel("Question", { exact: true }).selectOption({ label: "From n in every counter" });
  await expect(step(page)).toContainText("Without its guards");
  expect((await titles(page)).at(-1)).toBe("Without its guards: non-terminating");
});

test("a cone in the proof can be orbited", async ({ page }) => {
  await visit(page, "#example=exponential&view=proof");
  await page.getByTestId("plot-cone").press("ArrowRight");
  await expect(page).toHaveURL(/eye=/);
  await expect(page).not.toHaveURL(/step=/);
});

test("a headline about a loosened model says so, and the badge says what is only outlined", async ({ page }) => {
  await visit(page, "#example=non-elementary");
  await page.getByRole("button", { name: "proof checked" }).click();
  await expect(page.getByRole("dialog")).toContainText("only outlines");
  await page.keyboard.press("Escape");
  await source(page).fill("counters x\nq -> q x+1 if x < 5");
  await expect(page.getByTestId("verdict").getByRole("heading")).toHaveText("Without its guards: non-terminating");
});

test("a link holds a run of the simulator, and a search that fails offers the proof's", async ({ page }) => {
  await visit(page, "#example=quadratic&view=run&n=4&run=2x3,1,4x2,9&at=4");
  await expect(page.getByTestId("run-status")).toContainText("q2 (1, 7)");
  await page.getByRole("button", { name: "Step forward" }).click();
  await expect(page).toHaveURL(/run=2x3,1,4x2&at=5/);

  await visit(page, "#example=linear&view=run&n=100000");
  await page.getByRole("button", { name: "Play the longest run" }).click();
  await settled(page);
  await page.getByRole("button", { name: "Play the proof’s run" }).click();
  await expect(page.getByTestId("schedule")).toBeVisible();
});

test("the linear test is solved, or its rows contradict each other", async ({ page }) => {
  const test = page.getByTestId("linear-test");
  await visit(page, "#example=quadratic&view=proof&step=4");
  await expect(test.locator("tr.lit")).toHaveText([/q1 → q1/, /q2 → q2/, /0\s≤\s−2/]);

  await source(page).fill("counters x y\np -> q x-1 y+1\nq -> p y-2");
  await settled(page);
  await page.getByLabel("Step of the proof").selectOption({ index: (await titles(page)).indexOf("The linear test") });
  await expect(test).toContainText("minilp has found");
  for (const [name, value] of [["r of x", "0"], ["r of y", "3"], ["h of p", "0"], ["h of q", "0"]]) {
    await page.getByLabel(name).fill(value);
  }
  await expect(page.locator(".canvas .degree")).toHaveText(["−4", "5"]);
  await expect(test.getByRole("status")).toContainText("One transition does not");
});

test("a run comes apart into short cycles", async ({ page }) => {
  await visit(page, "#example=quadratic&view=proof");
  await page.getByRole("button", { name: "Why short cycles" }).click();
  const takeOut = page.getByRole("button", { name: "Take out the lit cycle" });
  for (let cycles = 1; cycles <= 9; cycles++) {
    await takeOut.click();
    await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(cycles);
  }
  await expect(page.getByRole("dialog")).toContainText("What is left has 0 steps");
});
