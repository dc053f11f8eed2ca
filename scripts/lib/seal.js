// Writes the service worker of the site in the folder named on the command line. It lists a
// digest of every file, so any change to the site is a new release.

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const WORKER = "service-worker.js";
const PLACEHOLDER = '{ name: "", files: {} }';

/** @param {string | Buffer} content */
const digest = (content) => createHash("sha256").update(content).digest("base64");

const [site] = process.argv.slice(2);
const template = readFileSync(new URL(`../../www/${WORKER}`, import.meta.url), "utf8");
if (!template.includes(PLACEHOLDER)) throw new Error(`www/${WORKER} has no place for the release`);

const files = Object.fromEntries(
  readdirSync(site, { recursive: true, encoding: "utf8" })
    .filter((file) => file !== WORKER && statSync(join(site, file)).isFile())
    .sort()
    // Many hosts redirect index.html to its folder, and a redirect cannot answer a navigation.
    .map((file) => [
      file === "index.html" ? "./" : file,
      `sha256-${digest(readFileSync(join(site, file)))}`,
    ]),
);
const release = { name: digest(template + JSON.stringify(files)), files };
writeFileSync(join(site, WORKER), template.replace(PLACEHOLDER, JSON.stringify(release)));
