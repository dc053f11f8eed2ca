// The main paths through the site, in the browsers that the other tests do not use.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";

import { serveFolder } from "../../scripts/lib/static-server.js";
import { firefox, webkit } from "./drivers.js";
import { visitor } from "./visitor.js";

async function fastTyping({ open, click, sees, pinkPicture, shortcut, type }, site) {
  await open(site);
  await sees("verdict", "Θ(n²)");
  await pinkPicture();
  // This cancels jobs while their workers are still loading.
  await click("", ".cm-line:nth-child(4)");
  await shortcut("End");
  await type("q2 -> q2 x+1111111111 y+111111111 #");
  await sees("verdict", "Non-terminating");
  await click("Undo");
}

async function textEditor({ open, click, middle, sees, key, shortcut, type, reads }, site) {
  await open(`${site}#example=class-c`);
  await click("", ".cm-line");
  await shortcut("a");
  await type("counters fuel");
  await key("Enter");
  await type("ready -> read");
  await middle(".cm-tooltip-autocomplete");
  await key("Enter");
  await type("read -> ready fu");
  await key("Tab");
  await type("-1 ?");
  await reads(/^counters fuel\nready -> read\nread -> ready fuel-1 \?$/);
  await sees("diagnostics", "Line 3");
  await middle(".cm-lintRange-error");
  await shortcut("/");
  await sees("verdict", "Θ(1)");
  await shortcut("z");
  await reads(/\nread -> ready fuel-1 \?$/);
}

async function effectForm({ open, middle, click, sees, press, doubleClick, key, type, text, reads }, site) {
  await open(`${site}#example=quadratic`);
  const [x, y] = await middle("[data-testid=graph]");
  await doubleClick([x, y - 120]);
  await middle("input:focus", "State name");
  await type("idle");
  await key("Enter");
  await reads(/^state idle at/m);

  const connect = async (effect) => {
    await press([await middle("[data-state=idle]"), [x, y], await middle("[data-state=q1]")]);
    await middle("input:focus", "Effect");
    await type(effect);
  };
  const before = await text();
  await connect("(1, 2, 3)");
  await key("Enter");
  await sees("editor", "2 counters");
  await click("", ".cm-line");
  assert.equal(await text(), before);

  await connect("x-1");
  await key("Tab");
  await type("wake");
  await click("Apply");
  await reads(/^idle -> q1 \(-1, 0\) label=wake$/m);
}

async function copyAndPaste({ open, click, shortcut, text, reads }, site) {
  await open(`${site}#example=non-terminating-class-c`);
  await click("", "[data-state]");
  await shortcut("a");
  await shortcut("x");
  assert.doesNotMatch(await text(), /->/);

  await open(`${site}?other#example=class-a`);
  const transitions = async () => (await text()).split("->").length - 1;
  const own = await transitions();
  await click("", "[data-state]");
  await shortcut("v");
  const pasted = (await transitions()) - own;
  assert.ok(pasted > 0);
  await click("", ".cm-line");
  await shortcut("a");
  await shortcut("v");
  await reads(/^counters /);
  assert.equal(await transitions(), pasted);
}

async function views({ open, until, middle, click, sees, pinkPicture, press }, site) {
  await open(`${site}#example=exponential`);
  await sees("cone-facts", "pyramid");
  const before = await pinkPicture();
  const [x, y] = await middle("[data-testid=cone]");
  await press([[x - 300, y + 150], [x - 270, y + 150], [x - 240, y + 160]]);
  await until("the camera in the address", () => location.hash.includes("eye="));
  assert.notEqual(await pinkPicture(), before);

  await click("Proof");
  await click("Next");
  await sees("proof-step", "What runs out");
  await click("Run");
  await click("Play the longest run");
  await sees("run-status", "L(3)");
  await click("Growth");
  await sees("lengths", "L(2)");
}

async function lessonAndSavedPage({ open, call, until, middle, click, sees, pinkPicture, link, type }, site, folder) {
  await open(`${site}#lesson=good-normal`);
  await sees("judgement", "Not a normal");
  await click("Vector r", "input");
  await call(() => document.activeElement.select());
  await type("3 2");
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
    await open(address);
    await sees("verdict", "proof checked");
    for (const name of ["C", "n²", "Check"]) await click(name);
    await sees("task", "Solved");
    await pinkPicture();
    await middle(".cm-editor");
  }
}

async function exerciseLink({ open, call, until, middle, click, doubleClick, sees, link, key, shortcut, type }, site) {
  await open(`${site}?lecturer#example=quadratic`);
  await click("Share");
  await click("Set an exercise…");
  await until("the form", () => document.querySelector("dialog select") !== null);
  // The list of a select is the system's own, and out of a driver's reach.
  await call(() => {
    const goal = document.querySelector("dialog select");
    goal.selectedIndex = [...goal.options].findIndex(({ text }) => text.includes("reach a verdict"));
    goal.dispatchEvent(new Event("change", { bubbles: true }));
  });
  await click("for ever", "dialog button");
  await click("", "dialog textarea");
  await shortcut("a");
  await type("Make it <b>endless</b>.");
  await until("an exercise", () => document.querySelector("input[aria-label=Link]")?.value.includes("#exercise="));

  await open((await link()).replace(/(\?lecturer)?#/, "?pupil#"));
  await sees("task", "Make it <b>endless</b>.");
  await sees("verdict", "Θ(n²)");
  await doubleClick(await middle('[data-transition="2"] .effect'));
  await middle("input:focus", "Effect");
  await type("(0, 0)");
  await key("Enter");
  await sees("task", "Solved");
}

const STOPS = {
  "fast typing": fastTyping,
  "the text editor": textEditor,
  "a new state, and the effect form": effectForm,
  "copy and paste": copyAndPaste,
  "the views": views,
  "a lesson, and an exercise as a link and a saved page": lessonAndSavedPage,
  "an exercise link that is solved by an edit": exerciseLink,
};

async function tour(context, launch) {
  const site = await serveFolder(process.env.DIST ?? "dist", { prefix: "/vass/" });
  const folder = mkdtempSync(join(tmpdir(), "vass-tour-"));
  context.after(() => (site.close(), rmSync(folder, { recursive: true })));
  const driver = await launch();
  context.after(() => driver.close());
  context.diagnostic(driver.version);
  for (const [name, stop] of Object.entries(STOPS)) await context.test(name, () => stop(visitor(driver), site.url, folder));
  assert.deepEqual(await driver.errors(), []);
}

describe("the tour", { concurrency: true }, () => {
  test("in Firefox", { concurrency: false }, (context) => tour(context, firefox));
  test("in WebKit", { concurrency: false, skip: process.platform !== "linux" && "WebKitGTK is for Linux" }, (context) => tour(context, webkit));
});
