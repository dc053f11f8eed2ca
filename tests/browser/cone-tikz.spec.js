import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

import { expect, test, visit } from "./support/index.js";
import { saved, viewOf } from "./support/plots.js";

/** Compiles the cone's TikZ, which must come to one page, and returns its source and its words. */
async function typeset(page) {
  const { bytes } = await saved(page, "cone", "TikZ");
  writeFileSync(test.info().outputPath("cone.tex"), bytes);
  const run = (tool, ...args) => execFileSync(tool, args, { cwd: test.info().outputDir, encoding: "utf8" });
  expect(run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "cone.tex")).toContain("(1 page");
  return { text: bytes.toString(), printed: run("pdftotext", "cone.pdf", "-") };
}

test("the cone's TikZ is in counter values, keeps the map, and in space has two angles", async ({ page }) => {
  await visit(page, "#example=quadratic");
  const { text } = await typeset(page);
  expect(text).toMatch(/\\draw\[increment\] \(0,0\) -- \(-1,1\) .*\{\$\(-1, 1\)\$\};/);
  expect(text).toContain("\\node[neutral] at (-2,2) {};");
  expect(text).toContain("% #model=");

  await visit(page, "#example=quadratic&vary=4");
  expect((await typeset(page)).text).toMatch(/\\foreach .*\(1,-2\).*\\pic/);

  await visit(page, "#example=nested-3");
  expect((await typeset(page)).text).toMatch(/\\def\\azimuth.*\\(draw|path)\[normals/s);
});

test("it compiles for a number line, awkward names, huge effects and a projection, and keeps a hidden class back", async ({ page }) => {
  await viewOf(page, 'counters "a&%b"\nq -> q (-1)');
  expect((await typeset(page)).printed).toContain("a&%b");
  await viewOf(page, "counters x y\nq -> q (2000000000, -1)\nq -> q (-2000000000, -7)");
  expect((await typeset(page)).text).toContain("stands for");
  await visit(page, "#example=non-elementary");
  expect((await typeset(page)).text).toContain("r\\cdot v");

  await visit(page, "#example=quadratic");
  await page.getByRole("button", { name: "Hide the verdict" }).click();
  expect((await typeset(page)).text).not.toMatch(/\[normals|\[weights/);
});
