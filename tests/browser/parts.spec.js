import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { button } from "./support/graph.js";
import { DIST, downloaded, expect, expectVerdict, source, test, visit } from "./support/index.js";
import { openFile } from "./support/keeping.js";

const MOST_FIRST_BYTES = 1_100_000;
const VIEWS = /-views\.wasm/;

test.skip(() => !readdirSync(DIST).some((file) => VIEWS.test(file)), "a --dev build is neither split nor small");

test("the first verdict and its cone need no part, and at most 1,100 KB", async ({ page, baseURL }) => {
  const first = new Set();
  await page.context().route(/./, (route) => {
    const file = new URL(route.request().url()).pathname.slice(new URL(baseURL).pathname.length) || "index.html";
    // These never come.
    if (/(?<!_bg)\.wasm$|^text-editor/.test(file)) return;
    first.add(file);
    return route.continue();
  });
  await page.goto("./");
  await expectVerdict(page, "polynomial", 2);
  await expect(page.getByTestId("cone")).toBeVisible();
  const bytes = [...first].reduce((sum, file) => sum + gzipSync(readFileSync(join(DIST, file))).length, 0);
  expect([...first].join()).toContain("_bg.wasm");
  expect(bytes).toBeLessThanOrEqual(MOST_FIRST_BYTES);
});

test("a part that cannot be fetched is explained, and can be tried again", async ({ page, expectedErrors }) => {
  expectedErrors.push(VIEWS);
  await page.route(VIEWS, (route) => route.abort());
  await visit(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await source(page).fill("counters x\nq -> q (-1)\n");
  await expectVerdict(page, "polynomial", 1);

  await button(page, "Save the cone plot").click();
  await page.getByRole("menuitem", { name: "TikZ" }).click();
  await expect(page.getByText("could not fetch its other views, lessons and exports")).toBeVisible();
  await page.getByRole("tab", { name: "Growth" }).click();
  await expect(page.getByRole("tabpanel").getByRole("alert")).toContainText("could not fetch");

  await page.unroute(VIEWS);
  await button(page, "Try again").click();
  // Its job runs in a worker that began without the part.
  await expect(page.getByTestId("plot-growth")).toBeVisible();
  await expect(page.getByTestId("growth-progress")).toContainText(/\d/);
  await expect(page.getByRole("tabpanel").getByRole("alert")).toHaveCount(0);
});

test("one more try serves every place that waits for the part", async ({ page, expectedErrors }) => {
  expectedErrors.push(VIEWS);
  await page.route(VIEWS, (route) => route.abort());
  await visit(page, "#lesson=class-a&view=proof");
  await expect(button(page, "Try again")).toHaveCount(2);
  await page.unroute(VIEWS);
  await button(page, "Try again").first().click();
  await expect(page.getByTestId("lesson")).toBeVisible();
  await expect(button(page, "Try again")).toHaveCount(0);
});

test("an export that is asked for too early comes with its part", async ({ page }) => {
  let release;
  const isAsked = new Promise((resolve) => (release = resolve));
  await page.route(VIEWS, (route) => isAsked.then(() => route.continue()));
  await page.goto("./");
  await button(page, "Save the cone plot").click();
  const { bytes } = await downloaded(page, () => page.getByRole("menuitem", { name: "TikZ" }).click().then(release));
  expect(bytes.toString()).toContain("\\begin{tikzpicture}");
});

test("the file reader is fetched with the first file, and its absence is explained", async ({ page, expectedErrors }) => {
  const net = readFileSync("tests/fixtures/nets/water.pnml", "utf8");
  await visit(page);
  expect(await page.evaluate(() => performance.getEntriesByType("resource").filter(({ name }) => name.includes("-files.wasm")))).toEqual([]);
  expectedErrors.push(/-files\.wasm/);
  await page.route(/-files\.wasm/, (route) => route.abort(), { times: 1 });
  await openFile(page, "water.pnml", net);
  await expect(page.getByRole("dialog")).toContainText("could not fetch its file reader");
  await page.keyboard.press("Escape");
  await openFile(page, "water.pnml", net);
  await expectVerdict(page, "polynomial", 0);
});

test("the reader of C is fetched with the first C, and the text outlasts a failure", async ({ page, expectedErrors }) => {
  const programs = /-programs\.wasm/;
  await visit(page);
  expect(await page.evaluate(() => performance.getEntriesByType("resource").filter(({ name }) => name.includes("-programs.wasm")))).toEqual([]);
  expectedErrors.push(programs);
  await page.route(programs, (route) => route.abort(), { times: 1 });
  await source(page).fill("while (n > 0) n--;");
  await expect(page.getByTestId("diagnostics")).toContainText("could not fetch what it needs for programs");
  await source(page).press("Enter");
  await expectVerdict(page, "polynomial", 1);
});
