import { readFileSync } from "node:fs";

import { expect, expectVerdict, source, test, visit } from "./support/index.js";
import { choose, expectOpen, notices, openFile, shared, titled, write } from "./support/keeping.js";
import { expectText } from "./support/text.js";

async function myModels(page) {
  await choose(page, "Open", "My models");
  await expect(page.getByRole("dialog")).toBeVisible();
  return page.getByRole("dialog").locator("li b");
}

test("work survives a reload and a new visit, mistakes and all", async ({ page, context }) => {
  await visit(page);
  await write(page, "First");
  await page.reload();
  await expectOpen(page, "First");
  const unfinished = `${titled("Second")}q -> `;
  await source(page).fill(unfinished);
  await page.reload();
  await expectText(page, unfinished);
  await expect(await myModels(page)).toHaveCount(1);
  await page.close();

  const later = await context.newPage();
  await visit(later);
  await expectText(later, unfinished);
});

test("a text that is opened with a mistake is not taken for the empty model", async ({ page }) => {
  await visit(page);
  await openFile(page, "draft.vass", "title Draft\ncounters fuel\nidle -> busy fuel-1\nbusy -> idle (-1,\n");
  await expectOpen(page, "Draft");
  await page.reload();
  await expect(page.getByTestId("verdict")).toHaveText(/^No verdict yet\s*The text has a mistake in line 4/);
  await expect(page.getByTestId("editor")).not.toContainText(/last good|Double-click/);
  await myModels(page);
  await expect(page.getByRole("dialog")).toContainText(/Draft\s*4 lines, with a mistake in line 4/);
  await page.keyboard.press("Escape");
  await source(page).press("ControlOrMeta+End");
  await page.keyboard.type("idle -> bu");
  await expect(page.getByRole("option")).toHaveText([/^busy/]);
});

test("a program stays in My models when it is edited as a VASS", async ({ page }) => {
  const program = "program Mine\ninput x\nloop { x-- }\n";
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  await visit(page);
  await source(page).fill(program);
  for (const name of ["Edit as a VASS", "Undo", "Redo", "Add a counter"]) await press(name);
  await page.reload();
  await expectText(page, /^title Mine/);
  await expect(await myModels(page)).toHaveText(["Mine", "Mine"]);
  await page.getByRole("button", { name: /Program, 3 lines/ }).click();
  await expectText(page, program);
});

test("work survives a crashed worker", async ({ page }) => {
  await visit(page);
  await expectVerdict(page, "polynomial", 2);
  // The worker that gets the next analysis dies instead.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (request[0] !== "analyze" || window.crashed) return postMessage.call(this, request);
      window.crashed = true;
      this.terminate();
      setTimeout(() => this.dispatchEvent(new ErrorEvent("error")));
    };
  });
  // With too many counters for the page to analyse it without a worker.
  await source(page).fill("title Mine\ncounters a b c d e f g h x\np -> p x-1");
  await expectVerdict(page, "polynomial", 1);
  expect(await page.evaluate(() => window.crashed)).toBe(true);
  await page.reload();
  await expectOpen(page, "Mine");
});

test("an example, a link or a file never destroys one's own model", async ({ page, newVisitor }) => {
  const friend = await newVisitor();
  await visit(friend);
  await write(friend, "Theirs");
  await visit(page);
  await write(page, "Mine");

  await visit(page, "#example=linear");
  await notices(page).getByRole("button", { name: "Bring it back" }).click();
  await expectOpen(page, "Mine");

  await page.goto(await shared(friend));
  await expectOpen(page, "Theirs");
  await write(page, "Theirs, changed");
  await openFile(page, "filed.vass", titled("Filed"));
  await expectOpen(page, "Filed");
  await page.reload();

  const names = await myModels(page);
  await expect(names).toHaveText(["Filed", "Theirs, changed", "Mine"]);
  await names.last().click();
  await expectText(page, titled("Mine"));
});

test("two tabs do not overwrite each other, even if one is a copy", async ({ page, context }) => {
  await visit(page);
  await write(page, "Shared start");
  await page.reload();
  await expectOpen(page, "Shared start");
  // A page that another opens inherits its session storage, as a duplicated tab does.
  const [copy] = await Promise.all([
    context.waitForEvent("page"),
    page.evaluate(() => void window.open("./")),
  ]);
  await expectOpen(copy, "Shared start");
  await write(copy, "Right");
  await page.reload();
  await expectOpen(page, "Shared start");
  await write(page, "Left");
  await Promise.all([page.reload(), copy.reload()]);
  await expectOpen(page, "Left");
  await expectOpen(copy, "Right");
  await expect(await myModels(page)).toHaveText(["Left", "Right"]);
});

test("one can start afresh, and delete old models", async ({ page, context }) => {
  await visit(page);
  await write(page, "Old");
  await choose(page, "Open", "New empty model");
  await expectText(page, "counters x y\n");
  await page.reload();
  await expectText(page, "counters x y\n");

  const later = await context.newPage();
  await visit(later);
  await expectOpen(later, "Quadratic");
  for (const [buttons, left] of [
    [["Delete Old", "Restore Old"], 1],
    [["Delete Old"], 0],
  ]) {
    await myModels(later);
    for (const name of buttons) await later.getByRole("button", { name }).click();
    await later.reload();
    await expect(await myModels(later)).toHaveCount(left);
    await later.keyboard.press("Escape");
  }
});

const brokenStorage = {
  "turned off": () => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    }
  },
  full: () => {
    for (let size = 1 << 22, key = 0; size >= 1; key += 1) {
      try {
        localStorage.setItem(`${key}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  },
};

for (const [trouble, cause] of Object.entries(brokenStorage)) {
  test(`storage that is ${trouble} is said once and breaks nothing`, async ({ page }) => {
    await page.addInitScript(cause);
    await visit(page);
    await write(page, "One");
    await expect(notices(page)).toContainText(`storage is ${trouble}`);
    await notices(page).getByRole("button", { name: "Dismiss" }).click();
    await write(page, "Two");
    await expectVerdict(page, "polynomial", 1);
    await expect(notices(page)).toBeEmpty();

    await choose(page, "Open", "New empty model");
    await (await myModels(page)).getByText("Two").click();
    await expectOpen(page, "Two");
    await page.reload();
    await expectOpen(page, "Two");
  });
}

test("an autosave of version 1 still opens, beside one that is corrupt", async ({ page }) => {
  const stored = JSON.parse(readFileSync("tests/fixtures/autosave-v1.json", "utf8"));
  stored["vass-playground.model.1.corrupt"] = "{";
  await page.addInitScript((items) => Object.assign(localStorage, items), stored);
  await visit(page);
  await expectOpen(page, "Kept");
  await expect(await myModels(page)).toHaveText(["Kept"]);
});

test("the browser is asked to keep its storage once there is work in it", async ({ page }) => {
  await page.addInitScript(() => (StorageManager.prototype.persist = async () => (window.asked = true)));
  await visit(page);
  await expectVerdict(page, "polynomial", 2);
  expect(await page.evaluate(() => window.asked)).toBeUndefined();
  await write(page, "Mine");
  expect(await page.evaluate(() => window.asked)).toBe(true);
});

test("a model that is edited over several visits keeps one row, and another in its place gets its own", async ({ context }) => {
  let link;
  for (const [text, rows] of [[titled("Mine"), 1], [`${titled("Mine")}# more\n`, 1], ["counters y\np -> p (-2)\n", 2], ["counters y\np -> p (-3)\n", 2], ["counters z\n", 3]]) {
    const page = await context.newPage();
    await visit(page);
    await source(page).fill(text);
    await expect(await myModels(page)).toHaveCount(rows);
    await page.keyboard.press("Escape");
    link = await shared(page);
    await page.close();
  }
  const page = await context.newPage();
  await page.goto(link);
  await source(page).fill("counters z\nq -> q (-1)\n");
  await expect(await myModels(page)).toHaveCount(3);
});
