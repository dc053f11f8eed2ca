import { button } from "./support/graph.js";
import { expect, expectVerdict, source, test, visit } from "./support/index.js";
import { choose } from "./support/keeping.js";
import { INK, painted } from "./support/plots.js";
import { LESSONS as lessons } from "./support/screen.js";
import { task } from "./support/sheets.js";
import { expectText, textOf } from "./support/text.js";

for (const { name, title, scene, model, task: { solution, moral } } of lessons) {
  test(`the lesson ${name} opens by link, unsolved, and its task can be solved`, async ({ page }) => {
    await visit(page, `#lesson=${name}`);
    await expect(page.getByTestId("lesson").getByRole("heading")).toContainText(title);
    await expect(page.getByRole("tab", { selected: true })).toHaveText(new RegExp(scene.replace("view=", ""), "i"));
    await expect(page.getByTestId("verdict")).toHaveAttribute("data-verdict");
    await expect(task(page)).toHaveAttribute("data-solved", "false");
    await expect(task(page).getByRole("status")).toBeEmpty();
    await expect(page.getByTestId("lesson").getByRole("link")).toContainText(/Theorem|Figure|Definition/);
    if (solution.vector) {
      await page.getByLabel("Vector r").fill(solution.vector.join(", "));
    } else {
      await source(page).fill(model.replace(...solution.replace));
    }
    await expect(task(page)).toHaveAttribute("data-solved", "true");
    await expect(task(page)).toContainText(moral);
  });
}

test("a wrong answer is told why, and the hint leads on to a solution and the next lesson", async ({ page }) => {
  await visit(page);
  await page.getByRole("button", { name: "Lessons" }).click();
  await expect(page.getByRole("menuitem")).toHaveCount(lessons.length + 3);
  await page.getByRole("menuitem", { name: /Class A/ }).click();
  await expectText(page, /Lesson 3/);
  await source(page).fill((await textOf(page)).replace("(-1, 2)", "(-1, 3)"));
  await expect(task(page)).toContainText("Not yet. The verdict is now “Non-terminating”.");

  await task(page).getByRole("button", { name: "Hint" }).click();
  await expect(task(page)).toContainText("add up to (0, 1)");
  await task(page).getByRole("button", { name: "Show a solution" }).click();
  await task(page).getByRole("button", { name: "Continue" }).click();
  await expect(page.getByTestId("lesson").getByRole("heading")).toContainText("Class B");
  await expect(task(page)).toHaveAttribute("data-solved", "false");

  await page.getByRole("button", { name: "Leave the lesson" }).click();
  await expect(page.getByTestId("lesson")).toHaveCount(0);
});

test("the good normal that the reset button puts there earns no tick", async ({ page }) => {
  await visit(page, "#lesson=good-normal");
  await expect(page.getByLabel("Vector r")).toHaveValue("(1, 1)");
  await button(page, "Back to the chosen normal").click();
  await expect(task(page)).toContainText("Solved, after seeing the answer.");
  await expect(page.getByTestId("lesson").getByRole("heading").getByRole("img")).toHaveAccessibleName("done after seeing the answer");
});

test("the lesson that says to drag r draws one", async ({ page }) => {
  await visit(page, "#lesson=class-a");
  expect(await painted(page, "cone", INK.normal)).toBeGreaterThan(200);
});

test("a lesson's own examples draw no rebuke, and lead back to the student's work", async ({ page }) => {
  await visit(page, "#lesson=class-d");
  const attempt = `${await textOf(page)}# mine\n`;
  await source(page).fill(attempt);
  await button(page, "Exponential").click();
  await expectVerdict(page, "superpolynomial");
  await expect(task(page)).not.toContainText(/Not yet|Solved/);
  await button(page, "Back to the task").click();
  await expectText(page, attempt);
});

test("a solved lesson stays ticked, and an edit is there on coming back", async ({ page, context }) => {
  await visit(page, "#lesson=class-a");
  const start = await textOf(page);
  const solution = start.replace("(1, -1)", "(1, -3)");
  await source(page).fill(solution);
  await button(page, "Continue").click();

  const later = await context.newPage();
  await visit(later);
  await button(later, "Lessons").click();
  await expect(later.getByRole("menuitem").filter({ has: later.getByRole("img", { name: "solved" }) })).toHaveText([/Class A/]);
  await later.keyboard.press("Escape");
  await choose(later, "Lessons", "Class A");
  await expectText(later, solution);
  await button(later, "Start again").click();
  await expectText(later, start);
  await expect(later.getByTestId("lesson").getByRole("img", { name: "solved" })).toBeVisible();
});

test("a lesson uses no term that a later one teaches", async ({ page }) => {
  await visit(page, "#lesson=cycles-and-the-cone");
  await expect(page.getByTestId("judgement")).toContainText("A positive normal.");
  await expect(page.locator(".answer-side")).not.toContainText(/Class [A-D]|good|~/);
});
