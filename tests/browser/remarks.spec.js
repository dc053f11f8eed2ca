// What is said of a text that has no mistake: an import's notes, and a program's warnings.

import { expect, expectVerdict, source, test, visit } from "./support/index.js";
import { openFile, shared } from "./support/keeping.js";

test.beforeEach(({ page }) => visit(page));

test("a note on a net's meaning is beside its verdict after a reload and through a link", async ({ page, newVisitor }) => {
  await openFile(page, "open.spec", "vars x y\nrules x >= 1 -> y' = y+1;\ninit y = 0\ntarget y >= 1\n");
  await expectVerdict(page, "non-terminating");
  const visitor = await newVisitor();
  await visitor.goto(await shared(page));
  await page.reload();
  for (const each of [page, visitor]) {
    await expectVerdict(each, "non-terminating");
    await expect(each.locator(".verdict-notes")).toContainText("may start at any number, as in mist: “x”");
  }
});

test("a misspelt variable gets a warning, which goes once it is mended", async ({ page }) => {
  const warnings = page.getByTestId("warnings");
  await source(page).fill("program\ninput x\nwhile x > 0 { xx -= 1 }");
  await expect(warnings).toHaveText("Line 3, column 15: “xx” is never raised, so it stays 0; did you mean “x”?");
  await expectVerdict(page, "polynomial", 0);
  await source(page).fill("program\ninput x\nwhile x > 0 { x -= 1 }");
  await expectVerdict(page, "polynomial", 1);
  await expect(warnings).toBeEmpty();
});
