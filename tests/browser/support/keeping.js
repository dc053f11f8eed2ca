// The top bar's Open, Export and Share, as a user works them.

import { downloaded, expect, settled, source } from "./index.js";

/** @import { Page } from "@playwright/test" */

/** @param {Page} page */
export const notices = (page) => page.getByTestId("notices");

/**
 * @param {Page} page
 * @param {string} menu
 * @param {string} item
 */
export async function choose(page, menu, item) {
  await page.getByRole("button", { name: menu, exact: true }).click();
  await page.getByRole("menuitem", { name: item }).click();
}

/**
 * @param {Page} page
 * @param {string} item
 */
export async function exported(page, item) {
  await settled(page);
  return downloaded(page, () => choose(page, "Export", item));
}

/**
 * @param {Page} page
 * @param {string} name
 * @param {string | Buffer} content
 */
export async function openFile(page, name, content) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    choose(page, "Open", "From a file"),
  ]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await settled(page);
}

/**
 * What the open dialog offers in its field "Link" or "Embed code".
 * @param {Page} page
 */
export async function offered(page, field = "Link") {
  await settled(page);
  return page.getByRole("textbox", { name: field }).inputValue();
}

/**
 * What the Share dialog offers in its field "Link" or "Embed code".
 * @param {Page} page
 */
export async function shared(page, field = "Link") {
  await settled(page);
  await page.getByRole("button", { name: "Share", exact: true }).click();
  const text = await offered(page, field);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  return text;
}

/**
 * A small model that its title tells apart from others.
 * @param {string} title
 */
export const titled = (title) => `title ${title}\ncounters x\nq -> q (-1)\n`;

/**
 * @param {Page} page
 * @param {string} title
 */
export async function write(page, title) {
  await source(page).fill(titled(title));
  await expectOpen(page, title);
}

/**
 * @param {Page} page
 * @param {string} title
 */
export const expectOpen = (page, title) => expect(page).toHaveTitle(`${title} · VASS Playground`);
