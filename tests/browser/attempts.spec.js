import { readFileSync } from "node:fs";

import { button } from "./support/graph.js";
import { downloaded, expect, source, test, visit } from "./support/index.js";
import { choose, exported, offered, shared } from "./support/keeping.js";
import { LAPTOP } from "./support/screen.js";
import { task } from "./support/sheets.js";
import { expectText, textOf } from "./support/text.js";

test.use({ viewport: LAPTOP });

async function openForm(page, example) {
  await visit(page, `#example=${example}`);
  await button(page, "Share").click();
  await button(page, "Set an exercise…").click();
}

test("a click outside the form keeps the question, and the saved page names no model", async ({ page }) => {
  await openForm(page, "quadratic");
  await page.getByRole("textbox", { name: "Question" }).fill("A long question");
  await page.mouse.click(5, 400);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await button(page, "Share").click();
  await button(page, "Set an exercise…").click();
  await expect(page.getByRole("textbox", { name: "Question" })).toHaveValue("A long question");

  const { name, bytes } = await downloaded(page, () => button(page, "Save as a web page").click());
  expect([name, bytes.toString().match(/<title>(.*)<\/title>/)[1]]).toEqual(["exercise.html", "Exercise"]);
});

test("an exercise that was tried is handed out as it was set, and Back undoes leaving it", async ({ page, newVisitor }) => {
  await openForm(page, "quadratic");
  await page.getByLabel("Goal").selectOption("Edit the model to reach a verdict");
  const link = await offered(page);
  await page.keyboard.press("Escape");
  await page.goto(link);
  await expectText(page, /^counters/);
  const solution = (await textOf(page)).replace("(1, -1)", "(1, -2)");
  await source(page).fill(solution);
  await expect(task(page)).toHaveAttribute("data-solved", "true");
  expect([await shared(page), page.url()]).toEqual([link, link]);
  expect((await exported(page, "Web page")).bytes.toString()).toContain('{"source":null,');
  await page.reload();
  await expectText(page, solution);

  await button(page, "Share").click();
  await page.getByLabel("Include my attempt").check();
  const marker = await newVisitor();
  await marker.goto(await offered(page));
  await expect(task(marker)).toHaveAttribute("data-solved", "true");
  await page.keyboard.press("Escape");

  await button(page, "Leave the exercise").click();
  await source(page).fill("counters x\n");
  await page.goBack();
  await expect(task(page)).toHaveAttribute("data-solved", "true");
  await expectText(page, solution);
});

test("neither a lecturer's link nor an example of the lesson replaces the saved attempt", async ({ page }) => {
  await visit(page, "#lesson=class-d");
  await expectText(page, /Lesson 8/);
  const [link, start] = [await shared(page), await textOf(page)];
  const attempt = `${start}# mine\n`;
  await source(page).fill(attempt);

  await page.goto(link);
  await expectText(page, start);
  await source(page).fill(`${start}# in class\n`);
  await button(page, "Back to my attempt").click();
  await expectText(page, attempt);

  await button(page, "Exponential").click();
  for (const comment of ["# before", "# after"]) {
    await source(page).fill(`${readFileSync("www/examples/exponential.vass", "utf8")}${comment}\n`);
    await page.reload();
  }
  await button(page, "Back to the task").click();
  await expectText(page, attempt);
});

test("the attempt that a solution or a new start replaces stays in My models", async ({ page }) => {
  await visit(page, "#lesson=class-a");
  await expectText(page, /Lesson 3/);
  const start = await textOf(page);
  await source(page).fill(start.replace("Lesson 3", "First try"));
  await button(page, "Start again").click();
  await page.reload();
  await expectText(page, start);
  await source(page).fill(start.replace("Lesson 3", "Second try"));
  await button(page, "Hint").click();
  await button(page, "Show a solution").click();
  await page.reload();
  await choose(page, "Open", "My models");
  await expect(page.getByRole("dialog").locator("li b")).toHaveText(["Lesson 3", "Second try", "First try"]);
});
