import { button, clickOn, drawn, graph, label, startWith, state } from "./support/graph.js";
import { expect, expectVerdict, settled, source, test, visit } from "./support/index.js";
import { boxOf } from "./support/screen.js";
import { expectText, line, textOf } from "./support/text.js";

const TRIP = "counters fuel km\nhome -> road fuel-1   # leave\nroad -> home km+1\nstate home at (0, 0)\n";

test("keywords, states, counters, numbers and comments each have their look", async ({ page }) => {
  await startWith(page, `${TRIP}(road, (0, -1), inn)\ninn --km-2--> inn`);
  await source(page).getByText("1 position").click();
  const words = (kind) => source(page).locator(`.source-${kind}`);
  await expect(words("keyword")).toHaveText(["counters", "state", "at"]);
  await expect(words("state")).toHaveText(["home", "road", "road", "home", "home", "road", "inn", "inn", "inn"]);
  await expect(words("counter")).toHaveText(["fuel", "km", "fuel", "km", "km"]);
  await expect(words("comment")).toHaveText(["# leave"]);
  const colour = (kind) => words(kind).first().evaluate((word) => getComputedStyle(word).color);
  const colours = await Promise.all(["keyword", "state", "counter", "number", "comment"].map(colour));
  expect(new Set(colours).size).toBe(5);
});

test("the paper's notations are read, and an edit in the graph keeps them", async ({ page }) => {
  await startWith(page, "counters x y\n(p, (-1, 1), q)\nq --(0,-1)--> p\n");
  await expectVerdict(page, "polynomial", 1);
  expect((await drawn(page)).transitions).toEqual(["p to q, (−1, 1)", "q to p, (0, −1)"]);
  await button(page, "Add a counter").click();
  await expectText(page, "counters x y z\n(p, (-1, 1, 0), q)\nq --(0, -1, 0)--> p\n");
});

test("states and counters are completed, each in its place", async ({ page }) => {
  await startWith(page, TRIP);
  const options = page.getByRole("listbox", { name: "Completions" }).locator(".cm-completionLabel");
  await source(page).press("ControlOrMeta+End");
  await page.keyboard.type("road -> ho");
  await expect(options).toHaveText(["home"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.keyboard.type(" f");
  await expect(options).toHaveText(["fuel"]);
  await page.keyboard.press("Tab");
  await page.keyboard.type("-2 ");
  await page.keyboard.press("Control+Space");
  await expect(options).toHaveText(["fuel", "km"]);
  await expectText(page, `${TRIP}road -> home fuel-2 `);
});

test("Enter keeps what was typed, unless a suggestion was chosen", async ({ page }) => {
  for (const [start, typed, offered] of [["ready -> ready\n", "ready -> read", "ready"], ["program\ninput fuel\n", "fuel += 1; fu", "fuel"]]) {
    await startWith(page, start);
    await source(page).press("ControlOrMeta+End");
    await page.keyboard.type(typed);
    await expect(page.getByRole("option", { name: offered }).first()).toBeVisible();
    await settled(page);
    await page.keyboard.press("Enter");
    await expectText(page, `${start}${typed}\n`);
  }
});

test("Ctrl+/ comments lines out and in, and is one step of the history", async ({ page }) => {
  await startWith(page, TRIP);
  await line(page, "km+1").click();
  await page.keyboard.press("ControlOrMeta+/");
  await expectText(page, TRIP.replace("road -> home", "# road -> home"));
  await expect(graph(page).locator(".label")).toHaveCount(1);
  await button(page, "Undo").click();
  await expectText(page, TRIP);
});

test("text is found and replaced", async ({ page }) => {
  await startWith(page, TRIP);
  await source(page).press("ControlOrMeta+f");
  await page.keyboard.type("road");
  await expect(source(page).locator(".cm-searchMatch")).toHaveCount(2);
  await page.getByRole("textbox", { name: "Replace" }).pressSequentially("way?");
  await button(page, "replace all").click();
  await expectText(page, TRIP.replaceAll("road", "way?"));
  await expect(state(page, "way?")).toBeVisible();
});

test("the gutter has each transition's degree beside its line, while it is true", async ({ page }) => {
  await visit(page);
  const degrees = page.locator(".cm-degrees span");
  await expect(degrees).toHaveText(["n", "n2", "n", "n2"]);
  const top = async (locator) => (await boxOf(locator)).y;
  expect(Math.abs((await top(degrees.nth(1))) - (await top(line(page, "q1 -> q1"))))).toBeLessThan(6);
  await line(page, "q1 -> q1").click();
  await page.keyboard.type(" ?");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(degrees).toHaveCount(0);
  await page.keyboard.press("Backspace");
  await expect(degrees).toHaveCount(4);
});

test("the cursor's line lights its transition or state, and the other way round", async ({ page }) => {
  await startWith(page, TRIP);
  const inGraph = graph(page).locator(".label.selected, .state.selected");
  await expect(inGraph).toHaveCount(0);
  await line(page, "fuel-1").click();
  await expect(inGraph).toHaveAttribute("data-transition", "0");
  await page.keyboard.press("ArrowDown");
  await expect(inGraph).toHaveAttribute("data-transition", "1");
  await page.keyboard.press("ArrowDown");
  await expect(inGraph).toHaveAttribute("data-state", "home");

  await clickOn(page, label(page, 1));
  await expect(source(page).locator(".selected")).toHaveText(["road -> home km+1"]);
  await page.keyboard.press("Escape");
  await expect(source(page).locator(".selected")).toHaveCount(0);
});

test("the verdict does not wait for the editor, and the text is shown meanwhile", async ({ page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/text-editor.js*", (route) => released.then(() => route.continue()));
  await page.goto("./");
  await expectVerdict(page, "polynomial", 2);
  await expect(page.getByRole("region", { name: "Text" })).toContainText("q1 -> q1 (-1, 1)");
  const filled = source(page).fill(TRIP);
  release();
  await filled;
  await expectText(page, TRIP);
});

test("the text can be edited even if the editor cannot be fetched", async ({ page, expectedErrors }) => {
  expectedErrors.push(/text-editor\.js/);
  await page.route("**/text-editor.js*", (route) => route.abort());
  await visit(page);
  expect(await textOf(page)).toMatch(/^title Quadratic/);
  await source(page).fill(TRIP);
  await expect(state(page, "road")).toBeVisible();
});
