import { readFileSync } from "node:fs";

import { button, clickOn, drawn, graph, label, middle, startWith } from "./support/graph.js";
import { expect, expectVerdict, source, test, visit } from "./support/index.js";
import { openFile, shared } from "./support/keeping.js";
import { LAPTOP, PHONE, boxOf } from "./support/screen.js";
import { expectText, line } from "./support/text.js";

const MULTIPLICATION = readFileSync("www/examples/multiplication.vass", "utf8");
const gutter = (page) => page.locator(".cm-degrees span");

test("a loop's degree stands beside its line, and an upper bound says that it is one", async ({ page }) => {
  await visit(page, "#example=multiplication");
  await expect(gutter(page)).toHaveText(["n", "n2", "n2", "n2"]);
  const top = async (locator) => (await boxOf(locator)).y;
  expect(Math.abs((await top(gutter(page).last())) - (await top(line(page, "while z"))))).toBeLessThan(6);
  await source(page).fill("program\ninput x\nwhile x > 0 { x--; y++ }\nwhile y > 0 { y-- }\nwhile y > 0 { y-- }");
  await expect(gutter(page)).toHaveText(["n", "n", "≤n"]);
});

test("a line with many loops has one degree, its greatest, and the gutter stays narrow", async ({ page }) => {
  await startWith(page, `program\ninput x, k\n${"loop{x--};".repeat(25)} loop{k--; loop{x--;y++}; loop{y--;x++}}`);
  await expect(gutter(page)).toHaveText(["n2"]);
  await expect(gutter(page)).toHaveAttribute("title", /greatest of the 28 degrees/);
  expect((await boxOf(page.locator(".cm-gutters"))).width).toBeLessThan(100);
});

test("the gutter of a VASS follows its start, and gives a dead transition 0", async ({ page }) => {
  await visit(page, "#example=vault");
  await expect(gutter(page)).toHaveText(["n", "0", "0"]);
});

test("a presented program shows its text", async ({ page }) => {
  await visit(page, "#example=multiplication&mode=present");
  await expect(line(page, "while z")).toBeInViewport({ ratio: 1 });
  await expect(gutter(page)).toHaveCount(4);
});

test("lines and transitions light each other", async ({ page }) => {
  await visit(page, "#example=multiplication");
  await line(page, "x -= 1").click();
  await expect(graph(page).locator(".label.selected")).toHaveText(/x−1/);
  await clickOn(page, label(page, 6));
  await expect(source(page).locator(".selected")).toHaveText(["while z > 0 { z -= 1 }"]);
});

test("the graph only follows a program, until one click makes it a VASS, which undo reverses", async ({ page }) => {
  await visit(page, "#example=multiplication");
  const { states } = await drawn(page);
  await clickOn(page, label(page, 0));
  await page.keyboard.press("Delete");
  const { x, y } = await middle(label(page, 0));
  await page.mouse.dblclick(x - 60, y - 70);
  await expectText(page, MULTIPLICATION);

  await button(page, "Edit as a VASS").click();
  await expectText(page, /^title Multiplication\n[^]*start loop4 x=n y=n/);
  await expectVerdict(page, "polynomial", 2);
  expect((await drawn(page)).states).toEqual(states);
  await button(page, "Add a counter").click();
  await expectText(page, /counters x y t z \w/);
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await expectText(page, MULTIPLICATION);
});

test("a file, a link and an autosave keep a program as its text", async ({ page, newVisitor }) => {
  const text = `${MULTIPLICATION}# mine\n`;
  await visit(page);
  await button(page, "Collapse the text").click();
  await openFile(page, "product.txt", MULTIPLICATION);
  await expect(line(page, "while z")).toBeInViewport();
  await source(page).fill(text);
  const friend = await newVisitor();
  await friend.goto(await shared(page));
  await expectText(friend, text);
  await visit(page);
  await page.reload();
  await expectText(page, text);
});

test("what a VASS cannot do is underlined, with the idiom to use", async ({ page }) => {
  await visit(page);
  await source(page).fill("program\ninput y\nx = y\n");
  await expect(page.getByTestId("diagnostics")).toContainText(/Line 3, column 1.*loop { y -= 1; x \+= 1; t \+= 1 }/);
  await expect(source(page).locator(".cm-lintRange-error")).toHaveText("x = y");
});

test("programs, starts and guards are coloured", async ({ page }) => {
  const words = (kind) => source(page).locator(`.source-${kind}`);
  await startWith(page, "# note\nprogram Two; input x, loop\nwhile x > 0 { x--; loop += 2 }");
  await expect(words("keyword")).toHaveText(["program", "input", "while"]);
  await expect(words("counter")).toHaveText(["x", "loop", "x", "x", "loop"]);
  await source(page).fill("program -> q if-1 if x >= 1\ncounters x if\nstart q x=n");
  await expect(words("keyword")).toHaveText(["if", "counters", "start"]);
  await expect(words("state")).toHaveText(["program", "q", "q"]);
  await expect(words("number")).toHaveText(["-1", "1", "n"]);
});

test("a program is completed and indented as it is typed", async ({ page }) => {
  await startWith(page, "program\ninput fuel\n");
  const options = page.getByRole("listbox", { name: "Completions" }).locator(".cm-completionLabel");
  await source(page).press("ControlOrMeta+End");
  for (const [typed, offered] of [["wh", "while"], [" fu", "fuel"]]) {
    await page.keyboard.type(typed);
    await expect(options).toHaveText([offered]);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.type(" > 0 {\nfuel--\n}");
  await expectText(page, "program\ninput fuel\nwhile fuel > 0 {\n  fuel--\n}");
  await expectVerdict(page, "polynomial", 1);
});

for (const viewport of [LAPTOP, PHONE]) {
  test(`an opened program is in view at a width of ${viewport.width}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await visit(page, "#example=multiplication");
    for (const text of ["program Multiplication", "while z"]) await expect(line(page, text)).toBeInViewport();
    await expect(page.getByTestId("verdict")).toBeInViewport();
  });
}

test("a program with a mistake has no degrees beside its lines", async ({ page }) => {
  await visit(page, "#example=multiplication");
  await expect(gutter(page)).toHaveCount(4);
  await source(page).fill(MULTIPLICATION.replace("\n", "\n???\n"));
  await expect(page.getByTestId("diagnostics")).toContainText("Line 2");
  await expect(gutter(page)).toHaveCount(0);
});
