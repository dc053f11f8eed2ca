// Measures what is on the screen.

import { readdirSync } from "node:fs";

import { expect } from "./index.js";

/** @import { Page } from "@playwright/test" */

export const LAPTOP = { width: 1366, height: 768 };
export const PHONE = { width: 390, height: 844 };

/** @type {(folder: string) => string[]} */
const names = (folder) => readdirSync(`www/${folder}`).map((file) => file.replace(/\.\w+$/, ""));

/** The fragment of every example and lesson. */
export const EVERY_MODEL = [
  ...names("examples").map((name) => `#example=${name}`),
  ...names("lessons").map((name) => `#lesson=${name}`),
];

/**
 * Waits until the views have caught up with the model, and are painted.
 * @param {Page} page
 */
export async function settled(page) {
  await expect(page.getByTestId("verdict")).toContainText("proof checked");
  const staysIdle = async () => {
    const isBusy = () => document.querySelector("[aria-busy=true], .view-note.slow, progress");
    const wasBusy = isBusy();
    await document.fonts.ready;
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    return !wasBusy && !isBusy();
  };
  await expect.poll(() => page.evaluate(staysIdle), { timeout: 60_000 }).toBe(true);
}

/**
 * The share of the window that the open view's plots have in sight.
 * @param {Page} page
 */
export const plotShare = (page) =>
  page.getByRole("tabpanel").evaluate((panel) => {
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
  page.evaluate(() => {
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
  page.evaluate(() => {
    const boxes = [document.documentElement, ...document.querySelectorAll("#app *")];
    const isClipped = (/** @type {Element} */ box) =>
      box instanceof HTMLElement &&
      box.clientWidth > 1 &&
      !box.matches("select, input") &&
      (box === document.documentElement || getComputedStyle(box).overflow !== "visible") &&
      (box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1);
    return boxes.filter(isClipped).map((box) => `${box.className}: ${box.scrollWidth}×${box.scrollHeight} in ${box.clientWidth}×${box.clientHeight}`);
  });
