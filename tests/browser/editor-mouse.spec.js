import { button, clickOn, drag, drawn, enter, expectLines, fromMenu, graph, knob, label, middle, overlaps, shifted, startWith, state } from "./support/graph.js";
import { expect, expectVerdict, test, visit } from "./support/index.js";
import { boxOf } from "./support/screen.js";
import { expectText } from "./support/text.js";

const PAIR = `# A comment that stays
counters x y
p -> q (1, 0)   # and another
state p at (0, 0)
state q at (200, 0)
`;

const distance = async (page) => (await middle(state(page, "q"))).x - (await middle(state(page, "p"))).x;

test("a drag from a state's handle to a free spot ends in a new state, and its effect is typed by name", async ({ page }) => {
  await startWith(page, PAIR);
  const q = await middle(state(page, "q"));
  await drag(page, await knob(page, state(page, "q"), "handle"), shifted(q, 0, 135));
  await enter(page, "Effect", "x-1 y+1");
  await expectLines(page, "q -> q1 (-1, 1)", "state q1 at (200, 100)", "p -> q (1, 0)   # and another");
  await expect(label(page, 1)).toContainText("(−1, 1)");
});

test("a wrong effect says why and stays open, and Escape leaves the model alone", async ({ page }) => {
  await startWith(page, PAIR);
  await clickOn(page, label(page, 0), { clickCount: 2 });
  await enter(page, "Effect", "(1, 2, 3)");
  await expect(page.locator(".prompt")).toContainText(/3 .* 2 counters/);
  await page.keyboard.press("Escape");
  await expect(page.locator(".prompt")).toHaveCount(0);
  await expectText(page, PAIR);
});

test("a double-click adds a state, and what is typed next is its name", async ({ page }) => {
  await startWith(page, PAIR);
  const free = shifted(await middle(state(page, "p")), 0, 135);
  await page.mouse.dblclick(free.x, free.y);
  await page.keyboard.type("idle\n");
  await expectText(page, `${PAIR}state idle at (0, 100)\n`);
});

test("clicking away from a new transition's wrong effect takes the transition back", async ({ page }) => {
  await startWith(page, PAIR);
  await drag(page, await middle(state(page, "q")), await middle(state(page, "p")));
  await page.keyboard.type("(1, 2, 3)");
  await graph(page).click({ position: { x: 20, y: 20 } });
  await expect(page.getByTestId("notices")).toContainText(/“\(1, 2, 3\)” was not applied.*2 counters/);
  await expectText(page, PAIR);
});

test("clicking away from an entry applies it, with its label", async ({ page }) => {
  await startWith(page, PAIR);
  await clickOn(page, label(page, 0), { clickCount: 2 });
  await page.getByRole("textbox", { name: "Effect" }).fill("y-7");
  await page.getByRole("textbox", { name: "Label" }).fill("go");
  await graph(page).click({ position: { x: 20, y: 20 } });
  await expectLines(page, /^p -> q \(0, -7\) label=go +# and another$/);
});

test("a state moves by its outline, and the drag is one step and no new analysis", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.analyses = 0;
    Worker.prototype.postMessage = function (message) {
      if (message[0] === "analyze") window.analyses++;
      post.call(this, message);
    };
  });
  await startWith(page, PAIR);
  await expectVerdict(page, "polynomial", 0);
  const before = await page.evaluate(() => window.analyses);
  const box = await boxOf(state(page, "p").locator(".outline"));
  const rim = { x: box.x, y: box.y + box.height / 2 };
  await drag(page, rim, shifted(rim, 0, 20), shifted(rim, 0, 54));
  await expectLines(page, "state p at (0, 40)");
  await button(page, "Undo").click();
  await expectText(page, PAIR);
  expect(await page.evaluate(() => window.analyses)).toBe(before);
});

test("edges bend and loops turn", async ({ page }) => {
  await startWith(page, `${PAIR}q -> q (0, -1) bend=90\n`);
  await drag(page, await middle(label(page, 1)), shifted(await middle(state(page, "q")), 110, 0));
  await expectLines(page, "q -> q (0, -1) bend=0");
  const apart = await distance(page);
  const onEdge = shifted(await middle(state(page, "p")), apart / 3, 0);
  await drag(page, onEdge, shifted(onEdge, 0, -apart / 5));
  await expectLines(page, /^p -> q \(1, 0\) bend=(39|40|41)/);
  await fromMenu(page, label(page, 0), "Unbend");
  await expectLines(page, "p -> q (1, 0)   # and another");
});

test("several things are selected, moved, duplicated and deleted together", async ({ page }) => {
  await startWith(page, PAIR);
  const [p, q] = [await middle(state(page, "p")), await middle(state(page, "q"))];
  await page.keyboard.down("Shift");
  await drag(page, shifted(p, -70, -90), shifted(q, 70, 60));
  await page.keyboard.up("Shift");
  await drag(page, p, shifted(p, 27, 27));
  await expectLines(page, "state p at (20, 20)", "state q at (220, 20)");

  await button(page, "More").click();
  await page.getByRole("menuitem", { name: "Duplicate" }).click();
  await expectLines(page, "q1 -> q2 (1, 0)");
  await page.keyboard.press("Backspace");
  expect(await drawn(page)).toEqual({ states: ["p", "q"], transitions: ["p to q, (1, 0)"] });

  await clickOn(page, state(page, "p"));
  await page.keyboard.down("Shift");
  await clickOn(page, state(page, "q"));
  await page.keyboard.up("Shift");
  await page.keyboard.press("Delete");
  expect(await drawn(page)).toEqual({ states: [], transitions: [] });
  await expectLines(page, "# A comment that stays");
});

test("states are renamed to any text, but not to a name that is taken", async ({ page }) => {
  await startWith(page, PAIR);
  await clickOn(page, state(page, "p"), { clickCount: 2 });
  await enter(page, "State name", "q");
  await expect(page.locator(".prompt")).toContainText("another state is called “q”");
  await page.keyboard.press("ControlOrMeta+a");
  await enter(page, "State name", '<b>"žluť"');
  await expect(state(page, '<b>"žluť"')).toHaveText('<b>"žluť"');
});

test("counters are added, renamed, moved and deleted, and the title changed", async ({ page }) => {
  await startWith(page, PAIR);
  const choose = async (counter, command) => {
    await button(page, counter).click();
    await page.getByRole("menuitem", { name: command }).click();
  };
  await button(page, "Add a counter").click();
  await choose("x", "Rename");
  await enter(page, "Counter name", "fuel");
  await choose("fuel", "Move right");
  await expectLines(page, "counters y fuel z", /^p -> q \(0, 1, 0\)/);
  await choose("y", "Delete");
  await button(page, "Untitled").click();
  await enter(page, "Title", "A trip");
  await expectLines(page, "title A trip", "counters fuel z", /^p -> q \(1, 0\)/);
  await expect(page).toHaveTitle(/^A trip/);
});

test("the view pans, zooms about the pointer and fits", async ({ page }) => {
  await startWith(page, PAIR);
  const [p, apart] = [await middle(state(page, "p")), await distance(page)];
  await drag(page, shifted(p, 0, 120), shifted(p, 60, 150));
  expect((await middle(state(page, "p"))).x).toBeCloseTo(p.x + 60, 0);
  await page.mouse.move(p.x + 60, p.y + 30);
  await page.mouse.wheel(0, -120);
  expect(await distance(page)).toBeGreaterThan(apart * 1.1);
  expect(Math.abs((await middle(state(page, "p"))).x - p.x - 60)).toBeLessThan(1);
  await button(page, "Fit to view").click();
  expect(await middle(state(page, "p"))).toEqual(p);
  await expectText(page, PAIR);
});

test("parallel edges and several loops have labels that are apart and can each be selected", async ({ page }) => {
  const links = ["p -> q", "p -> q", "q -> p", "q -> p", "p -> p", "p -> p", "p -> p"];
  await startWith(page, `counters x y\n${links.map((link, i) => `${link} (-1, ${i})`).join("\n")}`);
  await expectVerdict(page, "polynomial", 1);
  expect(await overlaps(page)).toEqual([]);
  for (const i of links.keys()) {
    await clickOn(page, label(page, i));
    await expect(graph(page).locator(".label.selected")).toHaveAttribute("data-transition", String(i));
  }
});

test("many counters switch the labels to the named form", async ({ page }) => {
  await startWith(page, "counters a b c d e\np -> p (0, -1, 0, 0, 2)");
  await expect(label(page, 0)).toContainText(/^b−1\se\+2/);
});

test("a heap of states is drawn apart, and arranged on request", async ({ page }) => {
  await startWith(page, "a -> b\nb -> c\nc -> a\nstate a at (0, 0)\nstate b at (9, 9)\nstate c at (0, 9)");
  await expect(graph(page).locator(".state")).toHaveCount(3);
  const places = await Promise.all(["a", "b", "c"].map((name) => middle(state(page, name))));
  const { width } = await boxOf(state(page, "a").locator(".outline"));
  for (const [i, a] of places.entries()) {
    for (const b of places.slice(0, i)) expect(Math.hypot(a.x - b.x, a.y - b.y)).toBeGreaterThan(width);
  }
  await button(page, "Arrange automatically").click();
  await expectText(page, /^(?![^]*\(9, 9\))/);
  expect(await overlaps(page)).toEqual([]);
});

test("each transition shows its degree, and only while it is true", async ({ page }) => {
  await visit(page);
  await expect(graph(page).locator(".degree")).toHaveText(["n", "n²", "n", "n²"]);
  await clickOn(page, label(page, 2), { clickCount: 2 });
  await enter(page, "Effect", "(0, 0)");
  await expectVerdict(page, "non-terminating");
  await expect(graph(page).locator(".degree")).toHaveCount(0);
});
