import { expect, expectVerdict, source, test, visit } from "./support/index.js";
import { exported } from "./support/keeping.js";

const card = (page) => page.getByTestId("verdict");

test("a mistake in the text takes the proof's badge away", async ({ page }) => {
  await visit(page);
  await expectVerdict(page, "polynomial", 2);
  await source(page).fill("counters x\nq -> q (1, 2)");
  await expect(card(page)).toContainText("out of date: mend line 2");
  await expect(card(page)).not.toContainText("proof checked");
  await expect(card(page)).not.toHaveAttribute("data-degree");
});

test("the verdict says which counter swells, and the report has the verdict, the normal and the formulas", async ({ page }) => {
  await visit(page, "#example=cubic-class-d");
  await expect(card(page)).toContainText("Counter z swells to n²");
  await page.getByRole("button", { name: "Full report" }).click();
  const report = page.getByRole("dialog");
  await expect(report.getByTestId("report-verdict")).toContainText("Θ(n³)");
  await expect(report.getByRole("row", { name: "(1, 1, 0)" })).toBeVisible();
  await expect(report.getByRole("row", { name: "z Θ(n²)" })).toBeVisible();
  await expect(report.getByRole("row", { name: /sum 1/ })).toContainText("2x + 2y + h");
  await report.getByRole("searchbox").fill("s1 → s3");
  await expect(report.getByRole("row")).toHaveText(["s1 → s3 (−1, 0, 0)", "s1 → s3 (−1, 0, 0)Θ(n)"]);
});

test("a linear model shows its constant and its weights, with names as text", async ({ page }) => {
  await visit(page);
  await source(page).fill('counters "<b>" y\nq -> q (-1, 0)\nq -> q (-1, 1)\nq -> q (1, -2)');
  await expect(card(page)).toContainText("L(n) ~ 5n");
  await page.getByRole("button", { name: "Full report" }).click();
  await expect(page.locator(".report section", { hasText: "Weights whose sum" }).getByRole("row")).toHaveText(["<b>3", "y2"]);
  await page.keyboard.press("Escape");
  expect(JSON.parse((await exported(page, "JSON")).bytes.toString()).constant).toBe("5");
});

test("a relaxed net says what its verdict is worth, and what can repeat", async ({ page }) => {
  await visit(page);
  await source(page).fill(
    "counters a b\nrelaxed An inhibitor arc.\nn -> n a-1 label=drain\nn -> n b+1 label=fill",
  );
  await expectVerdict(page, "non-terminating");
  await expect(card(page).getByRole("note")).toContainText("the real net may still terminate");
  await expect(card(page).getByRole("note")).toContainText("An inhibitor arc.");
  await page.getByRole("button", { name: "Full report" }).click();
  await expect(page.locator(".report section", { hasText: "that can repeat" }).getByRole("row")).toHaveText(["fill"]);
});

test("an analysis that fails shows an internal error, and no verdict", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message[0] !== "analyze") return post.call(this, message, ...rest);
      const data = ["reply", { Outcome: { Err: "a count is not positive" } }];
      setTimeout(() => this.dispatchEvent(new MessageEvent("message", { data })));
    };
  });
  await visit(page);
  await expect(card(page).getByRole("alert")).toContainText("Internal error");
  await expect(card(page)).toContainText("a count is not positive");
  await expect(card(page)).not.toHaveAttribute("data-verdict");
  await expect(card(page)).not.toContainText("proof checked");
});
