// Measures what is on the screen.

import { readdirSync, readFileSync } from "node:fs";

import { settled, test } from "./index.js";

/** @import { Locator, Page } from "@playwright/test" */

export const LAPTOP = { width: 1366, height: 768 };
export const PHONE = { width: 390, height: 844 };

/** @type {{ name: string }[]} */
export const LESSONS = JSON.parse(readFileSync("www/lessons/course.json", "utf8")).slides;

/** The fragment of every example and lesson. */
export const EVERY_MODEL = [
  ...readdirSync("www/examples").map((file) => `#example=${file.replace(/\.\w+$/, "")}`),
  ...LESSONS.map(({ name }) => `#lesson=${name}`),
];

/**
 * Declares a test of each of `EVERY_MODEL` twice: on `some` of them, and on the rest for `scripts/test sweeps`.
 * @type {(some: string[], declare: (which: string, fragments: string[]) => void) => void}
 */
export function sweep(some, declare) {
  declare("some models", some);
  test.describe("sweep", { tag: "@sweep" }, () => declare("the other models", EVERY_MODEL.filter((fragment) => !some.includes(fragment))));
}

/** @type {<T>(page: Page, measure: () => T) => Promise<T>} */
const measured = (page, measure) => settled(page).then(() => page.evaluate(measure));

/** @type {(locator: Locator) => Promise<{ x: number, y: number, width: number, height: number }>} */
export async function boxOf(locator) {
  await settled(locator.page());
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not visible`);
  return box;
}

/**
 * The share of the window that the open view's plots have in sight.
 * @param {Page} page
 */
export const plotShare = (page) =>
  measured(page, () => {
    const panel = /** @type {Element} */ (document.querySelector("[role=tabpanel]"));
    const { bottom } = panel.getBoundingClientRect();
    const boxes = [...panel.querySelectorAll("canvas")].map((canvas) => canvas.getBoundingClientRect());
    const areas = boxes.map((box) => box.width * (Math.min(box.bottom, bottom) - box.top));
    return areas.reduce((a, b) => a + b, 0) / (innerWidth * innerHeight);
  });

/**
 * Every visible text that is set under 12 pixels, with its size.
 * @param {Page} page
 */
export const smallPrint = (page) =>
  measured(page, () => {
    const found = [];
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const { parentElement: element, textContent: text } = texts.currentNode;
      if (!text?.trim() || !element?.checkVisibility()) continue;
      const zoom = element instanceof SVGGraphicsElement ? (element.getScreenCTM()?.a ?? 1) : 1;
      const size = parseFloat(getComputedStyle(element).fontSize) * zoom;
      if (size < 11.95) found.push(`${text}: ${size.toFixed(1)}`);
    }
    return found;
  });

/**
 * Every box that hides some of its content or has to be scrolled.
 * @param {Page} page
 */
export const clipped = (page) =>
  measured(page, () => {
    const boxes = [document.documentElement, ...document.querySelectorAll("#app *")];
    const isClipped = (/** @type {Element} */ box) =>
      box instanceof HTMLElement &&
      box.clientWidth > 1 &&
      // A schedule scrolls to its lit line by itself, and a program's steps can be any number.
      !box.matches("select, input, .schedule, .listing") &&
      (box === document.documentElement || getComputedStyle(box).overflow !== "visible") &&
      (box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1);
    return boxes.filter(isClipped).map((box) => `${box.className}: ${box.scrollWidth}×${box.scrollHeight} in ${box.clientWidth}×${box.clientHeight}`);
  });
