// Usage: node scripts/lib/split.js COMPILED.wasm SITE
// Cuts the parts of src/parts.rs out of the compiled page, and optimises each file. The rest takes
// the place of the binary and the bindings that Trunk has written to SITE.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);
const OPTIMISE = [
  "-O2",
  "--enable-bulk-memory",
  "--enable-nontrapping-float-to-int",
  "--enable-reference-types",
  "--enable-multivalue",
  // Functions with like names have like code, and gzip packs those better side by side.
  "--reorder-functions-by-name",
  "--strip-debug",
];

/**
 * The splitter pairs an import with an export by 32 hexadecimal digits, which no `macro_rules!` can compute.
 * @param {string} file
 */
function withDigests(file) {
  const named = readFileSync(file, "latin1").replace(
    /(?<=__wasm_split_00\w+00_(?:im|ex)port_)-{32}(?=([\w:#]+);)/g,
    (_, place) => createHash("sha256").update(place).digest("hex").slice(0, 32),
  );
  return Buffer.from(named, "latin1");
}

/**
 * The files of each part. Only the splitter's own loader tells which parts share a chunk.
 * @param {string} folder
 */
function filesOfParts(folder) {
  const loader = readFileSync(join(folder, "__wasm_split.js"), "utf8");
  /** @type {Record<string, string[]>} */
  const parts = {};
  for (const [, part, definition] of loader.matchAll(/^export const __wasm_split_load_(\w+) = (.*?\]\)\);)$/gms)) {
    parts[part] = Array.from(definition.matchAll(/split_\w+(?=\.wasm)|chunk_\d+/g), ([file]) => `${file}.wasm`);
  }
  const listed = Object.values(parts).flat();
  const lost = readdirSync(folder).filter((file) => /^(split|chunk)_/.test(file) && !listed.includes(file));
  if (lost.length > 0) throw new Error(`no part loads ${lost.join(", ")}`);
  return parts;
}

/** @type {(number: number) => number[]} */
const leb128 = (number) => (number < 128 ? [number] : [(number & 127) | 128, ...leb128(number >> 7)]);

/** @type {(name: string, text: string) => Buffer} */
function customSection(name, text) {
  const content = Buffer.from([...leb128(name.length), ...Buffer.from(name + text)]);
  return Buffer.from([0, ...leb128(content.length), ...content]);
}

const [compiled, site] = process.argv.slice(2);
const binary = readdirSync(site).find((file) => file.endsWith("_bg.wasm"));
if (!binary) throw new Error(`${site} has no binary`);
// It has the hash of the whole program, so the files of two releases never share a name.
const stem = binary.replace("_bg.wasm", "");
/** @type {(file: string) => string} */
const published = (file) => `${stem}-${file.replace("split_", "").toLowerCase()}`;

const folder = mkdtempSync(join(tmpdir(), "vass-split-"));
try {
  writeFileSync(join(folder, "whole.wasm"), withDigests(compiled));
  await run("wasm-split-cli", [join(folder, "whole.wasm"), folder]);
  const parts = filesOfParts(folder);
  /** @type {(from: string, to: string) => Promise<unknown>} */
  const optimise = (from, to) => run("wasm-opt", [join(folder, from), ...OPTIMISE, "--output", join(site, to)]);

  const first = async () => {
    const flags = ["--target=web", "--no-typescript", "--keep-lld-exports", "--out-name=playground"];
    await run("wasm-bindgen", [join(folder, "main.wasm"), ...flags, "--out-dir", folder]);
    await run("esbuild", [join(folder, "playground.js"), "--minify", `--outfile=${join(site, `${stem}.js`)}`]);
    await optimise("playground_bg.wasm", binary);
    const list = Object.entries(parts).map(([part, files]) => [part, files.map(published)]);
    appendFileSync(join(site, binary), customSection("parts", JSON.stringify(Object.fromEntries(list))));
  };
  const later = async () => {
    for (const file of new Set(Object.values(parts).flat())) await optimise(file, published(file));
  };
  await Promise.all([first(), later()]);
} finally {
  rmSync(folder, { recursive: true });
}
