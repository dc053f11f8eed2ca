import { button, enter, expectLines, graph, label, menuItem, middle, shifted, startWith, state } from "./support/graph.js";
import { expect, expectVerdict, settled, source, stopTheClock, test, visit } from "./support/index.js";
import { swipe } from "./support/plots.js";
import { boxOf, sweep } from "./support/screen.js";

test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

const PAIR = "counters x y\nstate p at (0, 0)\nstate q at (160, 0)\n";

async function tap(page, locator) {
  const { x, y } = await middle(locator);
  await page.touchscreen.tap(x, y);
}

/** The browser takes the keyboard's room from the page, and scrolls to the field. */
async function raiseKeyboard(page) {
  await page.setViewportSize({ width: 390, height: 420 });
  await page.evaluate(() => document.activeElement.scrollIntoViewIfNeeded());
  await settled(page);
}

async function isUncovered(locator) {
  const { x, y, height } = await boxOf(locator);
  return locator.evaluate((element, [x, y]) => element.contains(document.elementFromPoint(x, y)), [x + 20, y + height / 2]);
}

test("a double tap adds a state, and a swipe from it a transition", async ({ page }) => {
  await stopTheClock(page);
  await startWith(page, PAIR);
  const spot = shifted(await middle(state(page, "p")), 60, -90);
  await page.touchscreen.tap(spot.x, spot.y);
  await page.touchscreen.tap(spot.x, spot.y);
  await swipe(page, [[await middle(state(page, "q1")), await middle(state(page, "q"))]]);
  await enter(page, "Effect", "x-1");
  await expectLines(page, "q1 -> q (-1, 0)");
  await expect(graph(page).locator(".state")).toHaveCount(3);
});

test("a state moves under a finger, and once it is tapped its buttons connect and delete", async ({ page }) => {
  await startWith(page, PAIR);
  const p = await middle(state(page, "p"));
  await swipe(page, [[p, shifted(p, 0, -54)]]);
  await expectLines(page, "state p at (0, -40)");
  await tap(page, state(page, "p"));
  await button(page, "Connect").tap();
  await tap(page, state(page, "q"));
  await enter(page, "Effect", "(2, 3)");
  await expectLines(page, "p -> q (2, 3)");
  await tap(page, label(page, 0));
  await button(page, "Select several").tap();
  await tap(page, state(page, "q"));
  await expect(graph(page).locator(".label.selected, .state.selected")).toHaveCount(2);
  await button(page, "Delete").tap();
  await expect(graph(page).locator(".state, .label")).toHaveText(["p"]);
});

test("a tapped state shows its handle, and a tapped arrow its ends", async ({ page }) => {
  await startWith(page, PAIR);
  const scrolled = await page.evaluate(() => scrollY);
  const knob = (kind) => middle(graph(page).locator(`[data-knob=${kind}]`));
  await tap(page, state(page, "p"));
  await swipe(page, [[await knob("handle"), await middle(state(page, "q"))]]);
  await enter(page, "Effect", "x-1");
  await tap(page, label(page, 0));
  await swipe(page, [[await knob("source"), await middle(state(page, "q"))]]);
  await expectLines(page, "q -> q (-1, 0)");
  expect(await page.evaluate(() => scrollY)).toBe(scrolled);
});

test("a long press opens the menu, within the screen", async ({ page }) => {
  await startWith(page, PAIR);
  const session = await page.context().newCDPSession(page);
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [await middle(state(page, "q"))] });
  await expect(page.getByRole("menu")).toBeInViewport({ ratio: 1 });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await menuItem(page, "Delete").tap();
  await expect(graph(page).locator(".state")).toHaveText(["p"]);
});

sweep(["#example=ackermann", "#example=multiplication", "#lesson=higher-degrees"], (which, fragments) => {
  test(`the effects of ${which} can be read`, async ({ page }) => {
    for (const fragment of fragments) {
      await visit(page, fragment);
      const size = await page.getByTestId("graph").locator(".effect tspan").first().evaluate((span) => span.getAttribute("font-size") * span.getScreenCTM().a);
      expect.soft(size, fragment).toBeGreaterThan(11);
    }
  });
});

test("in what a keyboard leaves of the screen, a form stays in sight as it is typed into", async ({ page }) => {
  await startWith(page, PAIR);
  await tap(page, state(page, "q"));
  await button(page, "Loop").tap();
  await raiseKeyboard(page);
  await enter(page, "Effect", "(1, 2, 3)");
  await expect(page.locator(".prompt .mistake")).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("x-1");
  await expect(page.locator(".prompt")).toBeInViewport({ ratio: 1 });
  await button(page, "Apply").tap();
  await expectLines(page, "q -> q (-1, 0)");
});

test("in what a keyboard leaves of the screen, the text's cursor, suggestions, mistake and verdict are in sight", async ({ page }) => {
  await visit(page);
  await source(page).locator(".cm-line").nth(3).tap();
  await raiseKeyboard(page);
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("\n\n\nq2 -> far\nfar -> fa");
  const [last, headline] = [source(page).locator(".cm-line").last(), page.getByTestId("verdict").getByRole("heading")];
  await expect(page.getByRole("option", { name: "far" })).toBeInViewport({ ratio: 1 });
  await page.keyboard.type("r (0, ");
  await expect(page.getByTestId("diagnostics").getByRole("button")).toBeInViewport();
  expect(await isUncovered(last)).toBe(true);
  await page.keyboard.type("1)");
  await expectVerdict(page, "non-terminating");
  for (const part of [last, headline]) expect(await isUncovered(part)).toBe(true);
});

test("a pinch zooms", async ({ page }) => {
  await startWith(page, PAIR);
  const width = async () => (await boxOf(state(page, "p"))).width;
  const [before, center] = [await width(), await middle(graph(page))];
  await swipe(page, [[shifted(center, -30, 60), shifted(center, -60, 60)], [shifted(center, 30, 60), shifted(center, 60, 60)]]);
  expect((await width()) / before).toBeCloseTo(2, 1);
});

test("a phone shows the graph and the verdict at once, and no view scrolls sideways", async ({ page }) => {
  await visit(page);
  await expectVerdict(page, "polynomial", 2);
  await expect(graph(page)).toBeInViewport({ ratio: 1 });
  await expect(page.getByTestId("verdict")).toBeInViewport();
  for (const tab of await page.getByRole("tab").all()) {
    await tab.tap();
    await expect(tab).toHaveAttribute("aria-selected", "true");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  }
});
