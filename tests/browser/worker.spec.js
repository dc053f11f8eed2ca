import { expect, expectVerdict, settled, source, test, visit } from "./support/index.js";

/** The analysis of a text that ends in `# hang` never answers; `# crash N` fails N times. */
function unreliableWorkers() {
  const post = Worker.prototype.postMessage;
  const terminate = Worker.prototype.terminate;
  Object.assign(window, { hung: new Set(), crashes: 0 });
  Worker.prototype.postMessage = function (message) {
    const text = message[0] === "analyze" ? message[1] : "";
    if (text.endsWith("# hang")) window.hung.add(this);
    else if (window.crashes < Number(/# crash (\d)$/.exec(text)?.[1])) {
      window.crashes++;
      setTimeout(() => this.dispatchEvent(new ErrorEvent("error")));
    } else post.call(this, message);
  };
  Worker.prototype.terminate = function () {
    window.hung.delete(this);
    terminate.call(this);
  };
}

const hung = (page) => settled(page).then(() => page.evaluate(() => window.hung.size));

const COUNTDOWN = "counters x\np -> p (-1)";
/** With too many counters for the page to analyse it without a worker. */
const ENDLESS = "counters a b c d e f g h x\np -> p x+1";

test.beforeEach(async ({ page }) => {
  await page.addInitScript(unreliableWorkers);
  await visit(page);
  await expectVerdict(page, "polynomial", 2);
});

test("an old verdict never passes for current, and a newer edit ends an older analysis", async ({ page }) => {
  await source(page).fill(`${ENDLESS} # hang`);
  await expect(page.getByTestId("verdict")).not.toHaveAttribute("data-verdict", "polynomial");
  await expect(page.getByRole("tabpanel")).toHaveAttribute("aria-busy", "true");
  await expect(page.locator(".canvas .degree")).toHaveCount(0);
  expect(await hung(page)).toBe(1);
  await source(page).fill(COUNTDOWN);
  await expectVerdict(page, "polynomial", 1);
  expect(await hung(page)).toBe(0);
});

test("a crashed worker is replaced", async ({ page }) => {
  await source(page).fill(`${ENDLESS} # crash 1`);
  await expectVerdict(page, "non-terminating");
  expect(await page.evaluate(() => window.crashes)).toBe(1);
});

test("a model that crashes again shows an error and no verdict, and the next edit works", async ({ page }) => {
  await source(page).fill(`${ENDLESS} # crash 9`);
  await expect(page.getByTestId("verdict")).toContainText("the worker stopped unexpectedly");
  await expect(page.getByTestId("verdict")).not.toHaveAttribute("data-verdict", /polynomial|non-terminating/);
  await source(page).fill(COUNTDOWN);
  await expectVerdict(page, "polynomial", 1);
});

test("a long analysis shows its progress, and can be stopped and begun again", async ({ page }) => {
  const card = page.getByTestId("verdict");
  await source(page).fill(`${ENDLESS} # hang`);
  await settled(page);
  await page.evaluate(() => {
    const data = ["reply", { Progress: "Deciding termination" }];
    window.hung.forEach((worker) => worker.dispatchEvent(new MessageEvent("message", { data })));
  });
  await expect(card).toContainText("Deciding termination…");
  await card.getByRole("button", { name: "Stop" }).click();
  await expect(card).toContainText("stopped");
  await expect(card).not.toHaveAttribute("data-verdict");
  expect(await hung(page)).toBe(0);
  await card.getByRole("button", { name: "Analyse again" }).click();
  expect(await hung(page)).toBe(1);
});

test("a first report is shown while more is found, and stands if that fails", async ({ page }) => {
  const card = page.getByTestId("verdict");
  await page.goto("about:blank");
  await page.addInitScript(() => {
    // A finished report is passed on as an interim one, and the job never ends.
    window.Worker = class extends Worker {
      constructor(url) {
        super(url);
        const reply = (reply) => this.dispatchEvent(new MessageEvent("message", { data: ["reply", reply] }));
        let isHeld = false;
        this.addEventListener("message", (event) => {
          const json = event.data[1]?.Outcome?.Ok;
          isHeld ||= Boolean(json);
          if (isHeld && event.isTrusted) event.stopImmediatePropagation();
          if (!json) return;
          reply({ Interim: json });
          reply({ Progress: "Finding the level" });
          window.fail = () => reply({ Outcome: { Err: "a layer is missing" } });
        });
      }
    };
  });
  await visit(page, "#example=exponential");
  await expect(card).toContainText("Finding the level…");
  await expect(card.getByRole("heading")).toContainText("At least exponential");
  await page.evaluate(() => window.fail());
  await expect(card.getByRole("alert")).toContainText("Only what was proved before it is shown.");
  await expectVerdict(page, "superpolynomial");
});
