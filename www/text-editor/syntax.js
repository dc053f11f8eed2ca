// Colours. This is a guess from the look of a line; whether the line is right is for the page to say.

import { StreamLanguage, StringStream, syntaxHighlighting } from "@codemirror/language";
import { tagHighlighter, tags } from "@lezer/highlight";

import { HEADING, programToken } from "./program.js";

/**
 * How far a line has come.
 * @typedef {object} Progress
 * @property {"start" | "source" | "states" | "counters" | "phrase" | "transition" | "triple" | "values" | "title"} part
 * @property {"state" | "counter" | undefined} wanted The kind of name that may come next.
 * @property {"vass" | "program"} [language] The first statement decides it for all lines.
 */

const LETTER = String.raw`[^\s#"“”„()[\]<>⟨⟩（）,;:=+\-−–—→⟶⇒↦/]`;
const QUOTED = String.raw`["“„](?:\\.|[^"”])*["”]?`;
/** A name, or the start of one. In `x-1` it is `x`. */
export const NAME = String.raw`${QUOTED}|${LETTER}(?:${LETTER}|-(?=\p{L}))*`;

const COUNTER = new RegExp(`^(?:${NAME})`, "u");
const STATE = new RegExp(String.raw`^(?:${QUOTED}|${LETTER}(?:${LETTER}|-(?=[\p{L}\d]))*)`, "u");
const ARROW = /^(?:[-−–—=]+>|[-−–—=]*[→⟶⇒↦])/;
/** `(p, (1, 0),` */
const UP_TO_TARGET = /[)\]⟩]\s*,$/;
const NUMBER = /^[-−–+]?\d+/;

/** @type {Record<string, Progress>} */
const AFTER_KEYWORD = {
  counters: { part: "counters", wanted: undefined },
  counter: { part: "counters", wanted: undefined },
  states: { part: "states", wanted: "state" },
  state: { part: "states", wanted: "state" },
  start: { part: "values", wanted: "state" },
  title: { part: "phrase", wanted: undefined },
  relaxed: { part: "phrase", wanted: undefined },
  note: { part: "phrase", wanted: undefined },
  version: { part: "phrase", wanted: undefined },
};
export const KEYWORDS = ["counters", "state", "states", "start", "title"];

/** @returns {Progress} */
const startState = () => ({ part: "start", wanted: "state" });

/** @type {(stream: StringStream, line: Progress) => string | null} */
function firstWord(stream, line) {
  if (stream.eat(/[([⟨（]/)) {
    line.part = "triple";
    return null;
  }
  if (!stream.match(STATE)) stream.next();
  const word = stream.current().toLowerCase();
  const isKeyword = Object.hasOwn(AFTER_KEYWORD, word) && !ARROW.test(stream.string.slice(stream.pos).trimStart());
  Object.assign(line, isKeyword ? AFTER_KEYWORD[word] : { part: "source", wanted: "counter" });
  return isKeyword ? "keyword" : "typeName";
}

/** @type {(stream: StringStream, line: Progress) => string | null} */
function transition(stream, line) {
  if (stream.match(ARROW)) {
    Object.assign(line, { part: "transition", wanted: "state" });
    return "operator";
  }
  if (stream.match(/^(?:label|bend)\s*=/i)) {
    line.wanted = undefined;
    return "keyword";
  }
  if (line.wanted === "counter" && stream.match(/^(?:if|and)(?=\s+[^\s\-−+<>=≤≥])/i)) return "keyword";
  const endsTriple = line.part === "triple" && stream.match(/^\p{L}[^\s,]*\s*[)\]⟩]/u, false);
  if ((line.wanted === "state" || endsTriple) && stream.match(STATE)) {
    line.wanted = "counter";
    return "typeName";
  }
  if (stream.match(NUMBER)) return "number";
  if (stream.match(COUNTER)) return line.wanted ? "variableName" : "string";
  if (line.part === "source" && stream.match(/^[-−–—]+/)) return "operator";
  stream.next();
  if (line.part === "triple" && UP_TO_TARGET.test(stream.string.slice(0, stream.pos))) line.wanted = "state";
  return null;
}

/**
 * What follows `start`.
 * @type {(stream: StringStream, line: Progress) => string | null}
 */
function values(stream, line) {
  const isValue = /[=([,]\s*$/.test(stream.string.slice(0, stream.pos));
  if (isValue && stream.match(/^(?:\d+|n\b(?!\s*=))/)) return "number";
  if (!stream.match(STATE)) {
    stream.next();
    return null;
  }
  const isState = line.wanted === "state" && !stream.match(/^\s*>?=/, false);
  line.wanted = "counter";
  return isState ? "typeName" : "variableName";
}

/** @type {(stream: StringStream, line: Progress) => string | null} */
function program(stream, line) {
  if (line.part !== "title") return programToken(stream);
  line.part = "start";
  return stream.match(/^(?:"[^"]*"|(?:[^;#{/]|\/(?!\/))+)/) ? "string" : programToken(stream);
}

/** @type {(stream: StringStream, line: Progress) => string | null} */
function token(stream, line) {
  if (stream.sol()) Object.assign(line, startState());
  if (stream.eatSpace()) return null;
  if (stream.match(/^(?:#|\/\/).*/)) {
    line.wanted = undefined;
    return "comment";
  }
  if (!line.language && stream.match(HEADING)) {
    Object.assign(line, { language: "program", part: "title" });
    return "keyword";
  }
  line.language ??= "vass";
  if (line.language === "program") return program(stream, line);
  switch (line.part) {
    case "values":
      return values(stream, line);
    case "start":
      return firstWord(stream, line);
    case "phrase":
      stream.match(/^(?:"(?:\\.|[^"])*"|\S+)/);
      return "string";
    case "states":
      if (stream.match(/^at(?=\s*[([\d-])/i)) {
        line.wanted = undefined;
        return "keyword";
      }
      if (line.wanted ? stream.match(STATE) : stream.match(NUMBER)) return line.wanted ? "typeName" : "number";
      break;
    case "counters":
      if (stream.match(COUNTER)) return "variableName";
      break;
    default:
      return transition(stream, line);
  }
  stream.next();
  return null;
}

/**
 * What may be written after the start of a line.
 * @param {string} start
 */
export function progressAfter(start) {
  const [stream, line] = [new StringStream(start, 4, 4), startState()];
  for (; !stream.eol(); stream.start = stream.pos) token(stream, line);
  return line;
}

export const vass = StreamLanguage.define({ startState, token, languageData: { commentTokens: { line: "#" } } });

export const colours = syntaxHighlighting(
  tagHighlighter([
    { tag: tags.keyword, class: "source-keyword" },
    { tag: tags.typeName, class: "source-state" },
    { tag: tags.variableName, class: "source-counter" },
    { tag: tags.number, class: "source-number" },
    { tag: tags.operator, class: "source-arrow" },
    { tag: tags.string, class: "source-words" },
    { tag: tags.comment, class: "source-comment" },
  ]),
);
