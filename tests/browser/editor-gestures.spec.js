import { button, clickOn, drag, drawn, enter, expectLines, fromMenu, graph, knob, label, menuItem, middle, overlaps, shifted, startWith, state } from "./support/graph.js";
import { expect, source, test, visit } from "./support/index.js";
import { boxOf } from "./support/screen.js";
import { expectText } from "./support/text.js";

const THREE = "counters x y\np -> q (1, 0)\nstate p at (0, 0)\nstate q at (200, 0)\nstate r at (100, 100)\n";

test.beforeEach(async ({ page }) => {
  await startWith(page, THREE);
  await expect(state(page, "r")).toBeVisible();
});

test("the cursor and a hint say what a drag will do before it starts", async ({ page }) => {
  for (const [place, cursor, hint] of [
    [await middle(state(page, "r")), "move", "Drag to move"],
    [await knob(page, state(page, "r"), "handle"), "crosshair", "Drag to draw a transition"],
    [await middle(label(page, 0)), "pointer", "Drag to bend"],
    [await knob(page, label(page, 0), "target"), "grab", "Drag this end"],
  ]) {
    await page.mouse.move(place.x, place.y);
    await expect(page.locator(".canvas-hint")).toContainText(hint);
    expect(await page.evaluate(({ x, y }) => getComputedStyle(document.elementFromPoint(x, y)).cursor, place)).toBe(cursor);
  }
});

test("a state dragged onto another is connected to it, even if it was clicked first", async ({ page }) => {
  await clickOn(page, state(page, "q"));
  await drag(page, await middle(state(page, "q")), await middle(state(page, "r")));
  await enter(page, "Effect", "y-1");
  await expectText(page, THREE.replace("(1, 0)\n", "(1, 0)\nq -> r (0, -1)\n"));
});

test("Escape gives up a drag, and takes back a new state and transition", async ({ page }) => {
  const free = shifted(await middle(state(page, "r")), 150, 0);
  const handle = await knob(page, state(page, "q"), "handle");
  await page.mouse.move(handle.x, handle.y);
  await page.mouse.down();
  await page.mouse.move(free.x, free.y, { steps: 3 });
  await expect(graph(page).locator(".sketch")).toHaveCount(1);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await expect(graph(page).locator(".sketch")).toHaveCount(0);
  await expectText(page, THREE);

  await drag(page, handle, free);
  await expect(state(page, "q1")).toBeVisible();
  await page.getByRole("textbox", { name: "Effect" }).press("Escape");
  await expectText(page, THREE);
});

test("either end of a transition is dragged to another state", async ({ page }) => {
  await drag(page, await knob(page, label(page, 0), "target"), await middle(state(page, "r")));
  await expectLines(page, "p -> r (1, 0)");
  await drag(page, await knob(page, label(page, 0), "source"), await middle(state(page, "q")));
  await expectLines(page, "q -> r (1, 0)");
  expect((await drawn(page)).states).toEqual(["p", "q", "r"]);
});

test("the context menu offers what suits the thing, by mouse and by keyboard", async ({ page }) => {
  await fromMenu(page, label(page, 0), "Change the target");
  await clickOn(page, state(page, "r"));
  await expectLines(page, "p -> r (1, 0)");

  const free = shifted(await middle(state(page, "p")), 0, 135);
  await page.mouse.click(free.x, free.y, { button: "right" });
  await expect(menuItem(page, "Delete")).toHaveCount(0);
  await menuItem(page, "Add a state").click();
  await enter(page, "State name", "idle");
  await expectLines(page, "state idle at (0, 100)");

  await page.keyboard.press(".");
  await page.keyboard.press("Shift+F10");
  await expect(menuItem(page, "Edit")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(graph(page)).toBeFocused();
  await page.keyboard.press("m");
  await expect(menuItem(page, "Edit")).toBeFocused();
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await expect(graph(page).locator(".label")).toHaveCount(0);
});

test("what is cut in one tab is pasted in another, and in the text", async ({ page, context }) => {
  await source(page).press("ControlOrMeta+a");
  await clickOn(page, state(page, "p"));
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+x");
  await expectText(page, "counters x y\n");

  const other = await context.newPage();
  await startWith(other, "counters z x\np -> p (-1, 0)\n");
  await graph(other).press("ControlOrMeta+v");
  await expectLines(other, "counters z x", "p -> p (-1, 0)", "q1 -> q (0, 1)");
  await expect(graph(other).locator(".state.selected")).toHaveCount(3);
  await button(other, "Undo").click();
  await expectText(other, "counters z x\np -> p (-1, 0)\n");

  await source(other).press("ControlOrMeta+a");
  await other.keyboard.press("ControlOrMeta+v");
  await expectLines(other, ...THREE.split("\n"));
});

for (const [why, lacks] of [["may not", "nothing"], ["cannot", "readText"]]) {
  test(`the menu copies and pastes, even where the clipboard ${why} be read`, async ({ page }) => {
    await page.evaluate((lacks) => delete Clipboard.prototype[lacks], lacks);
    await fromMenu(page, state(page, "r"), "Copy");
    const free = shifted(await middle(state(page, "p")), 0, 135);
    await page.mouse.click(free.x, free.y, { button: "right" });
    await menuItem(page, "Paste").click();
    await expectLines(page, "state q1 at (0, 100)");
  });
}

test("a start is made in the menu, its values are beside the counters, and guards are typed on labels", async ({ page }) => {
  await expect(page.locator("[data-start]")).toHaveCount(0);
  await fromMenu(page, state(page, "p"), "Start here");
  await expect(page.locator("[data-start]")).toHaveAttribute("data-start", "p");
  await button(page, "y = n").click();
  await menuItem(page, "Change the start value").click();
  await enter(page, "Start value", "2");
  await expect(button(page, "y = 2")).toBeVisible();
  await clickOn(page, label(page, 0), { clickCount: 2 });
  await enter(page, "Effect", "x-1 if y >= 2");
  await expect(label(page, 0)).toContainText("if y ≥ 2");
  await expectLines(page, "start p x=n y=2", "p -> q (-1, 0) if y >= 2");
  await fromMenu(page, state(page, "p"), "Remove the start");
  await expect(button(page, "y")).toBeVisible();
});

test("a transition that never fires from the start is dotted, and has a 0", async ({ page }) => {
  await source(page).fill("counters x y\nstart p x=n\np -> p x-1\np -> q y-1");
  await expect(graph(page).locator(".degree")).toHaveText(["n", "0"]);
  await expect(graph(page).locator('[data-arrow="0"] .shaft')).toHaveCSS("stroke-dasharray", "none");
  await expect(graph(page).locator('[data-arrow="1"] .shaft')).not.toHaveCSS("stroke-dasharray", "none");
});

test("a net's loops are a list, or a table once that is long, under a whole title", async ({ page }) => {
  const title = "Pipeline of producers and consumers with a shared, bounded buffer";
  const places = Array.from({ length: 20 }, (_, i) => `place_${i}`);
  const net = (size) => [`title ${title}`, `counters ${places.join(" ")}`, ...places.slice(1, size + 1).map((place, i) => `q -> q place_${i}-1 ${place}+1 label=t${i}`)].join("\n");
  await page.setViewportSize({ width: 1366, height: 768 });
  await visit(page);
  await source(page).fill(net(9));
  await expect(label(page, 8)).toContainText(/^t8:\splace_8−1\splace_9\+1/);
  await expect(graph(page).locator(".arrow")).toHaveCount(1);
  expect(await overlaps(page)).toEqual([]);
  expect((await boxOf(label(page, 8).locator(".effect"))).height).toBeGreaterThan(14);
  expect(await button(page, title).locator("span").evaluate((span) => span.scrollHeight <= span.clientHeight + 1 && span.scrollWidth <= span.clientWidth)).toBe(true);
  await source(page).fill(net(19));
  await expect(page.getByTestId("transition-table").getByRole("rowheader")).toHaveCount(19);
});

