import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { serveFolder } from "../../scripts/lib/static-server.js";
import { DIST, test as base, expect, expectVerdict, visit } from "./support/index.js";
import { notices } from "./support/keeping.js";

// Each test has its own copy of the site, which it can change or take off the network.
const test = base.extend({
  host: async ({}, use, info) => {
    const folder = info.outputPath("site");
    cpSync(DIST, folder, { recursive: true });
    const server = await serveFolder(folder, { prefix: "/vass/" });
    await use({ ...server, folder });
    server.close();
    rmSync(folder, { recursive: true });
  },
  baseURL: ({ host }, use) => use(host.url),
});
test.use({ serviceWorkers: "allow" });

test.beforeEach(async ({ page }) => {
  await visit(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
});

/** Makes a new release, whose page and worker both say that they are new. */
function release(folder) {
  const index = join(folder, "index.html");
  writeFileSync(index, readFileSync(index, "utf8").replace("<html", "<html data-new"));
  appendFileSync(join(folder, "worker.js"), "self.isNew = true;\n");
  const [bindings] = readFileSync(index, "utf8").match(/playground-\w+\.js/);
  cpSync(join(folder, bindings), join(folder, "playground-new.js"));
  rmSync(join(folder, bindings));
  writeFileSync(index, readFileSync(index, "utf8").replaceAll(bindings, "playground-new.js"));
  execFileSync(process.execPath, ["scripts/lib/seal.js", folder]);
}

/** Looks for a release as the browser does by itself, and says how its install ended. */
const update = (page) =>
  page.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (!["activated", "redundant"].includes(worker.state)) {
      await new Promise((changed) => (worker.onstatechange = changed));
    }
    return worker.state;
  });

async function expectRelease(page, isNew) {
  await expectVerdict(page, "polynomial", 2);
  await expect(page.locator("html[data-new]")).toHaveCount(Number(isNew));
  const address = await page.evaluate(() => document.querySelector("[rel=modulepreload]").href);
  expect(page.workers().length).toBeGreaterThan(0);
  // What the page would be given for its next worker.
  const fetchScript = async (url) => (await fetch(url)).text();
  const script = await page.evaluate(fetchScript, `worker.js?for=${encodeURIComponent(address)}`);
  expect(script.includes("isNew")).toBe(isNew);
  expect(await page.evaluate(fetchScript, address)).toContain("serve");
}

test("after one visit the page works offline", async ({ page, context, host }) => {
  host.close();
  await page.close();
  const offline = await context.newPage();
  await visit(offline, "?from=mail#example=exponential");
  await expectVerdict(offline, "superpolynomial");
});

test("a new release is picked up whole, while open pages keep the old", async ({ page, context, host }) => {
  release(host.folder);
  expect(await update(page)).toBe("activated");
  host.close();
  await expect(notices(page)).toContainText("A new version");

  const second = await context.newPage();
  await visit(second);
  await expectRelease(second, true);
  await expectRelease(page, false);
  await second.close();

  await page.reload();
  await expectRelease(page, true);
  await expect.poll(() => page.evaluate(async () => (await caches.keys()).length)).toBe(1);
});

test("a visit is enough to fetch a new release", async ({ page, host }) => {
  release(host.folder);
  await page.reload();
  // The browser chooses when to look.
  const isCached = async () => Boolean(await caches.match("playground-new.js"));
  await expect.poll(() => page.evaluate(isCached), { timeout: 90_000 }).toBe(true);
});

test("a release that is only half uploaded is not picked up", async ({ page, host, expectedErrors }) => {
  expectedErrors.push(/integrity/);
  release(host.folder);
  cpSync(join(DIST, "worker.js"), join(host.folder, "worker.js"));
  expect(await update(page)).toBe("redundant");
  await page.reload();
  await expectRelease(page, false);
});

test("the page gives up its address when the site is gone from there", async ({ page, host, expectedErrors }) => {
  expectedErrors.push(/404/);
  rmSync(join(host.folder, "service-worker.js"));
  await page.reload();
  const registrations = async () => (await navigator.serviceWorker.getRegistrations()).length;
  await expect.poll(() => page.evaluate(registrations)).toBe(0);
});
