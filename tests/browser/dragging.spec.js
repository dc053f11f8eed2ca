import { button } from "./support/graph.js";
import { expect, expectVerdict, settled, source, test, visit } from "./support/index.js";
import { shared } from "./support/keeping.js";
import { landmarks, picture, saved, swipe, viewOf } from "./support/plots.js";
import { boxOf } from "./support/screen.js";
import { expectText, textOf } from "./support/text.js";

const cone = (page) => page.getByTestId("cone");
const hint = (page) => page.getByTestId("cone-hint");
const map = (page) => page.locator("[data-marks]");
const exported = async (page) => (await saved(page, "cone", "SVG")).bytes.toString();

/** Turns counter values into a place on the page, while r is drawn to scale and has this first entry. */
async function graphPaper(page, first = 1) {
  const { origin, tip } = await landmarks(page);
  const unit = (tip.x - origin.x) / first;
  return (x, y) => ({ x: origin.x + x * unit, y: origin.y - y * unit });
}

/** The middle of the ring round the increment in hand. */
async function inHand(page) {
  const [, x, y] = /<circle cx="(\d+)" cy="(\d+)" r="104"/.exec(await exported(page));
  const box = await boxOf(cone(page));
  return { x: box.x + x / 8, y: box.y + y / 8 };
}

async function moveTo(page, { x, y }) {
  await page.mouse.move(x, y);
  await settled(page);
}

async function drag(page, from, ...stops) {
  await moveTo(page, from);
  await page.mouse.down();
  await settled(page);
  for (const stop of stops) await moveTo(page, stop);
}

test("a drag rewrites the model as it goes, under axes that hold still, and is one undo", async ({ page }) => {
  await visit(page);
  const [at, text, box] = [await graphPaper(page), await textOf(page), await boxOf(cone(page))];
  await drag(page, at(1, -1), at(2.2, -0.9));
  await expectVerdict(page, "non-terminating");
  await moveTo(page, at(0.8, -2.2));
  await expectText(page, /q2 -> q2 \(1, -2\)/);
  await expect(page.getByTestId("graph")).toContainText("(1, −2)");
  await expect(page.getByLabel("Vector r")).toHaveValue("(3, 2)");
  await expect(page.getByTestId("was")).toHaveText("was Θ(n²), class C");
  expect(await boxOf(cone(page))).toEqual(box);
  await page.mouse.up();
  expect(await exported(page)).toContain("cone before");
  await page.keyboard.press("Control+z");
  await expectText(page, text);
  await expect(button(page, "Undo")).toBeDisabled();
});

test("Escape cancels a drag, and the axes grow at the edge", async ({ page }) => {
  await visit(page);
  const [at, text] = [await graphPaper(page), await textOf(page)];
  await drag(page, at(1, -1), at(0.7, -2.9), at(0.7, -2));
  await expectText(page, /q2 -> q2 \(1, -3\)/);
  await page.keyboard.press("Escape");
  await moveTo(page, at(2, 2));
  await page.mouse.up();
  await expectText(page, text);
  await expect(page.getByTestId("was")).toHaveCount(0);
});

test("a longer cycle says which transition it will change, which is the selected one if it can be", async ({ page }) => {
  await visit(page);
  const at = await graphPaper(page);
  await moveTo(page, at(-1, 0));
  await expect(hint(page)).toHaveText("Drag to change q2 → q1");
  await drag(page, at(-1, 0), at(-2, 0));
  await page.mouse.up();
  await expectText(page, /q2 -> q1 \(-2, 0\)/);

  await visit(page, "#example=quadratic&vary=1");
  const wider = await graphPaper(page);
  await drag(page, wider(-1, 0), wider(-3, 1));
  await expectText(page, /q1 -> q2 \(-2, 1\)/);
});

test("the keys move the effect of a link, and the map is kept meanwhile", async ({ page }) => {
  await visit(page, "#example=quadratic&vary=4");
  await expect(map(page)).toHaveAttribute("data-marks", "225");
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message[0] === "map") console.error("the map was worked out again");
      post.call(this, message);
    };
  });
  for (const key of ["ArrowDown", "ArrowRight", "ArrowDown"]) await cone(page).press(key);
  await expectText(page, /q2 -> q2 \(2, -3\)/);
  await expectVerdict(page, "polynomial", 1);
  await cone(page).press("Escape");
  await expectVerdict(page, "polynomial", 2);
  await cone(page).press("Escape");
  await expect(map(page)).toHaveCount(0);
});

test("a mark is read out, makes its edit, and is in exports and links", async ({ page, newVisitor }) => {
  await visit(page, "#example=quadratic&vary=4");
  const at = await graphPaper(page);
  await moveTo(page, at(4, -2));
  await expect(hint(page)).toHaveText("At (4, −2): Non-terminating, class A");
  await page.mouse.click(at(3, -3).x, at(3, -3).y);
  await expectText(page, /q2 -> q2 \(3, -3\)/);
  for (const entry of ["Θ(n), C", "Θ(n²), C", "endless, B"]) expect(await exported(page)).toContain(entry);
  const other = await newVisitor();
  await other.goto(await shared(page));
  await expect(map(other)).toHaveCount(1);
});

test("the map and the old verdict are hidden with the verdict", async ({ page }) => {
  await visit(page, "#example=quadratic&vary=4&verdict=hidden");
  await cone(page).press("ArrowDown");
  await expectText(page, /\(1, -2\)/);
  expect((await exported(page)) + (await page.locator(".answer-side").textContent())).not.toMatch(/Θ|endless/);
  await button(page, "Show the verdict").click();
  await expect(map(page)).toHaveCount(1);
});

test("a student drags from class B into class C, and only then gets the map", async ({ page }) => {
  await visit(page, "#lesson=class-b&vary=2&r=1,1");
  await expect(map(page)).toHaveCount(0);
  const at = await graphPaper(page);
  await drag(page, at(-1, 2), at(-1, 1));
  await page.mouse.up();
  await expect(page.getByTestId("task")).toHaveAttribute("data-solved", "true");
  await expect(map(page)).toHaveCount(1);
});

test("a finger drags an increment, and taps a mark", async ({ newVisitor }) => {
  const page = await newVisitor({ viewport: { width: 390, height: 844 }, hasTouch: true });
  await visit(page);
  const at = await graphPaper(page);
  await swipe(page, [[at(1, -1), at(1, -2)]]);
  await expectText(page, /q2 -> q2 \(1, -2\)/);
  await expect(hint(page)).toHaveText("The verdict is now “Θ(n)”, and was “Θ(n²)”.");
  await settled(page);
  await page.touchscreen.tap(at(2, -1).x, at(2, -1).y);
  await expectText(page, /q2 -> q2 \(2, -1\)/);
});

test("in space the tip moves within the chosen plane", async ({ page }) => {
  await viewOf(page, "counters x y z\nq -> q (-1, -1, -1)");
  await cone(page).press("Enter");
  await page.getByLabel("Plane of the move").selectOption("Along x and z");
  const tip = await inHand(page);
  await drag(page, tip, { x: tip.x + 100, y: tip.y - 90 });
  await page.mouse.up();
  await expectText(page, /\([1-3], -1, [1-3]\)/);
  await cone(page).press("Shift+ArrowUp");
  await expectText(page, /\([1-3], -2, [1-3]\)/);
});

test("with many counters, the selected transition's own take the axes", async ({ page }) => {
  await visit(page, "#example=ackermann&vary=1");
  const text = await textOf(page);
  await expect(page.getByTestId("cone-facts")).toContainText("on the axes x, y, leaving out 3 counters");
  await cone(page).press("ArrowLeft");
  await expect(page.getByTestId("was")).toBeVisible();
  expect(await textOf(page)).not.toBe(text);
});

test("a program and a text with a mistake say why their picture cannot be edited", async ({ page }) => {
  await visit(page, "#example=nested-loops&vary=2");
  const text = await textOf(page);
  await expect(hint(page)).toContainText("The increments follow the program");
  const before = await picture(page, "cone");
  await cone(page).press("ArrowLeft");
  expect(await picture(page, "cone")).not.toBe(before);
  await expectText(page, text);

  await visit(page, "#example=quadratic&vary=4");
  await source(page).fill("counters x y\nq ->");
  await expect(hint(page)).toContainText("Mend the text");
});
