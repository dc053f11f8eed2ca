import { expectAccessible } from "./support/axe.js";
import { expect, settled, test, visit } from "./support/index.js";
import { INK, painted, picture, plot, saved } from "./support/plots.js";
import { boxOf } from "./support/screen.js";

const VIEWS = { geometry: ["cone"], run: ["counters", "plane", "trace"], growth: ["growth"] };

for (const [view, names] of Object.entries(VIEWS)) {
  test(`the ${view} view's plots are sharp, and export as SVG and PNG`, async ({ newVisitor }) => {
    const page = await newVisitor({ deviceScaleFactor: 2 });
    await visit(page, `#example=quadratic&view=${view}&upto=4`);
    for (const name of names) {
      const density = (canvas) => canvas.width / canvas.getBoundingClientRect().width;
      expect(await plot(page, name).evaluate(density)).toBeCloseTo(2, 1);
      const { width } = await boxOf(plot(page, name));

      const svg = await saved(page, name, "SVG");
      expect(svg.name).toBe(`quadratic-${name}.svg`);
      const texts = await page.evaluate((text) => {
        const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
        return [...parsed.querySelectorAll("text")].map((label) => label.textContent.trim());
      }, String(svg.bytes));
      expect(texts).toEqual(expect.arrayContaining(name === "growth" ? ["n", "L(n)"] : ["x", "y"]));

      const png = await saved(page, name, "PNG");
      expect(png.bytes.toString("latin1", 1, 4)).toBe("PNG");
      expect(png.bytes.readUInt32BE(16)).toBe(3 * Math.round(width));
    }
  });

  test(`the ${view} view fits a phone and has no serious barrier`, async ({ newVisitor }) => {
    const viewport = { width: 390, height: 844 };
    const page = await newVisitor({ viewport, hasTouch: true, colorScheme: "dark" });
    await visit(page, `#example=nested-3&view=${view}&upto=4`);
    await expect(plot(page, names[0])).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page, view, ".views");
  });
}

test("a plot follows the theme and the window's size", async ({ page }) => {
  await visit(page);
  expect(await painted(page, "cone", INK.increment)).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await painted(page, "cone", INK.increment)).toBe(0);

  await page.setViewportSize({ width: 1100, height: 800 });
  const stretch = (canvas) => Math.abs(canvas.width - canvas.getBoundingClientRect().width);
  await settled(page);
  expect(await plot(page, "cone").evaluate(stretch)).toBeLessThan(1);
});

test("a plot is painted again when its font arrives late", async ({ page }) => {
  await visit(page, "#example=quadratic&view=run");
  const before = await picture(page, "plane");
  await page.evaluate(() => {
    const rules = [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules]);
    const bold = rules.findLast((rule) => rule instanceof CSSFontFaceRule).style.getPropertyValue("src");
    const face = new FontFace("STIX Two Text", bold, { style: "italic" });
    document.fonts.add(face);
    return face.load().then(() => {});
  });
  expect(await picture(page, "plane")).not.toBe(before);
});
