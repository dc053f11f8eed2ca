// Times the map and the drag of an increment, for page.js.

import { readdirSync, readFileSync } from "node:fs";

/** @import { Page } from "@playwright/test" */

/** The examples of two or three counters that are no programs, each with the place of a transition on a cycle. */
export function movableExamples() {
  return readdirSync("www/examples").flatMap((file) => {
    const text = readFileSync(`www/examples/${file}`, "utf8");
    if (!/^counters( \w+){2,3}$/m.test(text)) return [];
    const lastLoop = [...text.matchAll(/^(\w+) -> (\w+)/gm)].findLastIndex(([, from, to]) => from === to);
    return [{ name: file.replace(".vass", ""), transition: Math.max(lastLoop, 0) }];
  });
}

/**
 * From selecting a transition in the graph until its whole map is painted.
 * @param {Page} page
 * @param {number} transition
 */
export async function mapTime(page, transition) {
  const timed = await page.evaluateHandle(() => {
    let start = 0;
    addEventListener("pointerdown", () => (start = performance.now()), { capture: true });
    /** @type {Promise<{ time: number, marks: number }>} */
    const done = new Promise((resolve) => {
      new MutationObserver(() => {
        const marks = Number(document.querySelector("[data-marks]")?.getAttribute("data-marks"));
        if (marks) requestAnimationFrame(() => setTimeout(() => resolve({ time: performance.now() - start, marks })));
      }).observe(document, { subtree: true, attributeFilter: ["data-marks"] });
    });
    return { done };
  });
  await page.getByTestId("graph").locator(`[data-transition="${transition}"] .effect`).first().click();
  return timed.evaluate(({ done }) => done);
}

/** The middle of the amber ring round the increment in hand, in the light theme. Runs in the page. */
export function handleTip(/** @type {HTMLElement} */ element) {
  const canvas = /** @type {HTMLCanvasElement} */ (element);
  const { left, top, width } = canvas.getBoundingClientRect();
  const scale = canvas.width / width;
  const data = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
  /** @type {(x: number, y: number) => boolean} */
  const isAmber = (x, y) => {
    const at = 4 * (Math.round(y) * canvas.width + Math.round(x));
    return [0xf5, 0x9e, 0x0b].every((value, i) => Math.abs(data[at + i] - value) < 60) && data[at + 3] > 100;
  };
  const ring = Array.from({ length: 24 }, (_, k) => [Math.cos, Math.sin].map((f) => 13 * scale * f((k * Math.PI) / 12)));
  let best = { count: 0, x: 0, y: 0 };
  for (let y = 0; y < canvas.height; y++) {
    for (let x = 0; x < canvas.width; x++) {
      const count = ring.filter(([dx, dy]) => isAmber(x + dx, y + dy)).length;
      if (count > best.count) best = { count, x: left + x / scale, y: top + y / scale };
    }
  }
  return { x: best.x, y: best.y };
}

/** Takes the pressed pointer round the picture, a step a frame. Runs in the page. */
async function circle(/** @type {HTMLElement} */ canvas) {
  const FRAMES = 240;
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const text = () => /** @type {HTMLTextAreaElement} */ (document.querySelector("[data-testid=source]")).value;
  const texts = new Set();
  const start = await new Promise(requestAnimationFrame);
  let end = start;
  for (let frame = 1; frame <= FRAMES; frame++) {
    const angle = (frame * Math.PI) / 40;
    const at = { clientX: left + 0.4 * width + 110 * Math.cos(angle), clientY: top + height / 2 + 110 * Math.sin(angle) };
    canvas.dispatchEvent(new PointerEvent("pointermove", { ...at, pointerId: 1, buttons: 1, bubbles: true }));
    end = await new Promise(requestAnimationFrame);
    texts.add(text());
  }
  if (texts.size < 4) throw new Error("the increment did not move");
  return (1000 * FRAMES) / (end - start);
}

/**
 * The frames a second while the selected increment is dragged three times round the origin.
 * @param {Page} page
 */
export async function dragRate(page) {
  const canvas = page.getByTestId("cone");
  const { x, y } = await canvas.evaluate(handleTip);
  await page.mouse.move(x, y);
  await page.mouse.down();
  return canvas.evaluate(circle);
}
