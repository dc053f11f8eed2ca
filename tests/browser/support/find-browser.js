// Finds an installed Chromium. Run by itself, it tells by its exit status whether there is one.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MAC_APPS = ["Chromium", "Google Chrome"];

/**
 * The first of `commands` that is on PATH, or else the first of `paths` that exists.
 * @type {(commands: string[], paths: string[]) => string | undefined}
 */
export function findProgram(commands, paths) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [...onPath, ...paths].find((path) => existsSync(path));
}

export function findBrowser() {
  const apps = MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`);
  return process.env.CHROMIUM ? findProgram([], [process.env.CHROMIUM]) : findProgram(COMMANDS, apps);
}

/** Chromium without its windows opens a page in half the time. */
export const findTestBrowser = () => (!process.env.CHROMIUM && findProgram(["chromium-headless-shell"], [])) || findBrowser();

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exitCode = findBrowser() ? 0 : 1;
