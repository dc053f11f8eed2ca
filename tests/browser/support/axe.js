// Looks for barriers with axe.

import { AxeBuilder } from "@axe-core/playwright";

import { expect, settled } from "./index.js";

/** @import { Page } from "@playwright/test" */

/**
 * Expects no serious barrier in the page, or in the part of it that `within` selects.
 * @type {(page: Page, where: string, within?: string) => Promise<void>}
 */
export async function expectAccessible(page, where, within = "html") {
  await settled(page);
  // The other mode opens a second page for each run, to join the results of frames.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await axe.include(within).analyze();
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  const barriers = grave.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)}`));
  expect.soft(barriers, where).toEqual([]);
}
