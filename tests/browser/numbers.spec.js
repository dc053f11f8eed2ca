import { button, clickOn, expectLines, graph, label, middle } from "./support/graph.js";
import { expect, expectVerdict, source, stopTheClock, test, visit } from "./support/index.js";
import { expectText, line, textOf } from "./support/text.js";

test("the arrows step a number in the form, which tells the verdict before Enter unless that is hidden", async ({ page }) => {
  await visit(page, "#example=quadratic");
  const [field, forecast] = [page.getByRole("textbox", { name: "Effect" }), page.getByTestId("forecast")];
  await clickOn(page, label(page, 3), { clickCount: 2 });
  await expect(forecast).toHaveText("Would be Θ(n²), class C");
  await page.keyboard.press("ArrowUp");
  await expect(field).toHaveValue("(2, -1)");
  await expect(forecast).toContainText("Non-terminating");
  for (const key of ["End", "Shift+ArrowDown"]) await page.keyboard.press(key);
  await expect(field).toHaveValue("(2, -11)");
  await expect(forecast).toContainText("Θ(n),");
  await expectVerdict(page, "polynomial", 2);
  await page.keyboard.type("?");
  await expect(forecast).toHaveText("");
  for (const key of ["Backspace", "Enter"]) await page.keyboard.press(key);
  await expectLines(page, "q2 -> q2 (2, -11)");

  await button(page, "Hide the verdict").click();
  await clickOn(page, label(page, 3), { clickCount: 2 });
  await expect(field).toBeFocused();
  await expect(forecast).toHaveCount(0);
});

test("Alt and the arrows step a number in the text, as one undo", async ({ page }) => {
  await stopTheClock(page);
  await visit(page, "#example=quadratic");
  const before = await textOf(page);
  await line(page, "q2 -> q2").click();
  for (const key of ["End", "ArrowLeft", "Alt+ArrowUp", "Alt+ArrowUp"]) await page.keyboard.press(key);
  await expectLines(page, "q2 -> q2 (1, 1)");
  await expectVerdict(page, "non-terminating");
  await page.keyboard.press("ControlOrMeta+z");
  await expectText(page, before);
});

test("a number on the selected arrow is scrubbed, and the verdict follows before it is let go", async ({ page }) => {
  await visit(page, "#example=quadratic");
  await clickOn(page, label(page, 3));
  const { x, y } = await middle(graph(page).locator(".number").first());
  await page.mouse.move(x, y);
  await expect(page.locator(".canvas-hint")).toContainText("change this number");
  await page.mouse.down();
  await page.mouse.move(x + 28, y, { steps: 4 });
  await expectVerdict(page, "non-terminating");
  await page.mouse.up();
  await expectLines(page, "q2 -> q2 (3, -1)");
});

test("positions are folded until they are wanted, and a long comment wraps", async ({ page }) => {
  await visit(page, "#example=quadratic");
  expect(await page.locator(".cm-scroller").evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
  await expect(line(page, "state q")).toHaveCount(0);
  await source(page).getByText("2 positions").click();
  await expect(line(page, "state q")).toHaveCount(2);
  await page.keyboard.press("ControlOrMeta+Home");
  await expect(line(page, "state q")).toHaveCount(0);
});
