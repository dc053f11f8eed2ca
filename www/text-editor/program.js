// The look of a counter program. As with a VASS, only the page says whether a line is right.

/** @import { StringStream } from "@codemirror/language" */

export const PROGRAM_KEYWORDS = ["input", "loop", "while", "if", "else", "choose", "or"];
export const WORD = String.raw`[\p{L}_][\p{L}\p{N}_'′]*`;

const KEYWORDS = new Set([...PROGRAM_KEYWORDS, "inputs", "skip", "and"]);
const NEXT_WORD = new RegExp(`^${WORD}`, "u");
/** A keyword that is changed or compared is a variable. */
const OPERATOR = /^\s*[-−+*/%:]?(?:[=<>≤≥≠!]|\+\+|--)/;
/** With a dash or an arrow after it, the word names a state. */
export const HEADING = /^[\s;]*program(?![\p{L}\p{N}_'′])(?!\s*(?:[-−–—]|=*[>→⟶⇒↦]))/iu;

/**
 * Whether the first statement of these lines is `program`.
 * @param {Iterable<string>} lines
 */
export function isProgram(lines) {
  for (const line of lines) {
    if (!/^[\s;]*(?:#|\/\/|$)/.test(line)) return HEADING.test(line);
  }
  return false;
}

/**
 * Whether a statement may begin after this start of a line.
 * @param {string} start
 */
export const endsWithStatement = (start) => /(?:^|[;{}]|\belse)$/i.test(start.trimEnd());

/** @param {StringStream} stream */
export function programToken(stream) {
  if (stream.match(/^\d+/)) return "number";
  if (stream.match(NEXT_WORD)) {
    const word = stream.current().toLowerCase();
    const isInPlace = word === "and" || word === "or" || endsWithStatement(stream.string.slice(0, stream.start));
    return KEYWORDS.has(word) && isInPlace && !stream.match(OPERATOR, false) ? "keyword" : "variableName";
  }
  stream.next();
  return null;
}
