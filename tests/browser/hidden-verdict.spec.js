import { button } from "./support/graph.js";
import { expect, settled, source, test, visit } from "./support/index.js";
import { exported, shared } from "./support/keeping.js";
import { LAPTOP } from "./support/screen.js";
import { expectText, line } from "./support/text.js";

test.use({ viewport: LAPTOP });

for (const [name, mode, secret] of [
  ["multi-pop", "present", /linear|multi-pop/i],
  ["quadratic", "normal", /quadratic|round trip/i],
]) {
  test(`no title, comment or name gives ${name} away in ${mode} mode`, async ({ page }) => {
    await visit(page, `#example=${name}&mode=${mode}`);
    await button(page, "Hide the verdict").click();
    await expect(page).toHaveURL(/#model=.*verdict=hidden/);
    await expectText(page, secret);
    await settled(page);
    const words = [await page.locator("body").innerText(), await page.title(), await shared(page, "Embed code"), (await exported(page, "SVG")).name];
    expect(words.join(" ")).not.toMatch(secret);
    await button(page, "Examples").click();
    await expect(page.locator("[data-example]").first()).toBeVisible();
    await expect(page.locator("[data-example][aria-current]")).toHaveCount(0);
    await page.keyboard.press("Escape");

    await line(page, "#").click();
    await page.keyboard.press("End");
    await page.keyboard.type(" More.");
    await expect(source(page).getByText("More.")).toBeVisible();
  });
}

test("Growth and Run do not say that a run never ends until the verdict is shown", async ({ page }) => {
  await visit(page, "#example=class-a&view=growth&verdict=hidden");
  await expect(page.getByTestId("growth-progress")).toContainText(/L\(\d\) ≥ 1000000/);
  await expect(page.getByRole("tabpanel")).not.toContainText(/never|∞|infinite/);
  await page.getByRole("tab", { name: "Run" }).click();
  await button(page, "Play the longest run").click();
  await expect(page.getByTestId("run-status")).not.toHaveAttribute("data-step", "0");
  await expect(page.getByRole("tabpanel")).not.toContainText(/never|endless/);
  await button(page, "Show the verdict").click();
  await expect(page.getByTestId("run-status")).toContainText("never ends");
});

test("Run starts with the same n for every hidden verdict", async ({ page }) => {
  const sizes = async (scene) => {
    const found = new Set();
    for (const name of ["linear", "exponential"]) {
      await visit(page, `#example=${name}&view=run${scene}`);
      found.add(await page.getByRole("tabpanel").getByLabel("n", { exact: true }).inputValue());
    }
    return found.size;
  };
  expect([await sizes("&verdict=hidden"), await sizes("")]).toEqual([1, 2]);
});

test("a task's result is hidden with the verdict", async ({ page }) => {
  await visit(page, "#lesson=class-a&verdict=hidden");
  await source(page).fill("counters x y\nq -> q (1, -1)\nq -> q (-1, 3)\nq -> q (-1, -1)\n");
  await expect(page.getByTestId("task").getByRole("status")).toHaveText("The result is hidden with the verdict.");
  await button(page, "Show the verdict").click();
  await expect(page.getByTestId("task").getByRole("status")).toContainText("Non-terminating");
});
