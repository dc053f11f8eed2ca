import { readdirSync, readFileSync } from "node:fs";

import { expect, source, test, visit } from "./support/index.js";

const lessons = readdirSync("www/lessons").map((file) => JSON.parse(readFileSync(`www/lessons/${file}`, "utf8")));
const task = (page) => page.getByTestId("task");

for (const { name, title, view, model, task: { solution, moral } } of lessons) {
  test(`the lesson ${name} opens by link, unsolved, and its task can be solved`, async ({ page }) => {
    await visit(page, `#lesson=${name}`);
    await expect(page.getByTestId("lesson").getByRole("heading")).toContainText(title);
    await expect(page.getByRole("tab", { selected: true })).toHaveText(new RegExp(view, "i"));
    await expect(page.getByTestId("verdict")).toHaveAttribute("data-verdict");
    await expect(task(page)).toHaveAttribute("data-solved", "false");
    if (solution.vector) {
      await page.getByLabel("Vector r").fill(solution.vector.join(", "));
    } else {
      await source(page).fill(model.join("\n").replace(...solution.replace));
    }
    await expect(task(page)).toHaveAttribute("data-solved", "true");
    await expect(task(page)).toContainText(moral);
  });
}

test("a wrong answer is told why, and the hint leads on to a solution and the next lesson", async ({ page }) => {
  await visit(page);
  await page.getByRole("button", { name: "Lessons" }).click();
  await expect(page.getByRole("menuitem")).toHaveCount(lessons.length);
  await page.getByRole("menuitem", { name: /Class A/ }).click();
  await expect(source(page)).toHaveValue(/Lesson 3/);
  await source(page).fill((await source(page).inputValue()).replace("(-1, 2)", "(-1, 3)"));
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
