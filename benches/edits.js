// How long an edit of the text takes to reach a painted verdict, made by a script or with the keyboard.

import { textOf } from "../tests/browser/support/text.js";

/** @import { Page } from "@playwright/test" */

const EDITS = 40;
const PAUSE_MS = 200;

/**
 * The text with one step that takes 3 from a counter: in a vector, by name, or in a program.
 * @param {string} text
 */
function withLargerStep(text) {
  const found = /(^[^#\n]*?)(?:(?<=->.*)-\d+|(--|-= 1))/m.exec(text);
  if (!found) return withLargerRise(text);
  const head = text.slice(0, found.index) + found[1] + (found[2] ? " -= 3" : "-3");
  return { head, edited: head + text.slice(found.index + found[0].length) };
}

/**
 * The same for a C program that only counts up.
 * @param {string} text
 */
function withLargerRise(text) {
  const found = /\+\+|\+ 1(?=;)/.exec(text);
  if (!found) throw new Error("there is no step to edit");
  const head = text.slice(0, found.index) + (found[0] === "++" ? " += 3" : "+ 3");
  return { head, edited: head + text.slice(found.index + found[0].length) };
}

/**
 * From setting `text`, or else from the next key, to just after the frame that shows the new verdict.
 * Runs in the page.
 * @param {HTMLTextAreaElement} field
 * @param {string | undefined} text
 */
function startClock(field, text) {
  const card = /** @type {HTMLElement} */ (document.querySelector("[data-testid=verdict]"));
  const before = field.value;
  const time = new Promise((done) => {
    // The card loses its attribute with the edit, unless the new verdict is there already.
    /** @type {(start: number) => void} */
    const wait = (start) =>
      void requestAnimationFrame(() =>
        field.value !== before && card.dataset.verdict ? setTimeout(() => done(performance.now() - start)) : wait(start),
      );
    if (text === undefined) return addEventListener("keydown", (key) => wait(key.timeStamp), { once: true, capture: true });
    const start = performance.now();
    field.value = text;
    wait(start);
  });
  return { time };
}

/**
 * @param {Page} page
 * @param {(edit: number) => Promise<import("@playwright/test").JSHandle<ReturnType<typeof startClock>>>} make
 */
async function timeEach(page, make) {
  const times = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const clock = await make(edit);
    // Asking for the time any sooner would give the page more to do.
    await new Promise((done) => setTimeout(done, PAUSE_MS));
    times.push(Number(await clock.evaluate(({ time }) => time)));
  }
  return times;
}

/** @param {Page} page */
export async function scriptedEdits(page) {
  const original = await textOf(page);
  const texts = [withLargerStep(original).edited, original];
  return timeEach(page, (edit) => page.getByTestId("source").evaluateHandle(startClock, texts[edit % 2]));
}

/**
 * Types over the step's digit.
 * @param {Page} page
 */
export async function keystrokes(page) {
  const { head, edited } = withLargerStep(await textOf(page));
  const field = page.getByTestId("source");
  await field.evaluate((/** @type {HTMLTextAreaElement} */ field, text) => (field.value = text), edited);
  await field.press("Control+Home");
  for (let offset = 0; offset < head.length; offset++) await page.keyboard.press("ArrowRight");
  const times = await timeEach(page, async (edit) => {
    await page.keyboard.press("Shift+ArrowLeft");
    const clock = await field.evaluateHandle(startClock, undefined);
    await new Promise((done) => setTimeout(done, PAUSE_MS / 2));
    await page.keyboard.press(edit % 2 ? "3" : "1", { delay: PAUSE_MS / 4 });
    return clock;
  });
  if ((await textOf(page)) !== edited) throw new Error("the keys went to another place");
  return times;
}
