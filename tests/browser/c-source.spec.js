import { expectAccessible } from "./support/axe.js";
import { button } from "./support/graph.js";
import { expect, expectVerdict, settled, source, test, visit } from "./support/index.js";
import { expectOpen, exported, openFile, shared } from "./support/keeping.js";
import { expectText, line } from "./support/text.js";

const SORT = `// Quadratic in the worst case.
void sort(int a[], int n) {
  for (int i = 1; i < n; i++) {
    int j = i;
    while (j > 0 && a[j - 1] > a[j])
      j--;
  }
}
`;
const SLIP = "void slip(int n) {\n  int i = 0;\n  while (i < n);\n}\n";

const status = (page) => page.getByTestId("run-status");
const variables = (page) => page.getByTestId("run-variables").locator("div");

async function paste(page, text, view) {
  await visit(page, view ? `#example=quadratic&view=${view}` : "");
  await source(page).fill(text);
  await settled(page);
}

async function step(page, times) {
  for (let count = 0; count < times; count++) await button(page, "Step forward").click();
}

test("C is coloured, indented and underlined, and a VASS gets its own look back", async ({ page }) => {
  await paste(page, "");
  await source(page).pressSequentially("void f(int n) {\nwhile (n > 0)\nn--; // one\n}\nn = 1");
  await expectText(page, "void f(int n) {\n  while (n > 0)\n    n--; // one\n}\nn = 1");
  await expect(line(page, "while").locator(".source-keyword")).toHaveText("while");
  await expect(source(page).locator(".source-comment")).toHaveText("// one");
  await expect(page.getByTestId("diagnostics")).toHaveText("Line 5, column 5: expected “;” after “1”");
  await expect(source(page).locator(".cm-lintRange-error")).toHaveText("1");
  await source(page).fill("counters x # one\nq -> q (-1)");
  await expect(source(page).locator(".source-comment")).toHaveText("# one");
  await expectVerdict(page, "polynomial", 1);
});

test("a file of C is kept, linked and saved as the text that it is", async ({ page, newVisitor }) => {
  await visit(page);
  await openFile(page, "insertion.c", SORT.replaceAll("\n", "\r\n"));
  await expectVerdict(page, "polynomial", 2);
  const { name, bytes } = await exported(page, "Model");
  expect([name, bytes.toString()]).toEqual(["insertion.c", SORT]);

  const other = await newVisitor();
  await other.goto(await shared(page));
  await expectVerdict(other, "polynomial", 2);
  await expectText(other, SORT);

  await visit(page);
  await expectOpen(page, "sort");
  await expectText(page, SORT);
});

test("Run steps through the source with its variables, and a link holds the place", async ({ page, newVisitor }) => {
  await paste(page, SORT, "run");
  await page.getByLabel("Input n").fill("3");
  await step(page, 4);
  await page.getByLabel("Data a[j - 1]").fill("9");
  await page.getByLabel("Data a[j]").fill("-9");
  await expect(status(page)).toContainText("Next, on line 6: j--;");
  await expect(source(page).locator(".lit")).toHaveText("j--;");
  await expect(variables(page)).toHaveText(["n = 3", "i = 1", "j = 1"]);
  await expect(page.getByTestId("run-cost")).toHaveText("2");
  await expectAccessible(page, "Run with C");

  const other = await newVisitor();
  await other.goto(await shared(page));
  await expect(status(other)).toContainText("Next, on line 6: j--;");
  await expect(other.getByLabel("Data a[j]")).toHaveValue("-9");
  await other.keyboard.press("ArrowRight");
  await expect(variables(other).last()).toHaveText("j = 0");
});

test("Run plays the proof's worst run and its endless one, unless the verdict is hidden", async ({ page }) => {
  await paste(page, SORT, "run");
  await button(page, "Play the worst run").click();
  await expect(status(page)).toContainText("The run has ended.");
  await expect(status(page)).toContainText("in the worst run: 14");

  await source(page).fill(SLIP);
  await button(page, "Play the endless run").click();
  await expect(page.getByLabel("Input n")).toHaveValue("1");
  await expect(page.getByTestId("run-cost")).toHaveText(/\d\d/);
  await button(page, "Hide the verdict").click();
  await expect(page.getByRole("tabpanel")).not.toContainText("endless");
});

test("Growth counts the program's own steps", async ({ page }) => {
  await paste(page, SORT, "growth");
  await expect(page.getByTestId("growth-progress")).toHaveText("Every run was tried: L(24) = 299.");
  await source(page).fill("while (n > 0) n /= 2;");
  await expect(page.getByTestId("growth-progress")).toContainText("L(24) = 5.");
  await expect(page.getByRole("tabpanel")).toContainText("Proven: O(log n).");
  await source(page).fill(SLIP);
  await expect(page.getByTestId("growth-progress")).toHaveText("From n = 1 on, some run never ends.");
  await source(page).fill("int k = get();\nif (k < n) while (k > 0) k--;");
  await expect(page.getByTestId("growth-progress")).toHaveText("Not every run could be tried: L(24) ≥ 23.");
});
