import { readFileSync } from "node:fs";

import { downloaded, expect, expectVerdict, source, test, visit } from "./support/index.js";
import { expectOpen, exported, notices, openFile, titled } from "./support/keeping.js";
import { expectText } from "./support/text.js";

const fixture = (name) => readFileSync(`tests/fixtures/${name}`, "utf8");

test.beforeEach(({ page }) => visit(page));

test("a file from Windows opens, and is saved again under its name", async ({ page }) => {
  const text = fixture("model-v1.vass");
  await openFile(page, "žluť.vass", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  await expectText(page, text);
  const saved = await exported(page, "Model");
  expect([saved.name, saved.bytes.toString()]).toEqual(["žluť.vass", text]);
  expect(await downloaded(page, () => page.keyboard.press("ControlOrMeta+s"))).toEqual(saved);
});

test("a file can be dropped on the page", async ({ page }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "dropped.vass"));
    return data;
  }, titled("Dropped"));
  await source(page).dispatchEvent("dragover", { dataTransfer });
  await expect(page.getByText("Drop a .vass")).toBeVisible();
  await source(page).dispatchEvent("drop", { dataTransfer });
  await expectOpen(page, "Dropped");
  await expect(page.getByText("Drop a .vass")).toHaveCount(0);
});

test("a Petri net opens with its marking as the start, and word of what is answered", async ({ page }) => {
  await openFile(page, "water.pnml", fixture("nets/water.pnml"));
  await expectVerdict(page, "polynomial", 0);
  await expect(notices(page)).toContainText("n tokens in every place");
  await expect(page.getByTestId("general-verdict")).toContainText("without its guards: Θ(n)");
  const report = await exported(page, "Report");
  expect(report.name).toBe("water-report.json");
  expect(JSON.parse(report.bytes)).toMatchObject({ version: 1, degree: 1, relaxed: true });

  await openFile(page, "mutex.spec", fixture("nets/mutex.spec"));
  await expectVerdict(page, "non-terminating");
});

test("a refused file is named with place and cause, and the model stays", async ({ page }) => {
  await openFile(page, "reset.spec", "vars x\nrules\nx >= 1 -> x' = 0;");
  const refusal = page.getByRole("dialog", { name: "reset.spec was not opened" });
  await expect(refusal).toContainText("line 3, column 11: this is a reset of “x”");
  await expectOpen(page, "Quadratic");
});

test("a text with mistakes opens, so that it can be mended", async ({ page }) => {
  await openFile(page, "typo.vass", "counters fuel\nq -> q feul-1\n");
  await expect(page.getByText("did you mean “fuel”?").first()).toBeVisible();
  await page.getByRole("button", { name: "Export", exact: true }).click();
  for (const name of ["Report", "SVG"]) {
    await expect(page.getByRole("menuitem", { name })).toBeDisabled();
  }
});

test("a model too long for the address survives a reload", async ({ page }) => {
  const text = titled("Long") + "# Comments make the text long and keep the model small.\n".repeat(2500);
  await openFile(page, "long.vass", text);
  await expectOpen(page, "Long");
  expect(page.url()).not.toContain("#");
  await page.reload();
  await expectOpen(page, "Long");
  expect((await exported(page, "Model")).bytes.toString()).toBe(text);
});

test("a long file is never packed into the address, and survives a reload", async ({ page }) => {
  const addresses = [];
  page.on("framenavigated", (frame) => addresses.push(frame.url()));
  const text = `counters x\nq -> q (-1)\n${"# padding\n".repeat(11_000)}`;
  await openFile(page, "long.vass", text);
  await expectText(page, text);
  await page.reload();
  await expectText(page, text);
  expect(addresses.filter((address) => address.includes("model="))).toEqual([]);
});
