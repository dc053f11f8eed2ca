import { drawn, enter, expectLines, graph, middle, startWith, state } from "./support/graph.js";
import { expect, expectVerdict, test, visit } from "./support/index.js";

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function tabTo(page, locator) {
  await expect(async () => {
    await page.keyboard.press("Tab");
    await expect(locator).toBeFocused({ timeout: 1 });
  }).toPass({ intervals: [0] });
}

test("the quadratic example is built by keyboard alone", async ({ page }) => {
  await visit(page);
  await tabTo(page, graph(page));
  await press(page, "ControlOrMeta+a", "Delete", "n", "Enter", "l");
  await enter(page, "Effect", "x-1 y+1");
  await press(page, "t", "n");
  await enter(page, "Effect", "(0, 0)");
  await press(page, "l");
  await enter(page, "Effect", "(1, -1)");
  await press(page, "t", "ArrowLeft", "Enter");
  await enter(page, "Effect", "x-1");
  await expectLines(page, "q1 -> q1 (-1, 1)", "q1 -> q2 (0, 0)", "q2 -> q2 (1, -1)", "q2 -> q1 (-1, 0)");
  await expectVerdict(page, "polynomial", 2);
});

test("keys move, bend, rename, duplicate and undo, and say what is at hand", async ({ page }) => {
  await startWith(page, "counters x\np -> q (1)\nstate p at (0, 0)\nstate q at (200, 0)\n");
  await graph(page).focus();
  await press(page, "ArrowRight", "Shift+ArrowLeft");
  await expectLines(page, "state p at (-10, 0)");
  await press(page, "ControlOrMeta+z");
  await expectLines(page, "state p at (0, 0)");
  await press(page, "ControlOrMeta+Shift+z", "ArrowRight", "Shift+ArrowUp");
  await expectLines(page, "state p at (-10, 0)", "p -> q (1) bend=10");
  await expect(graph(page).locator("[aria-live]")).toContainText("p to q, (1)");
  await press(page, ",", "F2");
  await enter(page, "State name", "end");
  await press(page, "Space", ",", "Space", "d", "c");
  expect((await drawn(page)).transitions).toEqual(["p to end, (1, 0)", "q1 to q2, (1, 0)"]);
});

test("keys pan, zoom and fit", async ({ page }) => {
  await visit(page);
  await expectVerdict(page, "polynomial", 2);
  await graph(page).focus();
  const x = async () => (await middle(state(page, "q1"))).x;
  const start = await x();
  await press(page, "+");
  expect(await x()).toBeLessThan(start);
  await press(page, "f");
  expect(await x()).toBe(start);
  await press(page, "Alt+ArrowLeft");
  expect(await x()).toBeCloseTo(start + 60, 0);
});

test("the question mark opens the help sheet, and the focus comes back", async ({ page }) => {
  await visit(page);
  await graph(page).focus();
  await press(page, "?");
  await expect(page.getByRole("dialog", { name: "Editing" })).toContainText("Add a transition");
  await press(page, "Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(graph(page)).toBeFocused();
});

test("menus and tabs follow the arrow keys", async ({ page }) => {
  await visit(page);
  await page.getByRole("button", { name: "x", exact: true }).focus();
  await press(page, "Enter", "ArrowDown", "Enter");
  await expectLines(page, "counters y x");
  await page.getByRole("tab", { name: "Geometry" }).focus();
  await press(page, "ArrowLeft");
  await expect(page.getByRole("tab").last()).toHaveAttribute("aria-selected", "true");
});
