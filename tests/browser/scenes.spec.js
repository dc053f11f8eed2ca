import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { button } from "./support/graph.js";
import { downloaded, expect, expectVerdict, settled, source, test, visit } from "./support/index.js";
import { exported, shared, openFile } from "./support/keeping.js";
import { plot } from "./support/plots.js";
import { seeded } from "./support/random.js";
import { LAPTOP } from "./support/screen.js";
import { expectText } from "./support/text.js";

test.use({ viewport: LAPTOP });

const show = async (page, name) => {
  await page.getByRole("tab", { name }).click();
  await settled(page);
};

/** Changes every part of the scene by hand, as chance has it. */
async function setScene(page, random) {
  const pick = (items) => items[random(items.length)];
  await visit(page, pick(["#example=cubic-class-d", "#lesson=lexicographic", "#example=non-elementary", "#lesson=higher-degrees"]));
  await show(page, "Growth");
  await page.getByLabel("Largest n").fill(String(1 + random(2)));
  await button(page, pick(["Linear", "Log", "Log–log"])).click();
  await show(page, "Run");
  await page.getByLabel("n", { exact: true }).fill(String(2 + random(40)));
  await show(page, "Proof");
  for (let steps = 1 + random(3); steps > 0; steps--) await button(page, "Next").click();
  await show(page, "Geometry");
  await page.getByLabel("Component").selectOption({ index: random(3) });
  for (const [slot, name] of [["First", "z"], ["Second", pick(["x", "y"])], ["Third", "r·v"]]) {
    await page.getByLabel(`${slot} axis`).selectOption(name);
    await settled(page);
  }
  const vector = page.getByLabel("Vector r");
  await vector.fill((await vector.inputValue()).replace(/\d+/g, () => random(5) + 1));
  await settled(page);
  for (let presses = 0; presses < 4; presses++) await plot(page, "cone").press(pick(["ArrowLeft", "ArrowDown", "+"]));
  await show(page, pick(["Geometry", "Proof", "Run"]));
  if (random(2)) await button(page, "Fill the window with the views").click();
}

/** All that is to be seen: the words, the fields and the pixels of each view, starting with the open one. */
async function sight(page) {
  await settled(page);
  const open = await page.getByRole("tab", { selected: true }).innerText();
  const seen = [];
  for (const name of [open, "Geometry", "Proof", "Run", "Growth", open]) {
    await show(page, name);
    seen.push(await page.getByRole("main").evaluate((main) => ({
      words: [...main.querySelectorAll(".guide, .answer-side")].map((part) => part.checkVisibility() && part.innerText),
      fields: [...main.querySelectorAll(".views :is(input, select)")].map((field) => field.value),
      plots: [...main.querySelectorAll("canvas")].map((canvas) => [...canvas.toDataURL()].reduce((hash, c) => (hash * 31 + c.charCodeAt(0)) | 0, 0)),
    })));
  }
  return seen;
}

async function openFromDisk(page, { name, bytes }, info) {
  writeFileSync(info.outputPath(name), bytes);
  await page.goto(pathToFileURL(info.outputPath(name)).href);
}

for (const seed of [1, 2, 3, 4]) {
  test(`a random scene survives the address bar, a link and a saved page (seed ${seed})`, { tag: seed > 1 ? "@sweep" : [] }, async ({ page, newVisitor }, info) => {
    test.slow();
    await setScene(page, seeded(seed));
    const expected = await sight(page);
    const [link, file] = [await shared(page), await exported(page, "Web page")];
    const scenePart = (address) => address.slice(address.search(/[#&](lesson|view|part|axes)=/) + 1);
    await expect.poll(() => scenePart(page.url())).toBe(scenePart(link));

    for (const address of [link, page.url()]) {
      const friend = await newVisitor({ viewport: LAPTOP });
      await friend.goto(address);
      expect(await sight(friend), address).toEqual(expected);
      await friend.close();
    }
    const offline = await newVisitor({ viewport: LAPTOP, offline: true });
    await openFromDisk(offline, file, info);
    expect(await sight(offline)).toEqual(expected);
  });
}

test("a saved page keeps hostile text as text, can be edited, and saves itself again", async ({ page, newVisitor }, info) => {
  const text = 'title </script><script>window.run = 1</script></title>\n# <!-- <script> \\u003c \u2028\ncounters "</script>"\nq -> q (-1)\n';
  await visit(page);
  await source(page).fill(text);
  await expectVerdict(page, "polynomial", 1);
  const reader = await newVisitor({ offline: true });
  await openFromDisk(reader, await exported(page, "Web page"), info);
  await expectText(reader, text);
  await expectVerdict(reader, "polynomial", 1);
  expect(await reader.evaluate(() => window.run)).toBeUndefined();

  await source(reader).fill("title Second\ncounters x\nq -> q (1)\n");
  await expectVerdict(reader, "non-terminating");
  await reader.reload();
  await expectVerdict(reader, "non-terminating");
  const third = await newVisitor({ offline: true });
  await openFromDisk(third, await exported(reader, "Web page"), info);
  await expectVerdict(third, "non-terminating");
  await expect(third.locator(".cm-editor")).toBeVisible();
  await openFile(third, "water.pnml", readFileSync("tests/fixtures/nets/water.pnml", "utf8"));
  await expectVerdict(third, "polynomial", 0);
});

test("on loopback, Share says where the link works, and offers the file", async ({ page }) => {
  await visit(page);
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("works only on this machine");
  const { name } = await downloaded(page, () => button(page, "Save as a web page").click());
  expect(name).toBe("quadratic.html");
});

test("a scene of version 1 still opens", async ({ page }) => {
  await visit(page, readFileSync("tests/fixtures/scene-v1.txt", "utf8").trim());
  await expect(page.getByTestId("proof-step").getByRole("button", { pressed: true })).toContainText("{s3, s4}");
  await expect(page.getByTestId("pane-graph")).toBeHidden();
  await show(page, "Geometry");
  await expect(page.getByLabel("Vector r")).toHaveValue("(2, 3, −1)");
  await expect(page.getByLabel("Component").locator("option:checked")).toContainText("{s1, s2}");
  await expect(page.getByTestId("cone-facts")).toContainText("on the axes z, x, r·v");
  await expect(button(page, "Reset the view")).toBeEnabled();
  await show(page, "Run");
  await expect(page.getByTestId("run-status")).toContainText("(7, 7, 7)");
  await show(page, "Growth");
  await expect(page.getByTestId("growth-progress")).toContainText("L(3)");
  await expect(button(page, "Log–log")).toHaveAttribute("aria-pressed", "true");
});
