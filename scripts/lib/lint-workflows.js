// Runs actionlint, in its WebAssembly build, on the GitHub workflows.

import { readFileSync, readdirSync } from "node:fs";

import { createLinter } from "actionlint";

const FOLDER = ".github/workflows";

const lint = await createLinter();
for (const path of readdirSync(FOLDER).map((name) => `${FOLDER}/${name}`)) {
  for (const { line, column, message } of lint(readFileSync(path, "utf8"), path)) {
    console.error(`${path}:${line}:${column}: ${message}`);
    process.exitCode = 1;
  }
}
