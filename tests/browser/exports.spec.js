import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

import { expect, expectVerdict, source, test, visit } from "./support/index.js";
import { exported } from "./support/keeping.js";
import { expectText } from "./support/text.js";

const AWKWARD = String.raw`title 100% \end{document} "awkward"
counters x "y_$"
q_1 -> "a&b" (-1, 0) label="#{~^}"
"a&b" -> "\"" (0, -1)
"\"" -> "<b>" (-1, 1)
"<b>" -> "%" (0, 0) bend=30
"%" -> žluť (0, 0)
žluť -> žluť (1, -2) label="\\"
žluť -> q_1 (0, 0)
`;

test.beforeEach(async ({ page }) => {
  await visit(page);
  await source(page).fill(AWKWARD);
  await expectVerdict(page, "polynomial", 1);
});

/** Saves an export in the test's own folder, and returns its text and a way to run tools there. */
async function save(page, item, file) {
  const { bytes } = await exported(page, item);
  writeFileSync(test.info().outputPath(file), bytes);
  const options = { cwd: test.info().outputDir, encoding: "utf8" };
  return { text: bytes.toString(), run: (tool, ...args) => execFileSync(tool, args, options) };
}

async function expectLinkBack(text, comment, visitor) {
  const line = text.split("\n").find((line) => line.includes("#model="));
  expect(line.startsWith(comment)).toBe(true);
  // The tests' own address is a loopback one, which must stay out of a paper.
  expect(text).not.toContain("http");
  await visit(visitor, line.match(/#\S+/)[0]);
  await expectText(visitor, AWKWARD);
}

/** The words of an SVG, which must be well-formed. */
const wordsOf = (page, svg) =>
  page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [...picture.querySelectorAll("text, parsererror")].map((text) => text.textContent);
  }, svg);

const NAMES = ["a&b", '"', "<b>", "%", "žluť"];

/** Compiles a TikZ export, which must come to one page, and returns its source and its words. */
async function typeset(page, item) {
  const { text, run } = await save(page, item, "graph.tex");
  expect(run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "graph.tex")).toContain("(1 page");
  return { text, printed: run("pdftotext", "graph.pdf", "-").normalize() };
}

test("TikZ compiles with pdflatex and carries the link", async ({ page, newVisitor }) => {
  const { text, printed } = await typeset(page, "TikZ for LaTeX");
  for (const name of NAMES) expect(printed).toContain(name);
  expect(text).toMatch(/\(q_1\) edge.*edge\[bend left=\d+\].*edge\[out=\d+, in=\d+, loop\]/s);
  expect(text).not.toContain("degree");
  await expectLinkBack(text, "%", await newVisitor());
});

test("TikZ has the degrees on request, and typesets a list of loops and a crowded or vast graph", async ({ page }) => {
  const loops = Array.from({ length: 12 }, (_, i) => `p -> p (-1, ${i}) label=t${i}\n`).join("");
  const crowded = `${loops}${"p -> q (0, 0)\nq -> p (-1, 0)\n".repeat(5)}state p at (0, 0)\nstate q at (90, 0)`;
  const vast = "p -> q (0, 0) bend=99999\nq -> p (-1, 0)\nq -> r (0, 0)\nstate p at (0, 0)\nstate q at (70, 0)\nstate r at (900000, 5)";
  for (const model of [loops, crowded, vast]) {
    await source(page).fill(`counters x y\n${model}`);
    await expect(page.locator(".canvas .degree")).toHaveCount(model.split("->").length - 1);
    const { text, printed } = await typeset(page, "TikZ with degrees");
    expect(text.match(/node\[degree/g)).toHaveLength(model.split("->").length - 1);
    expect(printed).toMatch(/−1, ?0/);
  }
});

test("the start and the guards are in TikZ, DOT and SVG", async ({ page }) => {
  await source(page).fill(`${AWKWARD}start "<b>" x=n "y_$"=41\nq_1 -> q_1 x-1 if "y_$" <= 73`);
  await expect(page.locator("[data-start]")).toHaveCount(1);
  const { run } = await save(page, "DOT", "graph.dot");
  const svgs = [run("dot", "-Tsvg", "graph.dot"), (await exported(page, "SVG")).bytes.toString()];
  const texts = await Promise.all(svgs.map(async (svg) => (await wordsOf(page, svg)).join(" ")));
  for (const text of [...texts, (await typeset(page, "TikZ for LaTeX")).printed]) {
    expect(text).toMatch(/Start: x = n, y.\$ = 41/);
    expect(text).toMatch(/if y.\$ ≤ 73/);
  }
});

test("DOT compiles with Graphviz and carries the link", async ({ page, newVisitor }) => {
  const { text, run } = await save(page, "DOT", "graph.dot");
  const graph = JSON.parse(run("dot", "-Tjson0", "graph.dot"));
  expect([graph.objects.length, graph.edges.length]).toEqual([6, 7]);
  const words = await wordsOf(page, run("dot", "-Tsvg", "graph.dot"));
  expect(words).toEqual(expect.arrayContaining(NAMES));
  await expectLinkBack(text, "//", await newVisitor());
});

test("the SVG has the words on screen, and the PNG is its picture", async ({ page }) => {
  const svg = (await exported(page, "SVG")).bytes.toString();
  const words = await wordsOf(page, svg);
  expect(words).toEqual(expect.arrayContaining(NAMES));
  expect(words.sort()).toEqual((await page.locator("main .picture text").allTextContents()).sort());

  const png = [...(await exported(page, "PNG")).bytes];
  const { width, inked } = await page.evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const { data } = canvas.getImageData(0, 0, image.width, image.height);
    const inked = data.filter((red, at) => at % 4 === 0 && red < 100 && data[at + 3] > 200);
    return { width: image.width, inked: inked.length / (image.width * image.height) };
  }, png);
  expect(width / svg.match(/ width="([\d.]+)"/)[1]).toBeCloseTo(3, 1);
  expect(inked).toBeGreaterThan(0.002);
  expect(inked).toBeLessThan(0.2);
});
