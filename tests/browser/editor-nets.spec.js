import { expectAccessible } from "./support/axe.js";
import { button, enter, expectLines, menuItem } from "./support/graph.js";
import { expect, source, test, visit } from "./support/index.js";
import { LAPTOP, PHONE, boxOf } from "./support/screen.js";
import { expectText } from "./support/text.js";

function net(size) {
  const places = Array.from({ length: size }, (_, i) => `place_${i}`);
  const moves = places.slice(1, 16).map((place, i) => `net -> net place_${i}-1 ${place}+1 label=t${i}\n`);
  return `counters ${places.join(" ")}\nstart net place_0=1\n${moves.join("")}`;
}

async function open(page, text) {
  await visit(page, "#view=proof");
  await source(page).fill(text);
  await page.getByTestId("editor").scrollIntoViewIfNeeded();
}

const row = (page, name) => page.getByRole("row").filter({ has: button(page, name) });
const counters = (page) => page.getByRole("group", { name: "Counters" });

test("a double-click on a row's bin deletes one transition", async ({ page }) => {
  await open(page, net(16));
  await row(page, "t2").getByRole("button", { name: "Delete" }).dblclick({ delay: 50 });
  await expectText(page, net(16).replace(/.*t2\n/, ""));
});

for (const viewport of [LAPTOP, PHONE]) {
  test.describe(`at a width of ${viewport.width}`, () => {
    test.use({ viewport });

    test("a table's row is edited under itself, in a wide field, and a transition is added", async ({ page }) => {
      await open(page, net(16));
      await row(page, "t12").getByRole("button", { name: "Edit" }).click();
      const field = page.getByRole("textbox", { name: "Effect" });
      const [line, typed, pane] = [await boxOf(row(page, "t12")), await boxOf(field), await boxOf(page.getByTestId("editor"))];
      expect(Math.abs(typed.y - line.y - line.height)).toBeLessThan(20);
      expect(typed.width).toBeGreaterThan(0.75 * pane.width);
      await expect(button(page, "Apply")).toBeInViewport({ ratio: 1 });
      await enter(page, "Effect", "place_3-2");
      await expectLines(page, "net -> net place_3-2 label=t12");

      await button(page, "Add a transition").click();
      await expect(field).toBeFocused();
      await page.keyboard.type("place_15-1 place_0+1");
      await page.keyboard.press("Tab");
      await enter(page, "Label", "back");
      await expectLines(page, "net -> net place_0+1 place_15-1 label=back");
      await expect(row(page, "back")).toBeInViewport();
    });

    test("every place of the start can be seen and changed", async ({ page }) => {
      await open(page, net(16));
      await page.getByRole("button", { name: /^and 1\d more$/ }).click();
      await expect(counters(page).getByRole("button", { name: /^place_\d+ = / })).toHaveCount(16);
      await expectAccessible(page, "all counters", ".pane-graph");
      await button(page, "place_15 = 0").click();
      await menuItem(page, "Change the start value").click();
      await enter(page, "Start value", "n");
      await expectLines(page, "start net place_0=1 place_15=n");
      await button(page, "Show fewer").click();
      await expect(button(page, "place_14 = 0")).toHaveCount(0);
    });
  });
}

test("among hundreds of places, one is found by name", async ({ page }) => {
  await open(page, net(300));
  await page.getByRole("button", { name: /^and \d+ more$/ }).click();
  await expect(counters(page)).toContainText("and 240 more");
  await page.getByRole("searchbox", { name: "Search the counters" }).fill("_299");
  await expect(counters(page).getByRole("button", { name: /^place/ })).toHaveText(["place_299 = 0"]);
});
