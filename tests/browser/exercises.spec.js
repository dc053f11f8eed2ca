import { readFileSync } from "node:fs";

import { button } from "./support/graph.js";
import { expect, expectVerdict, settled, source, test, visit } from "./support/index.js";
import { choose, offered } from "./support/keeping.js";
import { plot } from "./support/plots.js";
import { pick, task } from "./support/sheets.js";
import { expectText, textOf } from "./support/text.js";

async function openForm(page, example, goal) {
  await visit(page, `#example=${example}`);
  await button(page, "Share").click();
  await button(page, "Set an exercise…").click();
  await page.getByLabel("Goal").selectOption(goal);
}

async function handOut(page, newVisitor) {
  const student = await newVisitor();
  await student.goto(await offered(page));
  await settled(student);
  return student;
}

async function expectNoAnswer(page) {
  await settled(page);
  await expect(page.getByTestId("verdict")).not.toHaveAttribute("data-verdict");
  expect(await page.locator(".pane-graph, .pane-text, .verdict").allInnerTexts()).not.toContainEqual(expect.stringMatching(/Θ|n²|Class|quadratic|round trip/i));
  await expect(button(page, "Full report")).toHaveCount(0);
}

test("a class and a growth are named in another browser, and only then shown", async ({ page, newVisitor }) => {
  await openForm(page, "quadratic", "Name the class and the growth");
  await page.getByRole("textbox", { name: "Question" }).fill("What of <b>this</b> & that?");
  const student = await handOut(page, newVisitor);
  await expect(task(student)).toContainText("What of <b>this</b> & that?");
  await expectNoAnswer(student);
  await expect(plot(student, "cone")).toHaveCount(0);

  await pick(student, "Class", "C");
  await expect(button(student, "Check")).toBeDisabled();
  await pick(student, "Growth", "n");
  await button(student, "Check").click();
  await expect(task(student)).toContainText("No. It is Θ(n²), not Θ(n).");
  await expectVerdict(student, "polynomial", 2);
  await expect(plot(student, "cone")).toBeVisible();

  await button(student, "Start again").click();
  await expectNoAnswer(student);
  await pick(student, "Growth", "n²");
  await button(student, "Check").click();
  await student.reload();
  await expect(task(student)).toHaveAttribute("data-solved", "true");
});

test("a good normal is found without being shown first", async ({ page, newVisitor }) => {
  await openForm(page, "class-c", "Find a good normal");
  const student = await handOut(page, newVisitor);
  await expectNoAnswer(student);
  await expect(student.getByLabel("Vector r")).toHaveValue("");
  await expect(button(student, "Back to the chosen normal")).toBeDisabled();
  await expect(button(student, "Show the answer")).toHaveCount(0);
  await student.getByLabel("Vector r").fill("1 1");
  await expect(task(student)).toContainText("positive, but not good");
  await expect(button(student, "Show the answer")).toBeVisible();
  await student.getByLabel("Vector r").fill("5 3");
  await expect(task(student)).toHaveAttribute("data-solved", "true");
  await expectVerdict(student, "polynomial", 1);
});

test("a verdict is reached by an edit", async ({ page, newVisitor }) => {
  await openForm(page, "quadratic", "Edit the model to reach a verdict");
  await pick(page, "Verdict to reach", "n²");
  await expect(page.getByRole("alert")).toContainText("that verdict already");
  await pick(page, "Verdict to reach", "for ever");
  await page.getByLabel("Hint").fill("Look at the way back.");
  const student = await handOut(page, newVisitor);
  await expect(task(student)).toContainText("Change one effect so that the model is non-terminating.");
  await button(student, "Hint").click();
  await expect(task(student)).toContainText("the way back");
  await source(student).fill((await textOf(student)).replace("(-1, 0)", "(0, 0)"));
  await expect(task(student)).toHaveAttribute("data-solved", "true");
});

test("a goal that the model cannot carry is refused, with the reason", async ({ page }) => {
  await openForm(page, "class-b", "Find a good normal");
  await expect(page.getByRole("alert")).toContainText("Only class C");
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveCount(0);
});

test("an exercise, an attempt and a layout of version 1 still open", async ({ page }) => {
  const stored = JSON.parse(readFileSync("tests/fixtures/progress-v1.json", "utf8"));
  await page.addInitScript((items) => Object.assign(localStorage, items), stored);
  await visit(page, readFileSync("tests/fixtures/exercise-v1.txt", "utf8").trim());
  await expect(task(page)).toContainText("Make it cubic.");
  await expect(button(page, "Expand the text")).toBeVisible();
  await visit(page, "#lesson=good-normal");
  await expect(page.getByLabel("Vector r")).toHaveValue("(6, 4)");
  await visit(page, "#lesson=class-a");
  await expectVerdict(page, "polynomial", 1);
  await visit(page, "#practice=2026");
  await expect(task(page)).toContainText("No. It is in class");
});

test("a seed deals everyone the same set, and each answer is followed by the cone and the reason", async ({ page }) => {
  const set = readFileSync("tests/fixtures/practice-v1.txt", "utf8").split("---\n");
  await visit(page, "#practice=2026");
  for (const [round, model] of set.entries()) {
    await expectText(page, model);
    await settled(page);
    await expectNoAnswer(page);
    await pick(page, "Class", "A");
    await pick(page, "Growth", "for ever");
    await button(page, "Check").click();
    await expect(page.getByTestId("cone-facts")).toContainText(/^Class [A-D]/);
    await expect(page.locator(".verdict-reason")).toContainText(/cycle|for ever|times/);
    if (round + 1 < set.length) await button(page, "Continue").click();
  }
  await expect(task(page)).toContainText("You have 2 of 8 right.");
  await choose(page, "Lessons", "Practice");
  await expect(page).toHaveURL(/#practice=\d{5}$/);
});

test("a ranking function is found in the linear test, which shows nothing else until then", async ({ page, newVisitor }) => {
  await visit(page);
  await source(page).fill("counters x y\np -> q x-1 y+1\nq -> p y-2");
  await expectVerdict(page, "polynomial", 1);
  await button(page, "Share").click();
  await button(page, "Set an exercise…").click();
  await page.getByLabel("Goal").selectOption("Find a ranking function");
  const student = await handOut(page, newVisitor);

  await expect(student.getByLabel("r of x")).toHaveValue("0");
  await expect(student.getByTestId("proof-step")).toHaveCount(0);
  await student.getByLabel("r of y").fill("1");
  await expect(task(student)).toContainText("One transition does not lower the sum");
  await student.getByLabel("r of x").fill("2");
  await expect(task(student)).toHaveAttribute("data-solved", "true");
  await expect(student.getByTestId("proof-step")).toContainText("The linear test");
  await student.reload();
  await expect(task(student)).toHaveAttribute("data-solved", "true");
});
