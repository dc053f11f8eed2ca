// What the page says of single lines: a degree in the gutter, and whether the line is lit.

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter } from "@codemirror/view";

import { isProgram } from "./program.js";

/** @import { RangeValue, StateEffectType } from "@codemirror/state" */

/**
 * Values at the starts of lines. They move with the text until `show` replaces them.
 * @template {RangeValue} Value
 * @param {(text: string) => Value} make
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
    const lines = given.filter(([line]) => line <= doc.lines);
    const values = RangeSet.of(lines.map(([line, text]) => make(text).range(doc.line(line).from)), true);
    // Most keystrokes leave them as they were, and each update costs a layout.
    if (!RangeSet.eq([values], [view.state.field(field)])) view.dispatch({ effects: replace.of(values) });
  };
  return { field, show };
}

class Degree extends GutterMarker {
  /** @param {string} text Such as `1`, `n`, `n^2`, `≤n` or `≥exp`. */
  constructor(text) {
    super();
    this.text = text;
  }

  /** @param {Degree} other */
  eq(other) {
    return this.text === other.text;
  }

  /** @param {EditorView} view */
  toDOM(view) {
    const title = isProgram(view.state.doc.iterLines()) ? "How often this loop’s body is entered" : "How often this transition can fire";
    const [base, exponent] = this.text.split("^");
    const badge = Object.assign(document.createElement("span"), { title });
    const [bound, isPower] = [base.replace(/n$/, ""), base.endsWith("n")];
    badge.append(bound, isPower ? Object.assign(document.createElement("i"), { textContent: "n" }) : "");
    if (exponent) badge.append(Object.assign(document.createElement("sup"), { textContent: exponent }));
    return badge;
  }
}

const degrees = perLine((text) => new Degree(text));
export const degreeGutter = [degrees.field, gutter({ class: "cm-degrees", markers: (view) => view.state.field(degrees.field) })];
export const showDegrees = degrees.show;

const marks = perLine((name) => Decoration.line({ class: name }));
export const lineMarks = [marks.field, EditorView.decorations.from(marks.field)];
export const showMarks = marks.show;
