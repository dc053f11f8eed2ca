// Cuts STIX Two (SIL Open Font License) down to what the page sets, as a stylesheet that holds
// the fonts. So the first verdict needs no further request, and a saved page has them too.

import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

// @ts-expect-error The package has no types.
import subsetFont from "subset-font";

const STYLESHEET = "node_modules/.cache/fonts.css";

/** @type {(first: number, last: number) => string} */
const range = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));

const LATIN = `${range(0x20, 0x7e)}${range(0xa0, 0xff)}–—‘’“”…−`;
const MATHEMATICS = `${range(0x391, 0x3c9)}${range(0x2070, 0x2089)}ᵏ′←→↳∝∞≈≤≥✓`;
/** The copyright, the licence and its address. */
const NOTICES = [0, 13, 14];

const FACES = [
  { file: "math-latin-400-normal", text: LATIN + MATHEMATICS, descriptors: "" },
  { file: "text-latin-400-italic", text: LATIN, descriptors: "font-style: italic;" },
  { file: "text-latin-600-normal", text: LATIN, descriptors: "font-weight: 600;" },
];

/** @param {(typeof FACES)[number]} face */
async function rule({ file, text, descriptors }) {
  const whole = readFileSync(`node_modules/@fontsource/stix-two-${file.split("-")[0]}/files/stix-two-${file}.woff2`);
  const options = { targetFormat: "woff2", preserveNameIds: NOTICES, keepFeatures: [], noHinting: true, dropTables: ["MATH"] };
  const data = (await subsetFont(whole, text, options)).toString("base64");
  return `@font-face { font-family: "STIX Two Text"; ${descriptors} src: url("data:font/woff2;base64,${data}"); }\n`;
}

// Installing the packages afresh removes the stylesheet.
if (!existsSync(STYLESHEET) || statSync(STYLESHEET).mtimeMs < statSync(fileURLToPath(import.meta.url)).mtimeMs) {
  const rules = [];
  for (const face of FACES) rules.push(await rule(face));
  mkdirSync(dirname(STYLESHEET), { recursive: true });
  writeFileSync(STYLESHEET, rules.join(""));
}
