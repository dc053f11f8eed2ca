import { readFile } from "node:fs/promises";

import { expectAccessible } from "./support/axe.js";
import { DIST, expect, test, visit } from "./support/index.js";

test("About has the version and BibTeX, and leads to the manual, whose links all lead somewhere", async ({ page, context }) => {
  const [, version] = /^version = "(.*)"/m.exec(await readFile("Cargo.toml", "utf8"));
  await visit(page);
  await page.getByRole("button", { name: "About VASS Playground" }).click();
  await expect(page.getByRole("dialog")).toContainText(`Version ${version}`);
  await expect(page.getByRole("textbox", { name: "BibTeX for the paper" })).toHaveValue(/^@misc\{.*1708\.09253/s);
  await expect(page.getByRole("textbox", { name: "BibTeX for the tool" })).toHaveValue(new RegExp(`Version ${version}`));
  await expectAccessible(page, "about", ".about");

  const [manual] = await Promise.all([context.waitForEvent("page"), page.getByRole("link", { name: "Read the manual" }).click()]);
  await expect(manual.getByRole("table").getByRole("link", { name: "editor" })).toBeVisible();
  const links = new Set(["index.html"]);
  for (const link of links) {
    const [file, heading] = link.split("#");
    const html = await readFile(`${DIST}/manual/${file}`, "utf8");
    if (heading) expect(html, link).toContain(` id="${heading}"`);
    for (const [, next] of html.matchAll(/<a href="((?!http|\.)[^"]*)"/g)) links.add(next.startsWith("#") ? file + next : next);
  }
  expect(links).toContain("theory.html");
});
