// What every browser test imports. The built site is served from a sub-path on a free port, and
// a test fails if any of its pages logs an error or asks another host for anything.

import { readFile } from "node:fs/promises";

import { test as base, expect } from "@playwright/test";

import { serveFolder } from "../../../scripts/lib/static-server.js";
import { watchWork } from "./work.js";

/** @import { BrowserContext, BrowserContextOptions, Page } from "@playwright/test" */

export { expect };
/** For a page of the test's own. Without an icon, some versions of Chromium ask for one and log the 404. */
export const NO_ICON = '<link rel="icon" href="data:,">';
export const DIST = process.env.DIST ?? "dist";

/**
 * @typedef {object} Fixtures
 * @property {RegExp[]} expectedErrors Push a pattern here to allow console errors that match it.
 * @property {(context: BrowserContext) => Promise<void>} watch
 * @property {(options?: BrowserContextOptions) => Promise<Page>} newVisitor
 *   Opens a page in a new context, which shares no storage with the others.
 */

const extend = /** @type {typeof base.extend<Fixtures, { site: string }>} */ (base.extend);

export const test = extend({
  site: [
    async ({}, use) => {
      const { url, close } = await serveFolder(DIST, { prefix: "/course/vass/" });
      await use(url);
      close();
    },
    { scope: "worker" },
  ],

  baseURL: ({ site }, use) => use(site),

  expectedErrors: ({}, use) => use([]),

  watch: async ({ baseURL, expectedErrors }, use) => {
    /** @type {string[]} */
    const faults = [];
    await use(async (context) => {
      context.on("weberror", (event) => faults.push(String(event.error())));
      context.on("console", (message) => {
        if (message.type() === "error") faults.push(`${message.text()} ${message.location().url}`);
      });
      context.on("request", (request) => {
        const { protocol, host, href } = new URL(request.url());
        const foreign = protocol.startsWith("http") && host !== new URL(String(baseURL)).host;
        if (foreign) faults.push(`request to another host: ${href}`);
      });
      await context.addInitScript(watchWork);
    });
    expect(faults.filter((fault) => !expectedErrors.some((known) => known.test(fault)))).toEqual([]);
  },

  context: async ({ context, watch }, use) => {
    await watch(context);
    await use(context);
  },

  newVisitor: async ({ browser, watch }, use) => {
    /** @type {BrowserContext[]} */
    const contexts = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      await watch(context);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

/**
 * The one way to wait: until the analysis and every other job has ended, the views that trail an
 * edit have caught up, and the plots are painted. Whatever looks at the page only once calls it first.
 * @param {Page} page
 */
export const settled = (page) => page.evaluate("settled()");

/**
 * Opens the playground, at a fragment such as `#example=linear`, and waits until it has settled.
 * @param {Page} page
 */
export async function visit(page, fragment = "") {
  await page.goto(`./${fragment}`);
  await settled(page);
}

/**
 * However busy the machine is, keys and taps then come close together on the page's clock, and Yew
 * never puts off the rest of a render that has taken long.
 * @param {Page} page
 */
export const stopTheClock = (page) => page.addInitScript(() => (Date.now = () => 0));

/** @param {Page} page */
export const source = (page) => page.getByTestId("source");

/**
 * Waits for a verdict, and for a degree if one is given.
 * @param {Page} page
 * @param {string} verdict
 * @param {number | string} [degree]
 */
export async function expectVerdict(page, verdict, degree) {
  const card = page.getByTestId("verdict");
  await expect(card).toHaveAttribute("data-verdict", verdict);
  if (degree !== undefined) await expect(card).toHaveAttribute("data-degree", String(degree));
}

/**
 * The file that `action` downloads.
 * @param {Page} page
 * @param {() => Promise<unknown>} action
 * @returns {Promise<{ name: string, bytes: Buffer }>}
 */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}
