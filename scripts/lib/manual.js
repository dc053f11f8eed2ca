// Writes README.md and docs/ as web pages, into manual/ of the site named on the command line.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";

const folder = join(process.argv[2] ?? "dist", "manual");
const style = ["tokens", "manual"].map((name) => readFileSync(`www/styles/${name}.css`, "utf8")).join("");
const sources = ["README.md", ...readdirSync("docs").map((file) => `docs/${file}`)];

/** @type {(source: string) => string} */
const published = (source) => posix.basename(source).replace("README", "index").replace(/\.md$/, ".html");

/** @type {(html: string) => string} */
const withoutTags = (html) => html.replace(/<[^>]*>/g, "");

/**
 * As GitHub makes it, since the pages link to each other's headings.
 * @type {(heading: string) => string}
 */
const anchor = (heading) => withoutTags(heading).toLowerCase().replace(/&\w+;|[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-");

/**
 * Where a link of `source` leads in the manual. A file of the project that is not part of it leads nowhere.
 * @type {(source: string, link: string) => string | undefined}
 */
function address(source, link) {
  if (/^(https?:|#)/.test(link)) return link;
  const [path = "", heading] = link.split("#");
  const target = posix.join(posix.dirname(source), path);
  return sources.includes(target) ? published(target) + (heading ? `#${heading}` : "") : undefined;
}

/** @param {string} source */
function page(source) {
  const body = execFileSync("pulldown-cmark", ["--enable-tables"], { input: readFileSync(source), encoding: "utf8" })
    .replace(/<(h\d)>(.*?)<\/\1>/g, (_, tag, heading) => `<${tag} id="${anchor(heading)}">${heading}</${tag}>`)
    .replace(/<img src="(.*?)"/g, (_, link) => `<img src="${address(source, link)}"`)
    .replace(/<a href="(.*?)">(.*?)<\/a>/gs, (_, link, words) => {
      const href = address(source, link);
      return href ? `<a href="${href}">${words}</a>` : words;
    });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${withoutTags(body.slice(0, body.indexOf("\n")))} · Manual</title>
<link rel="icon" href="data:,">
<style>${style}</style>
<nav><a href="../">Playground</a> <a href="index.html#documentation">Contents</a></nav>
<main>${body}</main>
`;
}

mkdirSync(folder, { recursive: true });
for (const source of sources) {
  if (source.endsWith(".md")) writeFileSync(join(folder, published(source)), page(source));
  else copyFileSync(source, join(folder, published(source)));
}
