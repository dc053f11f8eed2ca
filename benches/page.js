// Measures the release build in dist/ in Chromium. docs/performance.md has the results.
// Usage: node benches/page.js [first | edits | orbit | map | drag | large]... [EXAMPLE]... [LARGE.vass]
// Without a part it measures all, and without an example every one. The last part needs
// `cargo build --release --bin vass`.

import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";

import { chromium } from "@playwright/test";

import { serveFolder } from "../scripts/lib/static-server.js";
import { findBrowser } from "../tests/browser/support/find-browser.js";
import { keystrokes, scriptedEdits } from "./edits.js";
import { dragRate, mapTime, movableExamples } from "./moves.js";

/** @import { Page } from "@playwright/test" */

const WINDOW = { width: 1366, height: 768 };
const PARTS = { first: firstLoad, edits: editLatency, orbit: frameRate, map: maps, drag: drags, large: () => onPage("", largeModel) };
const EXAMPLES = readdirSync("www/examples").map((file) => file.replace(/\.\w+$/, ""));

const words = process.argv.slice(2);
const large = words.find((word) => word.endsWith(".vass")) ?? "benches/large-10k.vass";
const unknown = words.find((word) => ![large, ...Object.keys(PARTS), ...EXAMPLES].includes(word));
if (unknown) {
  console.error(`error: ${unknown} is no gallery example, and none of ${Object.keys(PARTS).join(", ")}`);
  process.exit(2);
}
/** @type {(name: string, among: string[]) => boolean} */
const isChosen = (name, among) => words.includes(name) || !words.some((word) => among.includes(word));
const movable = movableExamples().filter(({ name }) => isChosen(name, EXAMPLES));

const site = await serveFolder("dist", { compressed: true });
const browser = await chromium.launch({ executablePath: findBrowser() });

/** @type {(values: number[], share: number) => number} */
const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** @type {<T>(fragment: string, measure: (page: Page) => Promise<T>) => Promise<T>} */
async function onPage(fragment, measure) {
  const context = await browser.newContext({ viewport: WINDOW });
  const page = await context.newPage();
  await page.goto(site.url + fragment);
  await page.locator("[data-verdict]").waitFor();
  // Lets the offline copy finish downloading, as it would before a person's first edit.
  await page.waitForTimeout(2000);
  const result = await measure(page);
  await context.close();
  return result;
}

/** A first visit over a slow line: when the verdict is painted, and what has been loaded by then. */
async function firstVisit() {
  const context = await browser.newContext({ viewport: WINDOW });
  const page = await context.newPage();
  const network = await context.newCDPSession(page);
  await network.send("Network.enable");
  await network.send("Network.emulateNetworkConditions", { offline: false, latency: 40, downloadThroughput: 1.25e6, uploadThroughput: 1.25e6 });
  await page.addInitScript(() => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector("[data-verdict]")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => Object.assign(window, { paintedAt: performance.now() })));
    }).observe(document, { subtree: true, attributeFilter: ["data-verdict"], childList: true });
  });
  await page.goto(site.url);
  const time = Number(await (await page.waitForFunction("window.paintedAt")).jsonValue());
  const bytes = await page.evaluate((time) => {
    const loads = /** @type {PerformanceResourceTiming[]} */ (["navigation", "resource"].flatMap((kind) => performance.getEntriesByType(kind)));
    return loads.filter((load) => load.responseEnd <= time).reduce((sum, load) => sum + load.encodedBodySize, 0);
  }, time);
  await context.close();
  return { time, bytes };
}

async function firstLoad() {
  const visits = [];
  for (let visit = 0; visit < 5; visit++) visits.push(await firstVisit());
  const time = percentile(visits.map(({ time }) => time), 0.5);
  const bytes = Math.max(...visits.map(({ bytes }) => bytes));
  console.log(`First verdict at 10 Mbit/s and 40 ms: ${time.toFixed(0)} ms, after ${Math.round(bytes / 1000)} KB`);
}

async function editLatency() {
  for (const name of EXAMPLES.filter((name) => isChosen(name, EXAMPLES))) {
    const figures = [];
    for (const measure of [scriptedEdits, keystrokes]) {
      const times = await onPage(`#example=${name}`, measure);
      figures.push([0.5, 0.95].map((share) => percentile(times, share).toFixed(1)).join(" / "));
    }
    console.log(`Edit to painted verdict, median / 95th percentile, ${name}: ${figures[0]} ms by script, ${figures[1]} ms by key`);
  }
}

/** Moves the pressed pointer once a frame, and returns the frames a second. Runs in the page. */
async function orbit(/** @type {HTMLElement} */ canvas) {
  const FRAMES = 240;
  const { left, top, height } = canvas.getBoundingClientRect();
  const before = /** @type {HTMLCanvasElement} */ (canvas).toDataURL();
  const start = await new Promise(requestAnimationFrame);
  let end = start;
  for (let frame = 1; frame <= FRAMES; frame++) {
    const at = { clientX: left + 20 + frame, clientY: top + height - 20 - frame / 8 };
    canvas.dispatchEvent(new PointerEvent("pointermove", { ...at, pointerId: 1, buttons: 1, bubbles: true }));
    end = await new Promise(requestAnimationFrame);
  }
  if (before === /** @type {HTMLCanvasElement} */ (canvas).toDataURL()) throw new Error("the view did not turn");
  return (1000 * FRAMES) / (end - start);
}

async function frameRate() {
  for (const name of ["cubic-class-d", "exponential", "nested-3"].filter((name) => isChosen(name, EXAMPLES))) {
    const rate = await onPage(`#example=${name}`, async (page) => {
      const canvas = page.getByTestId("cone");
      const box = await canvas.boundingBox();
      if (box) await page.mouse.move(box.x + 20, box.y + box.height - 20);
      await page.mouse.down();
      return canvas.evaluate(orbit);
    });
    console.log(`Orbiting, ${name}: ${rate.toFixed(1)} frames a second`);
  }
}

async function maps() {
  for (const { name, transition } of movable) {
    const visits = [];
    for (let visit = 0; visit < 3; visit++) visits.push(await onPage(`#example=${name}`, (page) => mapTime(page, transition)));
    const time = percentile(visits.map(({ time }) => time), 0.5);
    console.log(`Map, ${name}: ${visits[0].marks} marks in ${time.toFixed(0)} ms`);
  }
}

async function drags() {
  for (const { name, transition } of movable) {
    const rate = await onPage(`#example=${name}&vary=${transition + 1}`, dragRate);
    console.log(`Drag, ${name}: ${rate.toFixed(1)} frames a second`);
  }
}

/** Logs the page's long tasks, and how long each analysis stays in its worker. Runs in the page. */
function watch() {
  new PerformanceObserver((list) => {
    for (const task of list.getEntries()) console.debug("task", task.duration);
  }).observe({ type: "longtask" });
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (/** @type {unknown[]} */ message) {
    const start = performance.now();
    const answered = (/** @type {MessageEvent} */ { data, timeStamp }) => {
      if (!data[1]?.Outcome) return;
      this.removeEventListener("message", answered);
      console.debug("analysis", timeStamp - start);
    };
    if (message[0] === "analyze") this.addEventListener("message", answered);
    post.call(this, message);
  };
}

/** @param {Page} page */
async function largeModel(page) {
  /** @type {Record<string, number[]>} */
  const seen = { task: [], analysis: [] };
  page.on("console", (message) => {
    const [kind, value] = message.text().split(" ");
    seen[kind]?.push(Number(value));
  });
  await page.evaluate(watch);
  /** @type {(what: string, act: () => Promise<unknown>) => Promise<void>} */
  const longestTask = async (what, act) => {
    await act();
    await page.waitForTimeout(3000);
    const longest = Math.max(0, ...seen.task.splice(0));
    console.log(`Longest task, ${what}: ${longest ? `${longest} ms` : "under 50 ms"}`);
  };
  await longestTask("opening", () => page.locator("input[type=file]").setInputFiles(large));
  for (const name of ["Proof", "Run", "Growth", "Geometry"]) {
    await longestTask(name, () => page.getByRole("tab", { name }).click());
  }
  await longestTask("full report", () => page.getByRole("button", { name: "Full report" }).click());
  await page.keyboard.press("Escape");
  await page.getByRole("tab", { name: "Proof" }).click();
  await longestTask("deleting a row", () => page.getByRole("button", { name: "Delete" }).first().click());
  await page.getByTestId("source").focus();
  await page.keyboard.press("Control+End");
  await longestTask("five edits", async () => {
    for (let edit = 0; edit < 5; edit++) {
      await page.keyboard.insertText(`\nq${edit} -> q${edit} (-1, -1, -1, -1, -1, -1)\n`);
      await page.waitForTimeout(1500);
    }
  });

  const native = Array.from({ length: 5 }, () => {
    const start = performance.now();
    execFileSync("target/release/vass", ["analyze", large, "--json"], { stdio: "ignore" });
    return performance.now() - start;
  });
  const [wasm, command] = [seen.analysis, native].map((times) => percentile(times, 0.5));
  console.log(`Analysis: wasm ${wasm.toFixed(0)} ms, native ${command.toFixed(0)} ms, ratio ${(wasm / command).toFixed(2)}`);
}

for (const [name, measure] of Object.entries(PARTS)) {
  if (isChosen(name, Object.keys(PARTS))) await measure();
}
await browser.close();
site.close();
