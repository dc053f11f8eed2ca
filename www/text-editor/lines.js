// What the page says of single lines: a degree in the gutter, and whether the line is lit.

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter } from "@codemirror/view";

import { isC } from "./c.js";
import { isProgram } from "./program.js";

/** @import { RangeValue, StateEffectType } from "@codemirror/state" */

/**
 * Values at the starts of lines. They move with the text until `show` replaces them.
 * @template {RangeValue} Value
 * @param {(texts: string[]) => Value} make Of all that is said of one line.
 */
function perLine(make) {
  /** @type {StateEffectType<RangeSet<Value>>} */
  const replace = StateEffect.define();
  /** @type {StateField<RangeSet<Value>>} */
  const field = StateField.define({
    create: () => RangeSet.empty,
    update: (values, { changes, effects }) => effects.find((effect) => effect.is(replace))?.value ?? values.map(changes),
  });

  /** @type {(view: EditorView, given: [line: number, text: string][]) => void} */
  const show = (view, given) => {
    const { doc } = view.state;
    /** @type {Map<number, string[]>} */
    const lines = new Map(given.filter(([line]) => line <= doc.lines).map(([line]) => [line, []]));
    for (const [line, text] of given) lines.get(line)?.push(text);
    const values = RangeSet.of([...lines].map(([line, texts]) => make(texts).range(doc.line(line).from)), true);
    // Most keystrokes leave them as they were, and each update costs a layout.
    if (!RangeSet.eq([values], [view.state.field(field)])) view.dispatch({ effects: replace.of(values) });
  };
  return { field, show };
}

/** @type {(degree: string) => number} */
function power(degree) {
  if (/exp|∞|\?/.test(degree)) return Infinity;
  // A logarithm is less than any further power of n.
  const [before, logs] = degree.split("log");
  if (logs !== undefined) return power(before.trim()) + 1 - 1 / (1 + (parseInt(logs.slice(1)) || 1));
  if (!degree.includes("n")) return degree === "0" ? -1 : 0;
  // A degree too long to write in digits is greater than any that is not.
  return degree.endsWith("n") ? 1 : Number(degree.split("^")[1]) || Number.MAX_VALUE;
}

const MEANINGS = new Map([
  ["∞", "This loop can go round for ever"],
  ["<∞", "This loop ends, but no polynomial bound was found for it"],
  ["?", "No bound was found for this loop"],
]);

/** One badge, however many loops a line has, so that the gutter leaves the text its room. */
class Degrees extends GutterMarker {
  /** @param {string[]} degrees Such as `1`, `n`, `n^2`, `≤n`, `≤n log^2 n` or `≥exp`. */
  constructor(degrees) {
    super();
    this.count = degrees.length;
    this.greatest = degrees.reduce((a, b) => (power(b) > power(a) || (power(b) === power(a) && a.startsWith("≤")) ? b : a));
  }

  /** @param {Degrees} other */
  eq(other) {
    return this.greatest === other.greatest && this.count === other.count;
  }

  /** @param {EditorView} view */
  toDOM(view) {
    const hasLoops = view.state.facet(isC) || isProgram(view.state.doc.iterLines());
    const meaning = hasLoops ? "How often this loop’s body is entered" : "How often this transition can fire";
    const title = this.count > 1 ? `The greatest of the ${this.count} degrees that are known for this line` : meaning;
    const badge = Object.assign(document.createElement("span"), { title: MEANINGS.get(this.greatest) ?? title });
    for (const piece of this.greatest.split(/(n|\^\S+)/)) {
      const tag = piece === "n" ? "i" : piece.startsWith("^") ? "sup" : null;
      badge.append(tag ? Object.assign(document.createElement(tag), { textContent: piece.replace("^", "") }) : piece);
    }
    return badge;
  }
}

const degrees = perLine((texts) => new Degrees(texts));
export const degreeGutter = [degrees.field, gutter({ class: "cm-degrees", markers: (view) => view.state.field(degrees.field) })];
export const showDegrees = degrees.show;

const marks = perLine((names) => Decoration.line({ class: [...new Set(names)].join(" ") }));
export const lineMarks = [marks.field, EditorView.decorations.from(marks.field)];
export const marked = marks.field;
export const showMarks = marks.show;
