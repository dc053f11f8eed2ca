import { button, drag, graph, middle, shifted } from "./support/graph.js";
import { expect, expectVerdict, source, test, visit } from "./support/index.js";
import { plot, swipe } from "./support/plots.js";
import { LAPTOP, PHONE, boxOf, clipped, plotShare, smallPrint, sweep } from "./support/screen.js";
import { expectText, textOf } from "./support/text.js";

test.use({ viewport: LAPTOP });

const size = (page, name) => boxOf(page.getByTestId(`pane-${name}`));
const width = async (page, name) => Math.round((await size(page, name)).width);

sweep(["#example=quadratic", "#example=ackermann", "#example=multiplication", "#lesson=higher-degrees"], (which, fragments) => {
  test(`${which} give their plot a quarter of the window, with a header of one row and no small print`, async ({ page }) => {
    await visit(page);
    const verdictHeight = async () => Math.ceil((await boxOf(page.getByTestId("verdict"))).height);
    const usual = await verdictHeight();
    expect(usual).toBeLessThan(90);
    for (const fragment of fragments) {
      await visit(page, fragment);
      // In a proof, the words take nearly half of the view.
      const isProof = await page.getByTestId("proof-step").isVisible();
      expect.soft(await plotShare(page), fragment).toBeGreaterThan(isProof ? 0.18 : 0.25);
      expect.soft(await smallPrint(page), fragment).toEqual([]);
      expect.soft(await verdictHeight(), fragment).toBe(usual);
      if ((await page.locator("[data-start]").count()) > 0) continue;
      expect.soft((await boxOf(page.locator(".editor-head"))).height, fragment).toBeLessThan(45);
    }
  });
});

test("panes resize by dragging and by keyboard, and the choice is remembered", async ({ page }) => {
  await visit(page);
  const [sides, text] = ["Width of the model", "Height of the text"].map((name) => page.getByRole("separator", { name }));
  const [usual, { height }] = [await width(page, "graph"), await size(page, "text")];
  const grip = await middle(sides);
  await drag(page, grip, shifted(grip, 150, 0));
  expect(await width(page, "graph")).toBeGreaterThan(usual + 140);
  const dragged = await width(page, "graph");
  await sides.press("ArrowLeft");
  expect(await width(page, "graph")).toBeLessThan(dragged - 15);
  await text.press("ArrowUp");
  expect((await size(page, "text")).height).toBeGreaterThan(height + 10);

  const chosen = await size(page, "text");
  await page.reload();
  expect(await size(page, "text")).toEqual(chosen);
  await sides.dblclick();
  expect(await width(page, "graph")).toBe(usual);
});

test("wherever the divider stands, the tabs are apart and the verdict is whole", async ({ page }) => {
  const divider = page.getByRole("separator", { name: "Width of the model" });
  for (const fragment of ["#example=exponential", "#example=non-elementary&mode=present"]) {
    await visit(page, fragment);
    for (const share of [0, 0.47, 0.55, 1]) {
      const grip = await middle(divider);
      await drag(page, grip, { ...grip, x: share * (LAPTOP.width - 1) });
      const where = `${fragment} at ${share}`;
      expect.soft((await clipped(page)).filter((box) => /^verdict|^:/.test(box)), where).toEqual([]);
      const [tab, tool] = [await boxOf(page.getByRole("tab").last()), await boxOf(button(page, "Collapse the views"))];
      expect.soft(tab.x + tab.width, where).toBeLessThanOrEqual(tool.x);
    }
  }
});

test("each pane collapses and fills the window, and the verdict stays in sight", async ({ page }) => {
  await visit(page);
  for (const [name, content] of [["graph", graph(page)], ["text", source(page)], ["views", plot(page, "cone")]]) {
    await button(page, `Collapse the ${name}`).click();
    await page.reload();
    await expect(page.getByTestId("verdict")).toBeInViewport({ ratio: 1 });
    await expect(content).toBeHidden();
    await button(page, `Expand the ${name}`).click();

    await button(page, `Fill the window with the ${name}`).click();
    await expect(content).toBeVisible();
    const filled = await size(page, name);
    expect((filled.width * filled.height) / (LAPTOP.width * LAPTOP.height)).toBeGreaterThan(0.75);
    await expect(page.getByTestId("verdict")).toBeInViewport({ ratio: 1 });
    await button(page, "Show all panes").click();
    await expect(page).not.toHaveURL(/fill=/);
  }
});

test("the first screen says what a VASS is, and offers lesson 1 until it is closed", async ({ page }) => {
  await visit(page);
  const welcome = page.getByTestId("welcome");
  await expect(welcome).toContainText(/vector addition system with states.*how long it can run/);
  await expect(welcome.getByRole("link")).toHaveAttribute("href", /arxiv\.org/);
  await expect(page.getByRole("tabpanel")).toContainText(/increment v is the effect.*are a normal if/);
  await button(page, "Start lesson 1").click();
  await expect(page.getByTestId("lesson")).toContainText(/What a VASS is.*Definitions 2\.2/);
  await button(page, "Leave the lesson").click();
  await button(page, "Close the welcome").click();
  await page.reload();
  await expectVerdict(page, "polynomial");
  await expect(welcome).toHaveCount(0);
});

test("mathematics is set in the font that the page brings", async ({ page }) => {
  await visit(page, "#example=nested-3");
  const session = await page.context().newCDPSession(page);
  await session.send("DOM.enable");
  await session.send("CSS.enable");
  const { root } = await session.send("DOM.getDocument");
  const { nodeId } = await session.send("DOM.querySelector", { nodeId: root.nodeId, selector: ".verdict-headline" });
  const { fonts } = await session.send("CSS.getPlatformFontsForNode", { nodeId });
  expect(fonts.map((font) => [font.familyName, font.isCustomFont])).toEqual([["STIX Two Math", true]]);
});

test("a browser that is too old is told which ones work", async ({ page }) => {
  await page.addInitScript(() => (CSS.supports = () => false));
  await visit(page);
  await expect(page.getByRole("alert")).toContainText(/too old.*Firefox 121/);
  await expect(page.getByTestId("verdict")).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ viewport: PHONE, hasTouch: true });

  test("a task's result is in view from where the work is done", async ({ page }) => {
    await visit(page, "#lesson=good-normal");
    await page.getByLabel("Vector r").fill("3 2");
    await expect(page.getByTestId("task").getByRole("status")).toContainText("Solved");
    await expect(page.getByTestId("task").getByRole("status")).toBeInViewport({ ratio: 1 });
    await expect(button(page, "Continue")).toBeInViewport({ ratio: 1 });
  });

  test("the graph stays in view during a run", async ({ page }) => {
    await visit(page, "#lesson=what-is-a-vass");
    await plot(page, "plane").scrollIntoViewIfNeeded();
    await page.getByRole("group", { name: "Fire a transition" }).getByRole("button").first().tap();
    await expect(page.getByTestId("run-status")).toHaveAttribute("data-step", "1");
    await expect(graph(page)).toBeInViewport({ ratio: 1 });
  });

  test("a task about the vector has the cone straight under it", async ({ page }) => {
    await visit(page, "#lesson=good-normal");
    await expect(plot(page, "cone")).toBeInViewport({ ratio: 0.8 });
  });

  test("a swipe over the graph scrolls the page", async ({ page }) => {
    await visit(page);
    const box = await boxOf(graph(page));
    const from = { x: box.x + 20, y: box.y + 30 };
    await swipe(page, [[from, shifted(from, 0, -150)]]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(60);
  });

  test("a hint opens beside its button, and the next lesson at its top", async ({ page }) => {
    await visit(page, "#lesson=class-a");
    await expectText(page, /Lesson 3/);
    await source(page).fill((await textOf(page)).replace("(-1, 2)", "(-1, 3)"));
    await expect(page.getByTestId("task")).toContainText("Not yet");
    await plot(page, "cone").scrollIntoViewIfNeeded();
    const before = await boxOf(button(page, "Hint"));
    await button(page, "Hint").tap();
    await expect(page.getByTestId("task").getByText("add up to")).toBeInViewport({ ratio: 1 });
    expect(await boxOf(button(page, "Hint"))).toEqual(before);

    await button(page, "Show a solution").tap();
    await button(page, "Continue").tap();
    await expect(page.getByRole("heading", { name: "Class B" })).toBeInViewport({ ratio: 1 });
  });

  test("the verdict is in sight of the text, in what a keyboard leaves of the screen", async ({ page }) => {
    await page.setViewportSize({ ...PHONE, height: 420 });
    for (const fragment of ["#example=quadratic", "#example=multi-pop", "#lesson=what-is-a-vass", "#lesson=programs"]) {
      await visit(page, fragment);
      await source(page).locator(".cm-line").nth(1).tap();
      await page.keyboard.press("End");
      await page.keyboard.type(" # typed");
      await expect(source(page).getByText("# typed"), fragment).toBeInViewport();
      await expect(page.getByTestId("verdict").getByRole("heading"), fragment).toBeInViewport({ ratio: 1 });
    }
  });
});

for (const width of [680, 390]) {
  test(`an embedded lesson ${width} pixels wide has its r to drag`, async ({ page }) => {
    await page.setViewportSize({ width, height: 540 });
    await visit(page, "#lesson=good-normal&mode=embed");
    await plot(page, "cone").scrollIntoViewIfNeeded();
    await expect(plot(page, "cone")).toBeInViewport({ ratio: 0.99 });
    const { height } = await boxOf(plot(page, "cone"));
    await plot(page, "cone").click({ position: { x: width / 3, y: height / 4 } });
    await expect(page.getByLabel("Vector r")).not.toHaveValue("(1, 1)");
  });
}
