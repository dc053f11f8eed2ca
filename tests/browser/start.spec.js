import { button } from "./support/graph.js";
import { expect, expectVerdict, source, test, visit } from "./support/index.js";
import { viewOf } from "./support/plots.js";

const card = (page) => page.getByTestId("verdict");
const status = (page) => page.getByTestId("run-status");

/** Endless from n in every counter, but the start has no key. */
const LOCKED = "counters x key\nstart q x=n\nq -> q x-1\nq -> q if key >= 1";

test("the answer from the start leads, and the paper's follows", async ({ page }) => {
  await visit(page);
  await source(page).fill(LOCKED);
  await expectVerdict(page, "polynomial", 1);
  await expect(card(page)).toContainText("From the start");
  await expect(page.getByTestId("general-verdict")).toContainText("From n in every counter: Non-terminating");
  await expect(page.getByTestId("pane-graph")).toContainText("never fires");
  await button(page, "Full report").click();
  await expect(page.getByTestId("report-verdict").getByRole("heading")).toHaveText(["Θ(n)", "Non-terminating"]);
  await page.keyboard.press("Escape");

  await source(page).fill(LOCKED.replace(/start.*\n/, ""));
  await expectVerdict(page, "non-terminating");
  await expect(page.getByTestId("general-verdict")).toHaveCount(0);
});

test("a relaxed guard gives O, and what is not proved is not called checked", async ({ page }) => {
  await visit(page);
  await source(page).fill("counters x\nstart q x=n\nq -> q x-1 if x <= 3");
  await expect(card(page).getByRole("heading")).toHaveText("O(n)");
  await expect(card(page).getByRole("note")).toContainText("only an upper bound");
  await source(page).fill("counters x y\nstart p x=n\np -> p x-1 y+1\np -> q if x = 0\nq -> q if x >= 1");
  await expectVerdict(page, "unknown");
  await expect(card(page)).not.toContainText("proof checked");
});

test("Run begins at the start, obeys guards, and lets counters reach 0", async ({ page }) => {
  await viewOf(page, LOCKED, "Run");
  await expect(status(page)).toContainText("q (5, 0)");
  await expect(page.getByTitle("key fails the guard")).toHaveAttribute("aria-disabled", "true");
  await expect(button(page, "Play the endless loop")).toHaveCount(0);
  await button(page, "Play the longest run").click();
  await expect(status(page)).toHaveText("q (0, 0) ends a longest run: L(5) = 5.");
});

test("an endless run is played from the start", async ({ page }) => {
  await viewOf(page, "counters x\nstart p\np -> p x+1 if x <= 2\np -> q x-3\nq -> q x+1", "Run");
  await expect(page.getByLabel("n", { exact: true })).toHaveCount(0);
  await button(page, "Play the endless loop").click();
  await expect(status(page)).toContainText(/^q .* never ends, from p \(0\)\.$/);
});

test("Growth measures the runs from the start, if it has an n", async ({ page }) => {
  await viewOf(page, LOCKED, "Growth");
  await expect(page.getByTestId("growth-progress")).toContainText("L(24) = 24");
  await expect(page.getByRole("tabpanel")).toContainText("from the start. Proven: Θ(n).");
  await source(page).fill(LOCKED.replace("x=n", "x=4"));
  await expect(card(page)).toContainText("The longest run has 4 steps.");
  await expect(page.getByRole("tabpanel")).toContainText("The start has no n");
});

test("the proof from the start ends on its own answer", async ({ page }) => {
  await viewOf(page, LOCKED, "Proof");
  await expect(page.getByTestId("proof-step")).toContainText("Runs begin in q with x = n");
  await expect(page.getByLabel("Step of the proof")).toContainText(/What never fires.*What is O\(n\).*: Θ\(n\)$/);
});
