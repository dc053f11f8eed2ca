import { button, graph } from "./support/graph.js";
import { expect, expectVerdict, settled, test, visit } from "./support/index.js";
import { INK, painted } from "./support/plots.js";
import { LAPTOP, PHONE, boxOf, clipped, sweep } from "./support/screen.js";

const tab = (page) => page.getByRole("tab", { selected: true });

for (const viewport of [{ width: 1024, height: 768 }, { width: 1920, height: 1080 }]) {
  const size = `${viewport.width}×${viewport.height}`;
  sweep(["#example=exponential", "#lesson=programs"], (which, fragments) => {
    test(`nothing of ${which} is clipped at ${size}, wherever the remote leads`, async ({ newVisitor }) => {
      const page = await newVisitor({ viewport });
      for (const fragment of fragments) {
        await visit(page, `${fragment}&upto=4&mode=present`);
        const isThere = async () => (fragment.includes("lesson") ? page.url().includes(fragment) : (await tab(page).innerText()) !== "Run");
        for (let presses = 0; presses < 16 && (await isThere()); presses++) {
          expect.soft(await clipped(page), `${fragment} after ${presses}`).toEqual([]);
          await page.keyboard.press("PageDown");
          await settled(page);
        }
      }
    });
  });

  test(`Run, Growth and the classes are not clipped at ${size}`, async ({ newVisitor }) => {
    const page = await newVisitor({ viewport });
    for (const view of ["run", "growth", "classes"]) {
      await visit(page, `#example=non-elementary&view=${view}&upto=2&mode=present`);
      expect.soft(await clipped(page), view).toEqual([]);
    }
  });
}

test("a remote steps the proof and the run, wherever the focus is", async ({ page }) => {
  await visit(page, "#example=quadratic&view=proof&mode=present");
  const title = page.getByTestId("proof-step").getByRole("heading");
  await expect(title).toContainText("class C");
  await graph(page).focus();
  await page.keyboard.press("PageDown");
  await page.keyboard.press("PageDown");
  await page.keyboard.press("PageUp");
  await expect(title).toHaveText("What is O(n)");
  for (let presses = 0; presses < 6; presses++) await page.keyboard.press("PageDown");
  await expect(tab(page)).toHaveText("Run");
  await expect(page.getByTestId("run-status")).toHaveAttribute("data-step", "0");
  await settled(page);
  await page.keyboard.press("PageDown");
  await expect(page.getByTestId("run-status")).toHaveAttribute("data-step", "1");
});

test("a remote goes through a lesson's paragraphs and its task to the next lesson", async ({ page }) => {
  await visit(page, "#lesson=class-a&mode=present");
  for (const text of ["there is none", "reaches the hatched", "Change one effect", "Class B"]) {
    await expect(page.getByTestId("lesson")).toContainText(text);
    await page.keyboard.press("PageDown");
  }
});

test("a hidden verdict is given away by nothing, until the remote uncovers it", async ({ page }) => {
  await visit(page, "#example=exponential&mode=present");
  await button(page, "Hide the verdict").click();
  await button(page, "Examples").click();
  await page.locator("[data-example=quadratic]").click();
  for (const name of ["Growth", "Proof", "Run", "Geometry"]) {
    await page.getByRole("tab", { name }).click();
    await settled(page);
    expect(await page.getByRole("main").innerText(), name).not.toMatch(/Θ|n²|Class C|quadratic|good normal/i);
  }
  await expect(page.getByTestId("verdict")).not.toHaveAttribute("data-verdict");
  expect(await painted(page, "cone", INK.cone)).toBeGreaterThan(1000);
  expect(await painted(page, "cone", INK.normal)).toBe(0);
  await page.keyboard.press("PageDown");
  await expectVerdict(page, "polynomial", 2);
});

test("the remote leaves a run that never ends, either way, and hides the verdict again", async ({ page }) => {
  await visit(page, "#example=class-a&view=run&upto=1&verdict=hidden&mode=present");
  await expect(page.getByTestId("run-status")).toBeVisible();
  await page.keyboard.press("PageDown");
  await expectVerdict(page, "non-terminating");
  await page.keyboard.press("PageUp");
  await expect(button(page, "Show the verdict")).toBeVisible();
  await page.keyboard.press("PageUp");
  await expect(tab(page)).toHaveText("Proof");

  await visit(page, "#example=class-a&view=run&upto=1&mode=present");
  await button(page, "Play the endless loop").click();
  await button(page, "Reset").click();
  for (let presses = 0; presses < 20; presses++) await page.keyboard.press("PageDown");
  await expect(page.getByTestId("run-status")).toHaveAttribute("data-step", "20");
  await page.keyboard.press("PageDown");
  await expect(tab(page)).toHaveText("Growth");
});

for (const [screen, viewport, mode] of [["laptop", LAPTOP, "normal"], ["projector", LAPTOP, "present"], ["phone", PHONE, "normal"]]) {
  test(`Next holds still through a proof on a ${screen}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    for (const name of ["multi-pop", "exponential"]) {
      await visit(page, `#example=${name}&view=proof&mode=${mode}`);
      const next = button(page, "Next");
      await next.evaluate((element) => element.scrollIntoView());
      await settled(page);
      const box = await boxOf(next);
      while (await next.isEnabled()) {
        await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
        await settled(page);
        expect(await boxOf(next), name).toEqual(box);
      }
    }
  });
}
