import { readFileSync } from "node:fs";

import { NO_ICON, expect, expectVerdict, test, visit } from "./support/index.js";
import { expectOpen, notices, openFile, shared, titled, write } from "./support/keeping.js";
import { expectText } from "./support/text.js";

const fragmentOf = (link) => new URL(link).hash;
const tab = (page, name) => page.getByRole("tab", { name });

test("a short link carries the model, its layout and the open view", async ({ page, newVisitor }) => {
  await visit(page);
  await tab(page, "Proof").click();
  const link = await shared(page);
  expect(fragmentOf(link)).toMatch(/^#model=1\.\d+\.[\w-]+&view=proof$/);
  expect(fragmentOf(link).length).toBeLessThan(300);

  const friend = await newVisitor();
  await friend.goto(link);
  await expectText(friend, readFileSync("www/examples/quadratic.vass", "utf8"));
  await expect(tab(friend, "Proof")).toHaveAttribute("aria-selected", "true");
  await expectVerdict(friend, "polynomial", 2);
});

test("a link carries a run only once a step is taken", async ({ page }) => {
  await visit(page, "#view=run");
  const before = await shared(page);
  await page.getByRole("group", { name: "Fire a transition" }).getByRole("button").first().click();
  await expect(page.getByTestId("run-status")).toHaveAttribute("data-step", "1");
  expect(before).not.toContain("&run=");
  expect(await shared(page)).toMatch(/&n=5&run=[\dx,]+&at=1$/);
});

test("the address bar is a link to the model as it stands", async ({ page, newVisitor }) => {
  await visit(page, "#example=linear");
  await write(page, "Draft");
  await write(page, "Final");
  await expect(page).toHaveURL(await shared(page));
  const friend = await newVisitor();
  await friend.goto(page.url());
  await expectOpen(friend, "Final");
});

test("Copy puts the link on the clipboard", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visit(page);
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByLabel("Open in presentation mode").check();
  await page.getByRole("button", { name: "Copy link" }).click();
  await expect(page.getByText("Copied")).toBeVisible();
  await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(page.locator("html")).toHaveAttribute("data-mode", "present");
});

test("back and forward move between models, not between edits", async ({ page }) => {
  await visit(page);
  const openExample = async (name) => {
    await page.getByRole("button", { name: "Examples" }).click();
    await page.locator(`[data-example="${name}"]`).click();
    await expect(page).toHaveURL(new RegExp(`#example=${name}$`));
  };
  await openExample("linear");
  await write(page, "Draft");
  await write(page, "Mine");
  await openExample("exponential");

  await page.goBack();
  await expectText(page, titled("Mine"));
  await page.goBack();
  await expectOpen(page, "Quadratic");
  await page.goForward();
  await expectOpen(page, "Mine");
  await page.goForward();
  await expectVerdict(page, "superpolynomial");
});

test("a lesson has a link, and its task in progress survives a reload", async ({ page }) => {
  await visit(page, "#lesson=class-a");
  await expect(page.getByTestId("lesson")).toContainText("Class A");
  await expect(page).toHaveURL(/#lesson=class-a$/);
  await write(page, "Attempt");
  await page.reload();
  await expectOpen(page, "Attempt");
  await expect(page.getByTestId("lesson")).toContainText("Class A");
});

test("a bad link says what is wrong with it and leaves the model", async ({ page, newVisitor }) => {
  await visit(page);
  const good = fragmentOf(await shared(page));
  await write(page, "Mine");
  for (const [fragment, said] of [
    [good.slice(0, -20), "was cut off"],
    [`${good.slice(0, 60)}AAAA${good.slice(64)}`, "is damaged"],
    [good.replace("=1.", "=2."), "a newer version"],
    ["#example=absent", "no example called “absent”"],
    ["#lesson=absent", "no lesson called “absent”"],
  ]) {
    await visit(page, fragment);
    await expect(notices(page)).toContainText(said);
    await expectOpen(page, "Mine");
  }

  const stranger = await newVisitor();
  await visit(stranger, good.slice(0, -20));
  await expect(notices(stranger)).toContainText("was cut off");
  await expectOpen(stranger, "Quadratic");
  expect(fragmentOf(stranger.url())).toBe(good.slice(0, -20));
});

test("the notice about a bad link goes when another model is opened", async ({ page }) => {
  await visit(page, "#example=absent");
  await expect(notices(page)).toContainText("no example called");
  await openFile(page, "next.vass", titled("Next"));
  await expectOpen(page, "Next");
  await expect(notices(page)).toBeEmpty();
});

test("a link of version 1, made by the command, still opens", async ({ page }) => {
  await visit(page, fragmentOf(readFileSync("tests/fixtures/link-v1.txt", "utf8")));
  await expectText(page, readFileSync("tests/fixtures/model-v1.vass", "utf8"));
});

test("the embed code works, and leaves the visitor's work and history alone", async ({ page }) => {
  await visit(page);
  await write(page, 'A "><b>title');
  const code = await shared(page, "Embed code");
  await write(page, "Mine");
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body: NO_ICON + code }));
  await page.goto("./notes.html");
  const traces = () => page.evaluate(() => [{ ...localStorage }, history.length]);
  const before = await traces();

  await expect(page.locator("iframe")).toHaveAttribute("title", 'A "><b>title');
  const frame = page.frameLocator("iframe");
  await expectVerdict(frame, "polynomial", 1);
  await frame.locator(".picture .name").first().click({ force: true });
  await page.keyboard.press("Delete");
  await expectVerdict(frame, "polynomial", 0);
  expect(await traces()).toEqual(before);
});

test("a link that ends before its lesson or exercise says so", async ({ page, newVisitor }) => {
  await visit(page);
  for (const address of ["./#lesson", "./#exercise", `${await shared(page)}&lesson=`]) {
    const student = await newVisitor();
    await student.goto(new URL(address, page.url()).href);
    await expect(notices(student)).toContainText("was cut off");
  }
});
