// Firefox and WebKit behind one small interface, as Playwright can launch neither from a system package.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

import puppeteer from "puppeteer-core";

import { findProgram } from "../browser/support/find-browser.js";

/**
 * @typedef {object} Driver
 * @property {string} version
 * @property {(address: string) => Promise<unknown>} open
 * @property {(script: string) => Promise<any>} evaluate The value of an expression.
 * @property {(points: number[][]) => Promise<unknown>} press The mouse goes down at the first point, and up at the last.
 * @property {(point: number[]) => Promise<unknown>} doubleClick
 * @property {(text: string) => Promise<unknown>} type
 * @property {(...keys: Key[]) => Promise<unknown>} chord Holds the keys down together.
 * @property {() => Promise<string[]>} errors
 * @property {() => Promise<void>} close
 */

/** @typedef {import("puppeteer-core").KeyInput} Key */

const WINDOW = { width: 1366, height: 768 };

/** @returns {Promise<Driver>} */
export async function firefox() {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram(["firefox-esr", "firefox"], ["/Applications/Firefox.app/Contents/MacOS/firefox"]),
    defaultViewport: WINDOW,
    timeout: 120_000,
    extraPrefsFirefox: {
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "network.dns.disabled": true,
    },
  });
  const page = await browser.newPage();
  /** @type {string[]} */
  const errors = [];
  page.on("pageerror", (error) => errors.push(String(error)));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  return {
    version: await browser.version(),
    open: (address) => page.goto(address, { timeout: 120_000 }),
    evaluate: (script) => page.evaluate(script),
    async press([[x, y], ...rest]) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      for (const [x, y] of rest) await page.mouse.move(x, y);
      await page.mouse.up();
    },
    doubleClick: ([x, y]) => page.mouse.click(x, y, { count: 2 }),
    type: (text) => page.keyboard.type(text),
    async chord(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    errors: async () => errors,
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}

/** @type {Record<string, string | undefined>} */
const WEBDRIVER_KEYS = { Tab: "\uE004", Enter: "\uE006", Control: "\uE009", Escape: "\uE00C", End: "\uE010", ArrowDown: "\uE015" };

/** WebKit's driver has no log, so each page keeps its own. */
const KEEP_ERRORS = `if (!window.errors) {
  window.errors = [];
  addEventListener("error", (event) => errors.push(event.message));
  addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
  console.error = (message) => errors.push(String(message));
}`;

/** @returns {Promise<Driver>} */
export async function webkit() {
  const [port, home] = [await freePort(), mkdtempSync(join(tmpdir(), "vass-webkit-"))];
  const server = spawn("xvfb-run", ["-a", "-s", "-screen 0 1600x1000x24", "WebKitWebDriver", `--port=${port}`, "--host=127.0.0.1"], {
    // Xvfb has no GPU, and emulating one is slow.
    env: { ...process.env, HOME: home, NO_AT_BRIDGE: "1", WEBKIT_DISABLE_COMPOSITING_MODE: "1", WEBKIT_SKIA_ENABLE_CPU_RENDERING: "1" },
    stdio: "ignore",
    detached: true,
  });
  const stop = () => {
    if (server.pid) process.kill(-server.pid);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  };
  // Its processes are a group of their own, which a signal to this one does not reach.
  const interrupt = () => (stop(), process.exit(1));
  process.prependListener("SIGINT", interrupt).prependListener("SIGTERM", interrupt);
  /** @type {(path: string, body?: object, method?: string) => Promise<any>} */
  const ask = async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = /** @type {{ value: any }} */ (await response.json());
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  const start = async () => {
    for (let tries = 0; tries < 300 && !(await ask("/status").catch(() => false)); tries++) await sleep(200);
    const folders = readdirSync("/usr/lib").flatMap((name) => ["4.1", "4.0"].map((api) => `/usr/lib/${name}/webkit2gtk-${api}`));
    const binary = folders.map((folder) => `${folder}/MiniBrowser`).find(existsSync);
    return ask("/session", { capabilities: { alwaysMatch: { "webkitgtk:browserOptions": { binary, args: ["--automation"] } } } });
  };
  const { sessionId, capabilities } = await start().catch((error) => {
    stop();
    throw error;
  });
  const session = `/session/${sessionId}`;
  await ask(`${session}/window/rect`, { width: WINDOW.width, height: WINDOW.height + 40 });
  /** @type {(script: string) => Promise<any>} */
  const run = (script) => ask(`${session}/execute/sync`, { script, args: [] });
  /** @type {(type: string, actions: object[]) => Promise<unknown>} */
  const act = (type, actions) => ask(`${session}/actions`, { actions: [{ type, id: type, actions }] });
  /** @type {string[]} */
  const errors = [];
  const collect = async () => errors.push(...(await run("return window.errors?.splice(0) ?? []")));
  return {
    version: `WebKitGTK ${capabilities.browserVersion}`,
    async open(url) {
      await collect();
      await ask(`${session}/url`, { url });
      await run(KEEP_ERRORS);
    },
    evaluate: (script) => run(`return ${script}`),
    press(points) {
      const [first, ...rest] = points.map(([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y), duration: 20 }));
      return act("pointer", [first, { type: "pointerDown", button: 0 }, ...rest, { type: "pointerUp", button: 0 }]);
    },
    doubleClick([x, y]) {
      const click = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
      return act("pointer", [{ type: "pointerMove", x: Math.round(x), y: Math.round(y) }, ...click, ...click]);
    },
    type: (text) => act("key", [...text].flatMap((value) => [{ type: "keyDown", value }, { type: "keyUp", value }])),
    chord(...keys) {
      const values = keys.map((key) => WEBDRIVER_KEYS[key] ?? key);
      const strokes = (/** @type {string} */ type) => values.map((value) => ({ type, value }));
      return act("key", [...strokes("keyDown"), ...strokes("keyUp").reverse()]);
    },
    errors: () => collect().then(() => errors),
    close: () => ask(session, undefined, "DELETE").finally(stop),
  };
}
