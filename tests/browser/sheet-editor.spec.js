import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { button } from "./support/graph.js";
import { downloaded, expect, expectVerdict, settled, source, test, visit } from "./support/index.js";
import { choose, offered } from "./support/keeping.js";
import { LAPTOP, LESSONS } from "./support/screen.js";
import { pick, slide, task } from "./support/sheets.js";
import { expectText } from "./support/text.js";

test.use({ viewport: LAPTOP });

const editor = (page) => page.getByRole("dialog", { name: "Sheet", exact: true });
const labels = (page) => editor(page).locator(".slide-label");
const field = (page, name) => page.getByRole("textbox", { name });
const tool = (page, name) => button(editor(page), name).click();

async function addToSheet(page, fragment) {
  await visit(page, fragment);
  await button(page, "Share").click();
  await button(page, "Add to a sheet…").click();
  await expect(field(page, "Caption")).toBeFocused();
}

async function handedOut(page) {
  await tool(page, "Hand out…");
  const link = await offered(page);
  await page.keyboard.press("Escape");
  return link;
}

test("slides are taken from the screen and rearranged with undo, and the draft is kept", async ({ page, context, newVisitor }) => {
  await addToSheet(page, "#example=linear&view=run&n=7");
  await page.keyboard.type("One");
  await field(page, "Title").fill("Week 1");
  await page.keyboard.press("Escape");
  await addToSheet(page, "#example=quadratic");
  await field(page, "Caption").fill("Two");
  for (const name of ["Move up", "Duplicate"]) await tool(page, name);
  await expect(labels(page)).toHaveText(["Two", "Two", "One"]);
  for (const name of ["Delete", "Delete", "Delete"]) await tool(page, name);
  await expect(labels(page)).toHaveCount(0);
  for (const keys of ["z", "z", "z", "Shift+z"]) await page.keyboard.press(`ControlOrMeta+${keys}`);
  await expect(labels(page)).toHaveText(["Two", "One"]);

  await tool(page, "Show on screen");
  await expect(page.getByLabel("n", { exact: true })).toHaveValue("7");
  await page.getByLabel("n", { exact: true }).fill("9");
  await button(page, "Update slide 2").click();
  await page.close();

  const later = await context.newPage();
  await visit(later);
  await choose(later, "Open", "My models");
  await later.getByRole("button", { name: /^Week 1 Sheet, 2 slides/ }).click();
  const student = await newVisitor();
  await student.goto(await handedOut(later));
  await expectVerdict(student, "polynomial", 2);
  await button(student, "Next slide").click();
  await expect(slide(student)).toContainText(/2\/2 Week 1.*One/);
  await expect(student.getByLabel("n", { exact: true })).toHaveValue("9");
});

test("a copy of the course goes out as a file and as one web page", async ({ page, newVisitor }, info) => {
  test.slow();
  await visit(page);
  await choose(page, "Lessons", "Edit a copy of the course");
  await expect(labels(page)).toHaveText(LESSONS.map(({ title }) => title));
  await tool(page, "Delete");
  await tool(page, "Hand out…");
  await settled(page);
  const file = await downloaded(page, () => button(page, "Save as a file").click());
  expect(JSON.parse(file.bytes.toString()).slides).toEqual(LESSONS.slice(1));

  const { name, bytes } = await downloaded(page, () => button(page, "Save as a web page").click());
  writeFileSync(info.outputPath(name), bytes);
  const student = await newVisitor();
  await student.goto(pathToFileURL(info.outputPath(name)).href);
  await expect(slide(student)).toContainText(`1/${LESSONS.length - 1} ${LESSONS[1].title}`);
  await button(student, "Hand in…").click();
  await expect(student.getByRole("dialog")).toContainText("0 of");
});

test("an edit task is searched for a solution, which stays with the lecturer unless they offer it", async ({ page, newVisitor }) => {
  await addToSheet(page, "#example=class-c");
  await page.getByLabel("Goal").selectOption("Edit the model to reach a verdict");
  await pick(page, "Target", "A class");
  await pick(page, "Class to reach", "C");
  await expect(editor(page).getByRole("alert")).toHaveText("The model is in that class already.");
  await tool(page, "Hand out…");
  await expect(page.getByText("Slide 1: The model is in that class already.")).toBeVisible();
  await expect(field(page, "Link")).toHaveCount(0);
  await page.keyboard.press("Escape");

  await pick(page, "Class to reach", "D");
  await settled(page);
  await expect(page.getByTestId("solution")).toContainText("A solution was found");
  const student = await newVisitor();
  await student.goto(await handedOut(page));
  await expect(task(student)).toContainText("Change one effect so that the model is in class D.");
  await expectText(student, /^counters/);
  await expect(button(student, "Show a solution")).toHaveCount(0);

  await page.getByLabel("Let students see the solution").check();
  await student.goto(await handedOut(page));
  await button(student, "Show a solution").click();
  await expect(task(student)).toContainText("Solved, after seeing the answer.");
});

test("where the search finds nothing, the lecturer supplies a solution", async ({ page }) => {
  await visit(page);
  await source(page).fill("counters x\nq -> q (100000)\n");
  await button(page, "Share").click();
  await button(page, "Set an exercise…").click();
  await page.getByLabel("Goal").selectOption("Edit the model to reach a verdict");
  await settled(page);
  await expect(page.getByTestId("solution")).toContainText("No solution was found");
  await button(page, "Supply my own").click();
  await field(page, "Your solution").fill("counters x\nq -> q (0)\n");
  await expect(page.getByTestId("solution")).toContainText("Yours is no solution yet. The verdict is now “Non-terminating”.");
  await field(page, "Your solution").fill("counters x\nq -> q (-1)\n");
  await expect(page.getByTestId("solution")).toContainText("Your solution works.");
});

test("a question does not go out with another goal unless it is put back", async ({ page }) => {
  await addToSheet(page, "#example=quadratic");
  await page.getByLabel("Goal").selectOption("Name the class");
  await field(page, "Question").fill("A, B, C or D?");
  await page.getByLabel("Goal").selectOption("Name the growth");
  await expect(field(page, "Question")).toHaveValue("How long can this model run?");
  await expect(editor(page).getByRole("status")).toContainText("your words were taken out: “A, B, C or D?”");
  await tool(page, "Put them back");
  await expect(field(page, "Question")).toHaveValue("A, B, C or D?");
});
