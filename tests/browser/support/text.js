// Reads the source text. Only the lines in view are in the document, so `toHaveText` will not do.

import { expect, source } from "./index.js";

/** @import { Locator, Page } from "@playwright/test" */

/** @type {(page: Page) => Promise<string>} */
export const textOf = (page) => source(page).evaluate((field) => /** @type {HTMLTextAreaElement} */ (field).value);

/**
 * Waits until the whole text is, or matches, `wanted`.
 * @type {(page: Page, wanted: string | RegExp) => Promise<void>}
 */
export async function expectText(page, wanted) {
  const text = expect.poll(() => textOf(page));
  await (wanted instanceof RegExp ? text.toMatch(wanted) : text.toBe(wanted));
}

/**
 * The lines in view that hold `text`.
 * @type {(page: Page, text: string) => Locator}
 */
export const line = (page, text) => source(page).locator(".cm-line", { hasText: text });
