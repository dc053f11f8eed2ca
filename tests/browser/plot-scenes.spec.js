import { clickOn, label } from "./support/graph.js";
import { expect, settled, test, visit } from "./support/index.js";
import { INK, painted, saved } from "./support/plots.js";

const status = (page) => page.getByTestId("run-status");
const button = (page, name) => page.getByRole("button", { name, exact: true });
const tab = (page, name) => page.getByRole("tab", { name }).click();

test("a run waits, paused, while another view is on show", async ({ page }) => {
  await visit(page, "#example=non-terminating-class-c&view=run");
  await button(page, "Play the endless loop").click();
  await expect(status(page)).not.toHaveAttribute("data-step", "0");
  await tab(page, "Growth");
  await tab(page, "Run");
  await expect(button(page, "Play")).toBeVisible();
  await expect(status(page)).toContainText("a run that never ends");
  const step = Number(await status(page).getAttribute("data-step"));
  expect(step).toBeGreaterThan(0);
  await button(page, "Step forward").click();
  await expect(status(page)).toHaveAttribute("data-step", String(step + 1));

  await visit(page, "#example=non-terminating-class-c&view=run&plane=2,1");
  await expect(status(page)).toContainText("after 0 steps");
});

for (const [example, script] of [
  ["nested-3", "Play the longest run"],
  ["non-terminating-class-c", "Play the endless loop"],
]) {
  test(`Space pauses and resumes after “${script}”`, async ({ page }) => {
    await visit(page, `#example=${example}&view=run`);
    // Without ticks, the run cannot end before the key is pressed.
    await page.evaluate("setInterval = () => 0");
    await button(page, script).click();
    await expect(button(page, "Pause")).toBeFocused();
    await page.keyboard.press("Space");
    await expect(button(page, "Play")).toBeFocused();
    await page.keyboard.press("Space");
    await expect(button(page, "Pause")).toBeFocused();
  });
}

test("a link keeps the run's first state and plane, and the selection", async ({ page, newVisitor }) => {
  await visit(page, "#example=cubic-class-d&view=run&upto=3");
  await page.getByLabel("Start state").selectOption("s3");
  await page.getByLabel("Vertical counter").selectOption("z");
  await page.getByLabel("n", { exact: true }).fill("4");
  await expect(status(page)).toHaveText("s3 (4, 4, 4) after 0 steps.");
  await tab(page, "Growth");
  await clickOn(page, label(page, 1));
  await expect(page).toHaveURL(/from=3&plane=1,3&upto=3&transitions=2$/);

  const other = await newVisitor();
  await visit(other, new URL(page.url()).hash);
  expect(await painted(other, "growth", INK.lit)).toBeGreaterThan(100);
  await tab(other, "Run");
  await expect(status(other)).toHaveText("s3 (4, 4, 4) after 0 steps.");
  await expect(other.getByRole("img", { name: "The run in the plane of x and z" })).toBeVisible();

  await visit(other, "#example=quadratic&view=run&from=9&plane=1,9&states=9&transitions=9");
  await expect(status(other)).toHaveText("q1 (5, 5) after 0 steps.");
});

test("a step of the proof draws its own r, from either side", async ({ page }) => {
  const drawn = async () => /^r [∝=] (.*)/m.exec(String((await saved(page, "cone", "SVG")).bytes))?.[1];
  for (const [example, step] of [["squaring-1", 4], ["squaring-1", 5], ["quadratic", 2]]) {
    for (const [offset, move] of [[-1, "Next"], [1, "Back"]]) {
      await visit(page, `#example=${example}&view=proof&step=${step + offset}`);
      const chosen = page.getByLabel("Step of the proof").locator("option:checked");
      await expect(chosen).toHaveText(new RegExp(`^${step + offset} of`));
      await button(page, move).click();
      await expect(chosen).toHaveText(new RegExp(`^${step} of`));
      await settled(page);
      const words = (await page.getByTestId("proof-step").innerText()).replaceAll(/\s/g, " ");
      expect(await drawn()).toBe(/the normal (\(.*?\))/.exec(words)[1]);
    }
  }
});

test("an exported label stays on its plate in a wider font", async ({ page }) => {
  await visit(page, "#example=exponential");
  const svg = String((await saved(page, "cone", "SVG")).bytes);
  await page.goto("about:blank");
  await page.setContent(svg.replaceAll(/font-family="&apos;STIX[^"]*"/g, 'font-family="DejaVu Serif, Verdana"'));
  const overflows = await page.locator("polygon[opacity='0.7'] + text").evaluateAll((labels) =>
    labels.map((text) => text.getBBox().width - text.previousElementSibling.getBBox().width),
  );
  expect(overflows.length).toBeGreaterThan(3);
  expect(Math.max(...overflows)).toBeLessThanOrEqual(0);
});
