import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

import { button, clickOn, drawn, graph, overlaps, startWith } from "./support/graph.js";
import { expect, expectVerdict, settled, source, test, visit } from "./support/index.js";
import { exported, shared } from "./support/keeping.js";
import { fragmentOf, fromContents, pick, task } from "./support/sheets.js";
import { expectText, line } from "./support/text.js";

const BUBBLE = readFileSync("www/examples/bubble-sort.c", "utf8");
const gutter = (page) => page.locator(".cm-degrees span");
const headline = (page) => page.locator(".verdict-headline");
const copy = (page) => graph(page).locator(".label:has(.copy)");

test("the verdict is the program's, with its logarithms, its inputs and its data", async ({ page }) => {
  await startWith(page, "for (int gap = n / 2; gap > 0; gap /= 2)\n  for (int i = gap; i < n; i++) { }\n");
  await expect(headline(page)).toHaveText("Ω(n) and O(n log n)");
  await expect(gutter(page)).toHaveText(["≤log n", "≤n log n"]);

  // From n in every counter, this one's VASS is only linear.
  await source(page).fill("for (int i = 0; i < n * n; i++) { }\n");
  await expectVerdict(page, "polynomial", 2);
  await expect(page.getByTestId("verdict")).not.toContainText("Θ(n)");

  await source(page).fill("int i = 0;\nwhile (i < n);\n  i++;\n");
  await expectVerdict(page, "non-terminating");
  await expect(headline(page)).toHaveText("Runs for ever, for n = 1");
  await expect(gutter(page)).toHaveText(["∞"]);

  await source(page).fill("while (n > 0 && a[n] > 0) n--;\n");
  await expect(headline(page)).toHaveText("Θ(n), for the worst values of a[n]");
});

test("the graph and the gutter keep the last answer while the next is found", async ({ page }) => {
  await visit(page, "#example=bubble-sort");
  await page.evaluate(() => {
    const gaps = (window.gaps = []);
    const look = () => gaps.push(...[".copy", ".picture .badge", ".cm-degrees span"].filter((it) => !document.querySelector(it)));
    new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
  });
  await line(page, "int i = 0").click();
  await page.keyboard.press("Home");
  await page.keyboard.press("Enter");
  await expect(graph(page).locator("[data-state=for5]")).toBeVisible();
  await expect(graph(page).locator("[data-state=for6]")).toBeVisible();
  await settled(page);
  expect(await page.evaluate(() => window.gaps)).toEqual([]);
});

test("lines and arrows select each other, and a copy opens", async ({ page, newVisitor }) => {
  await visit(page, "#example=bubble-sort");
  await expect(copy(page)).toContainText("copy [n − i");
  await clickOn(page, copy(page));
  await expect(source(page).locator(".selected").first()).toContainText("for (int i");
  await line(page, "int j").click();
  await expect(graph(page).locator("[data-state=for5]")).toHaveClass(/selected/);

  await clickOn(page, copy(page), { clickCount: 2 });
  expect((await drawn(page)).states).toEqual(expect.arrayContaining(["take", "give"]));
  const friend = await newVisitor();
  await friend.goto(await shared(page));
  await button(friend, "Close the copy").click();
  await expect(copy(friend)).toBeVisible();
});

test("no labels cover each other in the gallery's programs", async ({ page }) => {
  for (const name of ["bubble-sort", "two-stack-queue", "string-matching", "binary-search"]) {
    await visit(page, `#example=${name}`);
    await expectVerdict(page, "polynomial");
    expect(await overlaps(page), name).toEqual([]);
    await expect(page.getByTestId("cone")).toBeVisible();
  }
});

test("the picture says why it cannot be edited, and can be made a VASS", async ({ page }) => {
  await visit(page, "#example=bubble-sort");
  await expect(page.getByTestId("cone-hint")).toContainText("follow from the C program");
  await button(page, "Edit as a VASS").click();
  await expectText(page, /take -> give/);
  await expect(page.getByTestId("verdict")).toContainText("its growth is not the program’s");
  await button(page, "Undo").click();
  await expectText(page, BUBBLE);
  await expect(copy(page)).toBeVisible();
});

test("the proof leads from the program to its VASS, and ends with the program's run", async ({ page }) => {
  await visit(page, "#example=bubble-sort&view=proof");
  const title = page.getByTestId("proof-step").getByRole("heading");
  await expect(title).toHaveText("From program to VASS");
  const steps = page.getByRole("combobox", { name: "Step of the proof" });
  const titles = await steps.locator("option").allTextContents();
  await steps.selectOption({ index: titles.findIndex((it) => it.endsWith("What is O(n²)")) });
  await expect(page.getByTestId("plot-cone")).toBeVisible();
  await expect(source(page).locator(".lit").first()).toContainText("int j");
  await steps.selectOption({ index: titles.length - 1 });
  await expect(page.getByTestId("schedule")).toContainText("repeat");

  await page.getByRole("combobox", { name: "Question" }).selectOption({ index: 1 });
  await expect(page.getByTestId("proof-step")).toContainText("Its VASS alone");
});

test("a hidden verdict leaves no bound, counter or cone", async ({ page }) => {
  await visit(page, "#example=binary-search");
  await expect(graph(page)).toContainText("log");
  await button(page, "Hide the verdict").click();
  await expect(gutter(page)).toHaveCount(0);
  await expect(page.getByTestId("editor")).not.toContainText("log");
  await expect(page.getByTestId("cone")).toHaveCount(0);
  await expect(page.getByTestId("verdict")).not.toHaveAttribute("data-verdict");
});

test("exports have the VASS as it is drawn, and the report has the program's answer", async ({ page }) => {
  await visit(page, "#example=bubble-sort");
  expect((await exported(page, "SVG")).bytes.toString()).toContain("copy [");
  const report = JSON.parse((await exported(page, "Report with its proof")).bytes.toString());
  expect(report.from_start).toMatchObject({ degree: 2, exact: true, loops: [{ line: 4, degree: 1 }, { line: 5, degree: 2 }] });
  writeFileSync(test.info().outputPath("graph.tex"), (await exported(page, "TikZ with degrees")).bytes);
  const run = (tool, ...args) => execFileSync(tool, args, { cwd: test.info().outputDir, encoding: "utf8" });
  run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "graph.tex");
  expect(run("pdftotext", "graph.pdf", "-")).toContain("copy");
});

test("a counter program that is not exact at once gets a cover, and its steps in the proof", async ({ page }) => {
  await startWith(page, "program\ninput x\nwhile x < 1 { x++ }\n");
  await expectVerdict(page, "polynomial", 0);
  await page.getByRole("tab", { name: "Proof" }).click();
  await button(page, "Next").click();
  await expect(page.getByTestId("proof-step")).toContainText("From program to VASS");
});

test("a sheet holds C as its text: a question on it is judged, and printed with or without its answer", async ({ page }) => {
  const question = { model: BUBBLE, task: { ask: "How long?", goal: { name: { class: false, growth: true } } } };
  await visit(page, fragmentOf({ title: "Sorting", slides: [{ model: "counters x\nq -> q (-1)\n" }, question] }));
  await fromContents(page, "Print…");
  const printed = page.getByRole("article").last();
  await settled(page);
  await expect(printed).toContainText("void bubble_sort");
  await expect(printed.getByRole("img")).toHaveCount(0);
  await page.getByLabel("With the answers").check();
  await expect(printed).toContainText("It is Θ(n²)");
  await expect(printed.getByRole("img", { name: /cone/ })).toBeVisible();
  await page.keyboard.press("Escape");

  await button(page, "Next slide").click();
  await expectText(page, BUBBLE);
  await expect(copy(page)).toHaveCount(0);
  await pick(page, "Growth", "n²");
  await button(page, "Check").click();
  await expect(task(page)).toHaveAttribute("data-solved", "true");
  await expect(copy(page)).toBeVisible();
});
