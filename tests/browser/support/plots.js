// Looks at what a plot has painted.

import { downloaded, settled, source, visit } from "./index.js";

/** @import { Page } from "@playwright/test" */
/** @typedef {{ x: number, y: number }} Point */

/** The light theme's colours. */
export const INK = {
  increment: [0xc8, 0x1e, 0x2b],
  cone: [0xf0, 0x60, 0x9a],
  coneEdge: [0xa8, 0x24, 0x62],
  gain: [0xa8, 0x5a, 0x00],
  normal: [0x1d, 0x55, 0xd4],
  hyperplane: [0x14, 0x85, 0x3c],
  violation: [0x6b, 0x21, 0xa8],
  lit: [0xf5, 0x9e, 0x0b],
  series: [0x21, 0x54, 0xc0],
};

/**
 * @param {Page} page
 * @param {string} name
 */
export const plot = (page, name) => page.locator(`canvas:is([data-testid=${name}], [data-testid=plot-${name}])`);

/**
 * Opens a view of the model `text`, and waits until it shows that model.
 * @param {Page} page
 * @param {string} text
 */
export async function viewOf(page, text, view = "Geometry") {
  await visit(page, "#example=quadratic&view=proof");
  await source(page).fill(text);
  await settled(page);
  await page.getByRole("tab", { name: view }).click();
  await settled(page);
}

/**
 * How many of a plot's pixels have a colour, however faintly; only those near a point, if given.
 * @param {Page} page
 * @param {string} name
 * @param {number[]} colour
 * @param {Point} [near] In the page's coordinates.
 */
export async function painted(page, name, colour, near) {
  await settled(page);
  return plot(page, name).evaluate(
    (element, { colour, near }) => {
      const canvas = /** @type {HTMLCanvasElement} */ (element);
      const box = canvas.getBoundingClientRect();
      const scale = canvas.width / box.width;
      const [left, top, width, height] = near
        ? [(near.x - box.left) * scale - 6, (near.y - box.top) * scale - 6, 12, 12]
        : [0, 0, canvas.width, canvas.height];
      const data = canvas.getContext("2d")?.getImageData(left, top, width, height).data ?? [];
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        const same = colour.every((value, i) => Math.abs((data[at + i] ?? 0) - value) < 14);
        if (same && (data[at + 3] ?? 0) > 12) count += 1;
      }
      return count;
    },
    { colour, near },
  );
}

/**
 * The plot's pixels, to compare with another moment's.
 * @param {Page} page
 * @param {string} name
 */
export async function picture(page, name) {
  await settled(page);
  return plot(page, name).evaluate((canvas) => /** @type {HTMLCanvasElement} */ (canvas).toDataURL());
}

/**
 * @param {Page} page
 * @param {string} name
 * @param {"SVG" | "PNG" | "TikZ"} format
 */
export async function saved(page, name, format) {
  await settled(page);
  await page.getByRole("button", { name: `Save the ${name} plot` }).click();
  return downloaded(page, () => page.getByRole("menuitem", { name: format }).click());
}

/**
 * Where the cone's picture has its origin and the tip of r, read from its SVG export.
 * @param {Page} page
 * @returns {Promise<{ origin: Point, tip: Point }>}
 */
export async function landmarks(page) {
  const svg = (await saved(page, "cone", "SVG")).bytes.toString();
  const box = (await plot(page, "cone").boundingBox()) ?? { x: 0, y: 0 };
  /** @param {RegExp} pattern */
  const last = (pattern) => {
    const [, x, y] = [...svg.matchAll(pattern)].at(-1) ?? [];
    return { x: box.x + Number(x) / 8, y: box.y + Number(y) / 8 };
  };
  return {
    origin: last(/opacity="1" stroke="#1D55D4" stroke-width="18" points="(\d+),(\d+)/g),
    tip: last(/<circle cx="(\d+)" cy="(\d+)" r="64"/g),
  };
}

/**
 * Moves fingers across the screen, each from its first point to its second.
 * @param {Page} page
 * @param {[Point, Point][]} fingers
 */
export async function swipe(page, fingers) {
  const session = await page.context().newCDPSession(page);
  for (let step = 0; step <= 5; step += 1) {
    const touchPoints = fingers.map(([from, to], id) => ({
      id,
      x: from.x + ((to.x - from.x) * step) / 5,
      y: from.y + ((to.y - from.y) * step) / 5,
    }));
    const type = step === 0 ? "touchStart" : "touchMove";
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}
