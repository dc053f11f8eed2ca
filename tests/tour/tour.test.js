// The main path through the site, in the browsers that the other tests do not use.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

import { serveFolder } from "../../scripts/lib/static-server.js";
import { firefox, webkit } from "./drivers.js";

/** What a person does and sees, on top of a driver. */
function visitor(driver) {
  const call = (action, ...values) => driver.evaluate(`(${action})(...${JSON.stringify(values)})`);
  async function until(what, action, ...values) {
    for (let tries = 0; tries < 600; tries++) {
      const found = await call(action, ...values);
      if (found) return found;
      await sleep(100);
    }
    throw new Error(`Never saw ${what} in: ${await call(() => document.body.innerText)}`);
  }
  const middle = (selector, name = "") =>
    until(`${selector} ${name}`, (selector, name) => {
      const isNamed = (found) => !name || [found.ariaLabel, found.textContent.trim()].some((text) => text === name || text?.startsWith(`${name}.`));
      const found = [...document.querySelectorAll(selector)].find((found) => isNamed(found) && !found.disabled);
      const box = found?.getBoundingClientRect();
      return box && [box.x + box.width / 2, box.y + box.height / 2];
    }, selector, name);
  const click = async (name, selector = "button") => driver.press([await middle(selector, name)]);
  const sees = (id, text) => until(text, (id, text) => document.querySelector(`[data-testid=${id}]`)?.textContent.includes(text), id, text);
  const pinkPicture = () =>
    until("a pink cone", () => {
      const canvas = document.querySelector("[data-testid=plot-cone]");
      const data = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data ?? [];
      let pink = 0;
      for (let at = 0; at < data.length; at += 4) pink += data[at] > 220 && data[at] - data[at + 1] > 15 && data[at + 2] > data[at + 1];
      return pink > 5000 && canvas.toDataURL();
    });
  const link = () => until("a link", () => document.querySelector("input[aria-label=Link]")?.value);
  return { call, until, middle, click, sees, pinkPicture, link };
}

async function tour(context, launch) {
  const site = await serveFolder(process.env.DIST ?? "dist", { prefix: "/vass/" });
  const folder = mkdtempSync(join(tmpdir(), "vass-tour-"));
  context.after(() => (site.close(), rmSync(folder, { recursive: true })));
  const driver = await launch();
  context.after(() => driver.close());
  context.diagnostic(driver.version);
  const { call, until, middle, click, sees, pinkPicture, link } = visitor(driver);

  await driver.open(site.url);
  await sees("verdict", "Θ(n²)");
  await pinkPicture();

  // Fast typing cancels jobs while their workers are still loading.
  await click("", ".cm-line:nth-child(4)");
  await call(() => getSelection().collapse(document.querySelector(".cm-line:last-child"), 0));
  await driver.type("q2 -> q2 x+1111111111 y+111111111 #");
  await sees("verdict", "Non-terminating");
  await click("Undo");

  await driver.open(`${site.url}#example=exponential`);
  await sees("cone-facts", "pyramid");
  const before = await pinkPicture();
  const [x, y] = await middle("[data-testid=plot-cone]");
  await driver.press([[x - 300, y + 150], [x - 270, y + 150], [x - 240, y + 160]]);
  await until("the camera in the address", () => location.hash.includes("eye="));
  assert.notEqual(await pinkPicture(), before);

  await click("Decomposition");
  await click("Next");
  await sees("proof-step", "What runs out");
  await click("Run");
  await click("Play the longest run");
  await sees("run-status", "L(3)");
  await click("Growth");
  await sees("lengths", "L(2)");

  await driver.open(`${site.url}#lesson=good-normal`);
  await sees("judgement", "Not a normal");
  await click("Vector r", "input");
  await call(() => document.activeElement.select());
  await driver.type("3 2");
  await sees("task", "Solved");

  await click("Share");
  await click("Set an exercise…");
  await sees("share-file", "web page");
  await until("an exercise", () => document.querySelector("input[aria-label=Link]")?.value.includes("#exercise="));
  const exercise = await link();
  // The file is taken on its way to the download, which each browser handles in its own way.
  await call(() => {
    HTMLAnchorElement.prototype.click = async function () {
      window.savedText = await (await fetch(this.href)).text();
    };
  });
  await click("Save as a web page");
  const file = join(folder, "exercise.html");
  writeFileSync(file, await until("the saved page", () => window.savedText));

  for (const address of [exercise.replace("#", "?student#"), pathToFileURL(file).href]) {
    await driver.open(address);
    await sees("verdict", "proof checked");
    for (const name of ["C", "n²", "Check"]) await click(name);
    await sees("task", "Solved");
    await pinkPicture();
    await middle(".cm-editor");
  }
  assert.deepEqual(await driver.errors(), []);
}

test("the tour in Firefox", (context) => tour(context, firefox));
test("the tour in WebKit", { skip: process.platform !== "linux" && "WebKitGTK is for Linux" }, (context) => tour(context, webkit));
