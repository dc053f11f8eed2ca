import { expect, settled, source, test, visit } from "./support/index.js";
import { shared } from "./support/keeping.js";
import { INK, landmarks, painted, picture, plot, swipe, viewOf } from "./support/plots.js";

const facts = (page) => page.getByTestId("cone-facts");
const vector = (page) => page.getByLabel("Vector r");
const judgement = (page) => page.getByTestId("judgement");
const loops = (counters, ...effects) =>
  [`counters ${counters}`, ...effects.map((effect) => `q -> q (${effect})`)].join("\n");

/** Turns counter values into a place on the page, while r is (1, 1) and drawn to scale. */
async function graphPaper(page) {
  await expect(vector(page)).toHaveValue("(1, 1)");
  const { origin, tip } = await landmarks(page);
  const unit = tip.x - origin.x;
  return (x, y) => ({ x: origin.x + x * unit, y: origin.y - y * unit });
}

test("the quadratic example's picture is in view, with each thing in its place", async ({ page }) => {
  await visit(page);
  await expect(facts(page)).toHaveText("Class C: 5 increments span a half-plane; the normals form a ray.");
  await expect(plot(page, "cone")).toBeInViewport({ ratio: 1 });
  await expect(judgement(page)).toBeInViewport();
  const at = await graphPaper(page);
  const count = (ink, x, y) => painted(page, "cone", INK[ink], at(x, y));
  expect(await count("cone", -1.5, -0.5)).toBe(144);
  expect(await count("cone", 1.5, -0.5)).toBe(0);
  expect(await count("increment", -1, 1)).toBeGreaterThan(15);
  expect(await count("normal", 0.5, 0.5)).toBeGreaterThan(15);
  expect(await count("normal", 2.3, 2.3)).toBeGreaterThan(15);
  expect(await count("violation", -1, 1)).toBe(0);
  expect(await painted(page, "cone", INK.hyperplane)).toBeGreaterThan(30);
});

test("every shape of cone is named and painted", async ({ page }) => {
  const shapes = [
    ["a point", "x y", "0, 0"],
    ["a ray", "x y", "-1, 1"],
    ["a line", "x y", "-1, 1", "1, -1"],
    ["a wedge", "x y", "-1, 0", "0, -1"],
    ["a half-plane", "x y", "-1, 0", "1, 0", "0, -1"],
    ["the whole plane", "x y", "-1, 0", "1, 1", "0, -1"],
  ];
  const areas = [];
  await visit(page);
  for (const [shape, ...model] of shapes) {
    await source(page).fill(loops(...model));
    await expect(facts(page)).toContainText(new RegExp(`spans? ${shape};`));
    areas.push(await painted(page, "cone", INK.cone));
  }
  expect(areas).toEqual(areas.toSorted((a, b) => a - b));

  for (const [shape, ...model] of [
    ["the whole line", "x", "-1", "2"],
    ["a flat wedge", "x y z", "1, -1, 0", "0, 1, -2"],
    ["a plane", "x y z", "1, 0, 0", "0, 1, 0", "-1, -1, 0"],
    ["a pyramid with 3 faces", "x y z", "-1, 0, 0", "0, -1, 0", "0, 0, -1"],
    ["a solid wedge", "x y z", "-1, 0, 0", "1, 0, 0", "0, -1, 0", "0, 0, -1"],
    ["a half-space", "x y z", "1, 0, 0", "0, 1, 0", "-1, -1, 0", "0, 0, -1"],
    ["all of space", "x y z", "1, 0, 0", "0, 1, 0", "0, 0, 1", "-1, -1, -1"],
  ]) {
    await source(page).fill(loops(...model));
    await expect(facts(page)).toContainText(`span ${shape};`);
    expect(await painted(page, "cone", shape === "the whole line" ? INK.cone : INK.coneEdge), shape).toBeGreaterThan(200);
  }
});

test("a model with nothing to draw says why", async ({ page }) => {
  await viewOf(page, "counters x\np -> q (1)");
  await expect(page.getByRole("tabpanel")).toContainText("There is no cycle");
  await source(page).fill("q -> q");
  await expect(page.getByRole("tabpanel")).toContainText("There are no counters");
});

test("a typed vector is judged exactly, with the reason", async ({ page }) => {
  await viewOf(page, loops("x y z", "-1, 1, 0", "1, -2, 0"));
  for (const [typed, kind, reason] of [
    ["0 0 0", "zero", "zero vector"],
    ["(1, 1.000000000000000000001, 1)", "violated", "r·v = 1 is above 0"],
    ["3, 2, −1", "negative", "negative on z"],
    ["x=3 y=2", "singular", "no weight to z"],
    ["1 1 1", "positive", "(−1, 1, 0) is neutral"],
    ["1 2/3 1", "good", "every cycle lowers"],
    ["1 two 3", "mistake", "“two” is not a number"],
  ]) {
    await vector(page).fill(typed);
    await expect(judgement(page)).toHaveAttribute("data-judgement", kind);
    await expect(judgement(page)).toContainText(reason);
    await expect(vector(page)).toHaveValue(typed);
  }
  await page.getByRole("button", { name: "Back to the chosen normal" }).click();
  await expect(judgement(page)).toHaveAttribute("data-judgement", "good");
});

test("dragging r, or turning it by key, marks the increments that violate it", async ({ page }) => {
  await visit(page);
  const at = await graphPaper(page);
  await page.mouse.move(at(1, 1).x, at(1, 1).y);
  await page.mouse.down();
  await page.mouse.move(at(1, 2.03).x, at(1, 2.03).y, { steps: 4 });
  await page.mouse.up();
  await expect(vector(page)).toHaveValue("(1, 2)");
  await expect(judgement(page)).toContainText("Not a normal. The cycle q1 → q1 has the effect");
  await expect(page.locator("[data-sign=violating] th")).toHaveText(["(−1, 1)", "(−2, 2)"]);
  expect(await painted(page, "cone", INK.violation, at(-1, 1))).toBeGreaterThan(15);

  await plot(page, "cone").press("ArrowRight");
  await expect(vector(page)).toHaveValue("(2, 3)");
  await plot(page, "cone").press("ArrowRight");
  await expect(judgement(page)).toHaveAttribute("data-judgement", "good");
});

test("a finger drags r", async ({ newVisitor }) => {
  const page = await newVisitor({ viewport: { width: 390, height: 844 }, hasTouch: true });
  await visit(page);
  const at = await graphPaper(page);
  await swipe(page, [[at(1, 1), at(2, -1)]]);
  await expect(vector(page)).toHaveValue("(2, −1)");
});

test("an increment and its cycle light each other", async ({ page }) => {
  await visit(page);
  const at = await graphPaper(page);
  const lit = () => settled(page).then(() => page.locator("[data-arrow].lit").evaluateAll((all) => all.map((g) => g.dataset.arrow)));
  await page.mouse.move(at(-1, 0).x, at(-1, 0).y);
  expect(await lit()).toEqual(["0", "2"]);
  await page.getByTestId("graph").hover({ position: { x: 5, y: 5 } });
  expect(await lit()).toEqual([]);
  await page.getByRole("button", { name: "(2, −2)" }).focus();
  expect(await lit()).toEqual(["3"]);

  await page.getByTestId("graph").locator('[data-transition="1"]').click();
  await expect(page.locator(".increments .lit th")).toHaveText("(−1, 1)");
  expect(await painted(page, "cone", INK.lit)).toBeGreaterThan(80);
});

test("the chooser and the graph's selection pick the component", async ({ page }) => {
  await visit(page);
  await page.getByLabel("Component").selectOption({ index: 2 });
  await expect(page.locator(".increments tbody th")).toHaveText(["(1, −1)"]);
  await expect(page.locator("[data-arrow].faded")).toHaveCount(3);

  await visit(page, "#example=linear");
  await expect(facts(page)).toContainText("1 increment spans a ray; the normals form a half-plane");
  await page.locator('[data-state="q2"]').click();
  await expect(facts(page)).toContainText("2 increments span a wedge");
});

test("the 3D view orbits, zooms, looks along the plane and resets", async ({ page }) => {
  await visit(page, "#example=nested-3");
  await expect(facts(page)).toContainText("half-space");
  const { origin, tip } = await landmarks(page);
  const home = await picture(page, "cone");
  const beside = { x: 2 * origin.x - tip.x, y: origin.y + 150 };
  const changes = async (act) => {
    await act();
    expect(await picture(page, "cone")).not.toBe(home);
    await page.getByRole("button", { name: "Reset the view" }).click();
    expect(await picture(page, "cone")).toBe(home);
  };
  const drag = async (from, to) => {
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 3 });
    await page.mouse.up();
  };
  await changes(() => drag(beside, { ...beside, x: beside.x + 40 }));
  await changes(() => plot(page, "cone").press("ArrowUp"));
  await changes(() => plot(page, "cone").hover({ position: { x: 9, y: 9 } }).then(() => page.mouse.wheel(0, -300)));
  const pinch = [-1, 1].map((side) => [20, 70].map((gap) => ({ ...beside, x: beside.x + side * gap })));
  await changes(() => swipe(page, pinch));

  const disc = await painted(page, "cone", INK.hyperplane);
  await page.getByRole("button", { name: "Look along the plane" }).click();
  expect(await painted(page, "cone", INK.hyperplane)).toBeLessThan(disc / 3);

  const edgeOn = await landmarks(page);
  await drag(edgeOn.tip, { x: edgeOn.origin.x, y: edgeOn.origin.y + 90 });
  await expect(judgement(page)).toHaveAttribute("data-judgement", "violated");
});

test("the camera holds still across an edit that would have chosen another", async ({ page, newVisitor }) => {
  const [first, second] = [loops("x y z", "1, 0, 0", "0, 1, 0", "-1, -1, -1"), loops("x y z", "-1, 0, 0", "0, -1, 1", "1, 1, -2")];
  await visit(page, "#example=exponential");
  await expect(facts(page)).toContainText("pyramid");
  const cameras = [];
  for (const model of [first, second]) {
    await source(page).fill(model);
    cameras.push(/eye=[^&]+/.exec(await shared(page))[0]);
  }
  expect(cameras[1]).toBe(cameras[0]);
  const fresh = await newVisitor();
  await fresh.goto((await shared(page)).replace(/&eye=[^&]+/, ""));
  expect(await picture(fresh, "cone")).not.toBe(await picture(page, "cone"));
});

test("the four classes stand side by side, and the model's own is marked", async ({ page }) => {
  await visit(page, "#example=squaring-1");
  await page.getByTestId("verdict").getByRole("button", { name: "Class D" }).click();
  await expect(page.locator(".class-panel.own h3")).toHaveText([/Class C/, /Class D/]);
  for (const name of ["a", "b", "c", "d"]) {
    await expect(plot(page, `class-${name}`)).toBeInViewport({ ratio: 1 });
    expect((await painted(page, `class-${name}`, INK.gain)) > 100, name).toBe(name !== "c");
  }
});

test("a projection says so, and draws a hyperplane only where it is true", async ({ page }) => {
  await viewOf(page, loops("a b c d", "-1, 1, 0, 0", "0, -1, 1, 0", "0, 0, -1, 1", "0, 0, 0, -1"));
  await expect(facts(page)).toContainText("on the axes a, r·v, where r·v sums up 3 more counters");
  expect(await painted(page, "cone", INK.hyperplane)).toBeGreaterThan(100);
  await page.getByLabel("Second axis").selectOption("d");
  await expect(facts(page)).toContainText("on the axes a, d, leaving out 2 counters");
  await expect(facts(page)).toContainText("make r·v an axis");
  expect(await painted(page, "cone", INK.hyperplane)).toBe(0);

  await vector(page).fill("a=1");
  await expect(facts(page)).not.toContainText("make r·v an axis");
  expect(await painted(page, "cone", INK.hyperplane)).toBeGreaterThan(100);
});

test("a large component is drawn from its extreme rays, and judged in a worker", async ({ page }) => {
  const ring = Array.from({ length: 100 }, (_, i) => `q${i} -> q${(i + 1) % 100}`);
  await viewOf(page, ["counters x y", ...ring.flatMap((edge, i) => [`${edge} (-${i}, 1)`, `${edge} (1, -2)`])].join("\n"));
  await expect(facts(page)).toContainText("too many increments to list span a wedge");
  await expect(page.locator(".increments tbody tr")).toHaveCount(2);
  await expect(judgement(page)).toHaveAttribute("data-judgement", "good");
  await vector(page).fill("1 0");
  await expect(judgement(page)).toContainText("(100 steps)");
});

test("among hundreds of counters, an axis is picked by name", async ({ page }) => {
  const names = Array.from({ length: 150 }, (_, i) => `p${i}`);
  await viewOf(page, [`counters ${names.join(" ")}`, ...names.map((name) => `q -> q ${name}-1`)].join("\n"));
  await page.getByLabel("First axis").fill("p149");
  await expect(facts(page)).toContainText("on the axes p149, r·v");
});
