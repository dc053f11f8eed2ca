// Drives the graph editor as a person would, and reads what it shows.

import { expect, settled, source, visit } from "./index.js";
import { textOf } from "./text.js";

/** @import { Locator, Page } from "@playwright/test" */
/** @typedef {{ x: number, y: number }} Point */

/** @param {Page} page */
export const graph = (page) => page.getByTestId("graph");

/** @type {(page: Page, name: string) => Locator} */
export const state = (page, name) => graph(page).locator(`[data-state=${JSON.stringify(name)}]`);

/** @type {(page: Page, index: number) => Locator} */
export const label = (page, index) => graph(page).locator(`[data-transition="${index}"]`);

/** @type {(page: Page, name: string) => Locator} */
export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** @type {(point: Point, x: number, y: number) => Point} */
export const shifted = (point, x, y) => ({ x: point.x + x, y: point.y + y });

/**
 * The middle of a state, of a label's text, or of any other element.
 * @param {Locator} locator
 * @returns {Promise<Point>}
 */
export async function middle(locator) {
  await settled(locator.page());
  return locator.evaluate((element) => {
    const box = (element.querySelector(":scope > .plate") ?? element).getBoundingClientRect();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  });
}

/** @type {(page: Page, locator: Locator, options?: { clickCount?: number, button?: "right" }) => Promise<void>} */
export async function clickOn(page, locator, options) {
  const { x, y } = await middle(locator);
  await page.mouse.click(x, y, options);
}

/** @type {(page: Page, from: Point, ...through: Point[]) => Promise<void>} */
export async function drag(page, from, ...through) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  for (const { x, y } of through) await page.mouse.move(x, y, { steps: 3 });
  await page.mouse.up();
}

/**
 * Points at a state or a label, and gives the place of a knob that this brings up.
 * @type {(page: Page, owner: Locator, kind: "handle" | "source" | "target") => Promise<Point>}
 */
export async function knob(page, owner, kind) {
  const { x, y } = await middle(owner);
  await page.mouse.move(x, y);
  return middle(graph(page).locator(`[data-knob=${kind}]`).first());
}

/** @type {(page: Page, name: string) => Locator} */
export const menuItem = (page, name) => page.getByRole("menuitem", { name, exact: true });

/**
 * Chooses from the context menu of a state or a label.
 * @type {(page: Page, locator: Locator, item: string) => Promise<void>}
 */
export async function fromMenu(page, locator, item) {
  await clickOn(page, locator, { button: "right" });
  await menuItem(page, item).click();
}

/**
 * Types into the field that has opened in place, and confirms it.
 * @type {(page: Page, field: string, text: string) => Promise<void>}
 */
export async function enter(page, field, text) {
  await expect(page.getByRole("textbox", { name: field, exact: true })).toBeFocused();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

/**
 * Opens the page and replaces its text.
 * @type {(page: Page, text: string) => Promise<void>}
 */
export async function startWith(page, text) {
  await visit(page);
  await source(page).fill(text);
  await settled(page);
  await graph(page).scrollIntoViewIfNeeded();
}

/** @type {(page: Page, ...lines: (string | RegExp)[]) => Promise<void>} */
export async function expectLines(page, ...lines) {
  const wanted = lines.map((line) => (line instanceof RegExp ? expect.stringMatching(line) : line));
  const actual = async () => (await textOf(page)).split("\n");
  await expect.poll(actual).toEqual(expect.arrayContaining(wanted));
}

/**
 * The states' names and the transitions, such as `p to q, (−1, 0)`, as the graph shows them.
 * @param {Page} page
 */
export async function drawn(page) {
  await settled(page);
  return graph(page).evaluate((canvas) => ({
    states: [...canvas.querySelectorAll("[data-state]")].map((node) => node.getAttribute("data-state")),
    transitions: [...canvas.querySelectorAll("[data-transition]")].map((node) =>
      node.getAttribute("aria-label")?.replace(/, (firings|selected).*/, ""),
    ),
  }));
}

/**
 * Pairs of states, labels and degrees that cover each other, by the browser's own measures.
 * @param {Page} page
 */
export async function overlaps(page) {
  await settled(page);
  return graph(page).evaluate((canvas) => {
    const parts = [...canvas.querySelectorAll(".outline, .effect, .badge")].map((node) => {
      const box = node.getBoundingClientRect();
      // A line's box includes the blank above and below its letters.
      const blank = node.matches("text") ? box.height * 0.2 : 0;
      return { owner: node.parentElement, box, top: box.top + blank, bottom: box.bottom - blank };
    });
    return parts.flatMap((a, i) =>
      parts
        .slice(0, i)
        .filter((b) => a.owner !== b.owner && a.top < b.bottom && b.top < a.bottom)
        .filter((b) => a.box.left < b.box.right && b.box.left < a.box.right)
        .map((b) => [a, b].map(({ owner }) => owner?.getAttribute("aria-label"))),
    );
  });
}
