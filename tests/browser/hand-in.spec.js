import { readFileSync } from "node:fs";

import { button } from "./support/graph.js";
import { downloaded, expect, expectVerdict, settled, source, test, visit } from "./support/index.js";
import { expectOpen, offered, write } from "./support/keeping.js";
import { LAPTOP } from "./support/screen.js";
import { drop, fragmentOf, pick, task } from "./support/sheets.js";
import { expectText } from "./support/text.js";

test.use({ viewport: LAPTOP });

const LINK = readFileSync("tests/fixtures/sheet-v1.txt", "utf8").trim();
const ANSWERS = readFileSync("tests/fixtures/answers-v1.json", "utf8");
const dialog = (page) => page.getByRole("dialog");
const stored = (page) => page.evaluate(() => ({ ...localStorage }));

test("a run, an edit, a vector and guesses come back in one link, beside the lecturer's own work", async ({ page, newVisitor }) => {
  const student = await newVisitor({ viewport: LAPTOP });
  await visit(student, LINK);
  for (const key of ["1", "1"]) await student.keyboard.press(key);
  await button(student, "Next slide").click();
  await expectText(student, /\(-1, 1\)/);
  await source(student).fill("counters x y\nq -> q (0, 1)\n");
  await button(student, "Continue").click();
  await student.getByLabel("Vector r").fill("5 1");
  await button(student, "Next slide").click();
  for (const growth of ["n²", "n"]) {
    await pick(student, "Growth", growth);
    await button(student, "Check").click();
    if (growth === "n²") await button(student, "Start again").click();
  }
  await expect(task(student)).toContainText("You have 1 of 3 right. You got 1 more after seeing the answer.");
  await button(student, "Hand in…").click();
  await student.getByLabel("Your name").fill("<b>Eva</b>");
  await expect(dialog(student)).toContainText("not proof against cheating");
  const link = await offered(student);
  const file = await downloaded(student, () => button(student, "Save as a file").click());
  expect(file.bytes.toString()).not.toContain("solved");

  await visit(page);
  await write(page, "Mine");
  await settled(page);
  const before = await stored(page);
  for (const open of [() => page.goto(link), () => page.reload(), () => drop(page, { [file.name]: file.bytes.toString() })]) {
    await open();
    await expect(dialog(page).getByRole("heading", { level: 3 })).toHaveText("<b>Eva</b> · Week 1");
    await expect(dialog(page).getByRole("listitem")).toHaveText([
      /Not marked\. A run of 2 steps from n = 7\./,
      /q -> q \(0, 1\)Right\./,
      /Wrong\. r = \(5, 1\)\. That vector is not a normal\./,
      /Right after seeing the answer\. First guess: Θ\(n²\)\. Last guess: Θ\(n\)\./,
    ]);
    await page.keyboard.press("Escape");
    await expectOpen(page, "Mine");
  }
  expect(await stored(page)).toEqual(before);
});

test("files that are dropped together give a table, which saves as CSV", async ({ page }) => {
  await visit(page);
  await drop(page, {
    "eva.json": ANSWERS,
    "sum.json": ANSWERS.replace("Eva", "=1+1").replace("(0, 1)", "(-2, 1)"),
    "eased.json": ANSWERS.replace("Eva", "Zed").replace('"class": "D"', '"class": "C"'),
    "cut.json": ANSWERS.slice(0, 400),
  });
  await expect(dialog(page).getByRole("alert")).toContainText("cut.json was not opened. These answers are damaged");
  await expect(dialog(page)).toContainText("2 different sheets");
  await expect(dialog(page).getByRole("table").first().locator("tbody tr")).toHaveText(["=1+1✗✓(✓)11", "Eva✓✓(✓)21"]);
  await button(page, "=1+1").click();
  await expect(dialog(page)).toContainText("Wrong. It is in class C.");
  const { name, bytes } = await downloaded(page, () => button(page, "Save as CSV").first().click());
  expect([name, bytes.toString().split("\r\n")[1]]).toEqual(["week-1.csv", "'=1+1,sum.json,wrong,right,right after seeing the answer,1,1"]);
});

test("a task on a C program is judged on its slide, after a reload, and once it is handed in", async ({ page }) => {
  const model = "void f(int n) {\n  while (n > 0) n--;\n}\n";
  const goals = [{ reach: { verdict: "non-terminating", changes: 1 } }, { name: { class: false, growth: true } }];
  await visit(page, fragmentOf({ slides: goals.map((goal) => ({ model, task: { ask: "?", goal } })) }));
  await expectVerdict(page, "polynomial", 1);
  await source(page).fill(model.replace("n--", "n++"));
  await expect(task(page)).toHaveAttribute("data-solved", "true");
  await page.reload();
  await button(page, "Continue").click();
  await pick(page, "Growth", "n");
  await button(page, "Check").click();
  await button(page, "Hand in…").click();
  await settled(page);
  await expect(dialog(page)).toContainText("2 of 2 right at the first try.");
});
