// What a person does and sees, on top of a driver.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

import { watchWork } from "../browser/support/work.js";

const COMMAND = process.platform === "darwin" ? "Meta" : "Control";

export function visitor(driver) {
  const call = (action, ...values) => driver.evaluate(`(${action})(...${JSON.stringify(values)})`);
  const settled = () => driver.evaluate("settled()");
  async function until(what, action, ...values) {
    for (let tries = 0; tries < 600; tries++) {
      const found = await call(action, ...values);
      if (found) return found;
      await sleep(100);
    }
    throw new Error(`Never saw ${what} in: ${await call(() => document.body.innerText)}`);
  }
  // WebKit's driver cannot run a script before the page's own, so the first analysis is not counted.
  async function open(address) {
    await driver.open(address);
    await call(watchWork);
    await until("a finished analysis", () => document.querySelector("[role=tabpanel]")?.ariaBusy === "false");
    await settled();
  }
  const middle = async (selector, name = "") => {
    await settled();
    return until(`${selector} ${name}`, (selector, name) => {
      const isNamed = (found) => !name || [found.ariaLabel, found.textContent.trim()].some((text) => text === name || text?.startsWith(`${name}.`));
      const found = [...document.querySelectorAll(selector)].find((found) => isNamed(found) && !found.disabled);
      const box = found?.getBoundingClientRect();
      return box && [box.x + box.width / 2, box.y + box.height / 2];
    }, selector, name);
  };
  const click = async (name, selector = "button") => driver.press([await middle(selector, name)]);
  const sees = (id, text) => until(text, (id, text) => document.querySelector(`[data-testid=${id}]`)?.textContent.includes(text), id, text);
  const pinkPicture = async () => {
    await settled();
    return until("a pink cone", () => {
      const canvas = document.querySelector("[data-testid=cone]");
      const data = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data ?? [];
      let pink = 0;
      for (let at = 0; at < data.length; at += 4) pink += data[at] > 220 && data[at] - data[at + 1] > 15 && data[at + 2] > data[at + 1];
      return pink > 5000 && canvas.toDataURL();
    });
  };
  const link = () => until("a link", () => document.querySelector("input[aria-label=Link]")?.value);
  async function key(...keys) {
    await settled();
    await driver.chord(...keys);
  }
  /** Opens a form. A busy browser can take the two clicks for single ones, which change nothing. */
  async function doubleClick(point) {
    for (let tries = 0; tries < 10; tries++) {
      await driver.doubleClick(point);
      await settled();
      if (await call(() => document.activeElement.matches("input"))) return;
    }
    throw new Error(`A double-click at ${point} opened no form`);
  }
  async function text() {
    await settled();
    return call(() => document.querySelector("[data-testid=source]").value);
  }
  const reads = async (pattern) => assert.match(await text(), pattern);
  const shortcut = (letter) => key(COMMAND, letter);
  return { ...driver, call, until, open, middle, click, doubleClick, sees, pinkPicture, link, key, shortcut, text, reads };
}
