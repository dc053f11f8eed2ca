// Sheets, as a link and as a lecturer or a student works them.

import { deflateSync } from "node:zlib";

import { button } from "./graph.js";
import { settled } from "./index.js";

/** @import { Page } from "@playwright/test" */

/** @param {unknown} sheet */
export function fragmentOf(sheet) {
  const data = deflateSync(JSON.stringify(sheet)).toString("base64url");
  return `#sheet=1.${data.length}.${data}`;
}

/** @param {Page} page */
export const slide = (page) => page.getByTestId("lesson");

/** @param {Page} page */
export const task = (page) => page.getByTestId("task");

/** @type {(page: Page, group: string, name: string) => Promise<void>} */
export const pick = (page, group, name) => page.getByRole("group", { name: group }).getByRole("button", { name, exact: true }).click();

/** @type {(page: Page, tool: string) => Promise<void>} */
export async function fromContents(page, tool) {
  await button(page, "Contents").click();
  await page.getByRole("dialog").getByRole("button", { name: tool }).click();
  await settled(page);
}

/**
 * Drops files on the page.
 * @param {Page} page
 * @param {Record<string, string>} files
 */
export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const data = new DataTransfer();
    for (const [name, text] of Object.entries(files)) data.items.add(new File([text], name));
    return data;
  }, files);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}
