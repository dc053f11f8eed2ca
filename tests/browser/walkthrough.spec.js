import { clickOn, drag, drawn, enter, graph, knob, label, middle, shifted, state } from "./support/graph.js";
import { expect, expectVerdict, settled, test, visit } from "./support/index.js";
import { choose, shared } from "./support/keeping.js";
import { expectText, textOf } from "./support/text.js";

/** The shares of the plot that are the cone's pink and the normal's blue. */
async function painted(page) {
  await settled(page);
  return page
    .getByRole("tabpanel")
    .locator("canvas")
    .evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const share = { pink: 0, blue: 0 };
      for (let i = 0; i < data.length; i += 4) {
        const [red, green, blue] = data.subarray(i, i + 3);
        if (red > 230 && red - green > 15 && blue > green) share.pink += 4 / data.length;
        if (blue > 170 && red < 70) share.blue += 4 / data.length;
      }
      return share;
    });
}

test("the quadratic example is drawn with the mouse, read, shared and broken", async ({ page, newVisitor }) => {
  await visit(page);
  await choose(page, "Open", "New empty model");
  await expect(graph(page).locator(".state")).toHaveCount(0);

  const center = await middle(graph(page));
  const [left, right] = [shifted(center, -130, 0), shifted(center, 130, 0)];
  for (const { x, y } of [left, right]) await page.mouse.dblclick(x, y);
  await expect(state(page, "q2")).toBeVisible();
  for (const [effect, from, to] of [
    ["(0, 0)", "q1", "q2"],
    ["(-1, 1)", "q1", "q1"],
    ["x-1", "q2", "q1"],
    ["x+1 y-1", "q2", "q2"],
  ]) {
    await drag(page, await knob(page, state(page, from), "handle"), await middle(state(page, to)));
    await enter(page, "Effect", effect);
  }

  await expectVerdict(page, "polynomial", 2);
  await expect(page.getByTestId("verdict")).toContainText("Θ(n²)");
  await expect(page.getByTestId("verdict")).toContainText("Class C");
  expect((await painted(page)).pink).toBeGreaterThan(0.2);
  expect((await painted(page)).blue).toBeGreaterThan(0.0005);

  const student = await newVisitor();
  await student.goto(await shared(page));
  await expectText(student, await textOf(page));
  expect(await drawn(student)).toEqual(await drawn(page));
  await expectVerdict(student, "polynomial", 2);

  await clickOn(student, label(student, 2), { clickCount: 2 });
  await enter(student, "Effect", "(-1, 1)");
  await expectVerdict(student, "non-terminating");
});

test("what a proof step pays for is lit and then fades, by more than colour", async ({ page }) => {
  await visit(page, "#example=quadratic&view=proof");
  const shaft = (index) => graph(page).locator(`[data-arrow="${index}"] .shaft`);
  const next = page.getByRole("tabpanel").getByRole("button", { name: "Next" });
  await next.click();
  await expect(label(page, 2)).toHaveClass(/lit/);
  await expect(shaft(2)).toHaveCSS("stroke-width", "3px");
  await expect(shaft(1)).toHaveCSS("stroke-dasharray", "none");
  await next.click();
  await expect(label(page, 2)).toHaveClass("label faded");
  await expect(shaft(2)).not.toHaveCSS("stroke-dasharray", "none");
  await page.getByRole("tab", { name: "Geometry" }).click();
  await expect(graph(page).locator(".faded")).toHaveCount(0);
});

test("selecting a state brings its component into the geometry", async ({ page }) => {
  await visit(page, "#example=linear");
  const chosen = page.getByRole("tabpanel").locator("option:checked").first();
  for (const name of ["q2", "q1"]) {
    await clickOn(page, state(page, name));
    await expect(chosen).toContainText(name);
  }
});
