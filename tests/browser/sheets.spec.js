import { readFileSync } from "node:fs";

import { button } from "./support/graph.js";
import { NO_ICON, expect, expectVerdict, settled, source, test, visit } from "./support/index.js";
import { choose, expectOpen, notices, openFile, shared, write } from "./support/keeping.js";
import { LAPTOP, PHONE, clipped } from "./support/screen.js";
import { fragmentOf, fromContents, pick, slide, task } from "./support/sheets.js";
import { expectText, textOf } from "./support/text.js";

test.use({ viewport: LAPTOP });

const LINK = readFileSync("tests/fixtures/sheet-v1.txt", "utf8").trim();
const FILE = readFileSync("tests/fixtures/sheet-v1.json", "utf8");
const LOOP = "counters x\nq -> q (-1)\n";
const heading = (page) => slide(page).getByRole("heading");

test("a sheet of version 1 opens from its link and from its file, each slide on its scene", async ({ page }) => {
  for (const open of [() => visit(page, LINK), () => visit(page, "#example=linear").then(() => openFile(page, "w.json", FILE))]) {
    await open();
    await expect(heading(page)).toHaveText("1/4 A run");
    await expect(page.getByLabel("n", { exact: true })).toHaveValue("7");
    await fromContents(page, "Find a good normal.");
    await expect(task(page)).toContainText("It is about the cycles in {q}.");
    await page.getByLabel("Component").selectOption("Cycles in {p}");
    await page.getByLabel("Vector r").fill("1 1");
    await expect(task(page)).toContainText("That is a try on the cycles in {p}.");
  }
});

test("a caption has emphasis and formulas, and is never markup", async ({ page }) => {
  const hostile = '<img src=x onerror="throw 1"><b>b</b>';
  await visit(page, fragmentOf({ title: hostile, slides: [{ model: LOOP, text: ["A *term* and n^2.", hostile] }] }));
  await expect(slide(page).locator("em, sup")).toHaveText(["term", "2"]);
  await expect(heading(page)).toHaveText(hostile);
  await expect(slide(page).locator("p").last()).toHaveText(hostile);
  await expect(page.locator("main img, .lesson b")).toHaveCount(0);
});

test("PageDown walks a presented sheet, and a slide that fills the window keeps its caption", async ({ page }) => {
  const slides = [
    { model: LOOP, text: ["First", "Second"], scene: "view=run" },
    { model: LOOP, text: ["Guess"], scene: "verdict=hidden&fill=views" },
    { model: "program\ninput x\nloop { x-- }\n", task: { ask: "Name it", goal: { name: { class: true, growth: false } } } },
  ];
  await visit(page, `${fragmentOf({ slides })}&mode=present`);
  for (const [text, isHidden] of [["First", false], ["Second", false], ["Guess", true], ["Guess", false], ["Name it", true]]) {
    await expect(slide(page).getByText(text)).toBeVisible();
    await expect(page.locator("[data-verdict]")).toHaveCount(isHidden ? 0 : 1);
    expect(await clipped(page), text).toEqual([]);
    await page.keyboard.press("PageDown");
  }
  await page.reload();
  await expect(heading(page)).toContainText("3/3");
});

test("a returning student lands on the slide that they left, by the site's address or the sheet's link", async ({ page, context }) => {
  await visit(page, LINK);
  const link = await shared(page);
  await button(page, "Next slide").click();
  await expectText(page, /\(-1, 1\)/);
  const attempt = (await textOf(page)).replace("(-1, 1)", "(-2, 1)");
  await source(page).fill(attempt);
  expect(await shared(page)).toBe(link);

  for (const fragment of ["", LINK]) {
    const later = await context.newPage();
    await visit(later, fragment);
    await expect(task(later)).toContainText("Not yet. It is in class C.");
    await expectText(later, attempt);
    await later.close();
  }
  await button(page, "Leave the sheet").click();
  const later = await context.newPage();
  await visit(later);
  await expect(slide(later)).toHaveCount(0);
});

test("a student's place and attempts, and a lecturer's draft, of version 1 still open", async ({ page, context }) => {
  const stored = JSON.parse(readFileSync("tests/fixtures/sheet-progress-v1.json", "utf8"));
  for (const [tab, fragment] of [[await context.newPage(), ""], [page, LINK]]) {
    await tab.addInitScript((items) => Object.assign(localStorage, items), stored);
    await visit(tab, fragment);
    await expect(task(tab)).toContainText("Solved, after seeing the answer.");
  }
  await fromContents(page, "A run");
  await expect(page.getByTestId("run-status")).toHaveAttribute("data-step", "3");
  await choose(page, "Open", "My models");
  await page.getByRole("button", { name: /^Week 1 Sheet/ }).click();
  await page.getByRole("button", { name: /Reach class D/ }).click();
  await expect(page.getByTestId("solution")).toContainText("Your solution works.");
});

test("the welcome offers the first lesson that is not done", async ({ page }) => {
  await page.addInitScript(() => localStorage.setItem("vass-playground.attempt.1.lesson.what-is-a-vass", '{"solved":true}'));
  await visit(page);
  await button(page, "Start lesson 2").click();
  await expect(heading(page)).toContainText("Cycles and the cone");
});

test("a damaged or oversized sheet is explained, and nothing is lost", async ({ page }) => {
  await visit(page);
  await write(page, "Mine");
  for (const [fragment, said] of [
    [LINK.slice(0, -9), "was cut off"],
    [fragmentOf({ slides: [{ model: LOOP }, { text: [] }] }), "Slide 2 of this sheet cannot be read: missing field `model`"],
    [fragmentOf({ slides: Array(201).fill({ model: LOOP }) }), "the limit is 200 slides"],
    ["#sheet=absent", "no sheet called “absent”"],
  ]) {
    await visit(page, fragment);
    await expect(notices(page)).toContainText(said);
    await expectOpen(page, "Mine");
  }
  for (const [text, said] of [[FILE.slice(0, 300), "This sheet is damaged"], [FILE + " ".repeat(5e6), "too large"]]) {
    await openFile(page, "week.json", text);
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText(new RegExp(`week.json was not opened.*${said}`));
    await page.keyboard.press("Escape");
    await expectOpen(page, "Mine");
  }
});

test("an embedded sheet can be walked and answered, and stores nothing", async ({ page }) => {
  await visit(page, LINK);
  const code = await shared(page, "Embed code");
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body: NO_ICON + code }));
  await page.goto("./notes.html");
  await page.evaluate(() => localStorage.clear());
  const frame = page.frameLocator("iframe");
  for (const place of ["1/4", "2/4", "3/4"]) {
    await expect(heading(frame)).toContainText(place);
    await button(frame, "Next slide").click();
  }
  await pick(frame, "Growth", "n");
  await button(frame, "Check").click();
  await expectVerdict(frame, "polynomial", 1);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("the handout has each slide's figures and question, and its answers only on request", async ({ page }) => {
  await visit(page, LINK);
  await fromContents(page, "Print…");
  const [handout, slides] = [page.getByRole("dialog"), page.getByRole("article")];
  await expect(slides.locator("svg.picture")).toHaveCount(4);
  await expect(slides.getByRole("img", { name: /cone|run/ })).toHaveCount(3);
  await expect(slides.last()).toContainText(/while x > 0.*Task\. How long\?/s);
  await expect(slides.last()).not.toContainText("Θ");
  await expect(handout).not.toContainText("Answer.");

  await page.getByLabel("With the answers").check();
  await expect(handout.locator(".handout-answer")).toHaveText([/q -> q \(-1, 1\)q -> q/, /For example, r = \(/, /It is Θ\(n\)/]);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("main", { includeHidden: true })).toBeHidden();
  await expect(button(page, "Print")).toBeHidden();
  await expect(slides.last()).toBeVisible();
});

test("the shipped homework fits a phone, slide by slide", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await visit(page);
  await choose(page, "Lessons", "Homework");
  for (let at = 1; at <= 6; at++) {
    await expect(heading(page)).toContainText(`${at}/6`);
    await expect(task(page)).toHaveAttribute("data-solved", "false");
    await settled(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
    if (at < 6) await button(page, "Next slide").click();
  }
  await expect(page).toHaveURL(/#sheet=homework&slide=6$/);
});
