// What the page says of single lines: a degree in the gutter, and whether the line is lit.

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter } from "@codemirror/view";

import { isProgram } from "./program.js";

/** @import { RangeValue, StateEffectType } from "@codemirror/state" */
/** @typedef {StateEffectType<[line: number, text: string][]>} SetLines */

/** @type {SetLines} */
export const setDegrees = StateEffect.define();
/** @type {SetLines} */
export const setMarks = StateEffect.define();

/**
 * Values at the starts of lines. They move with the text until `effect` replaces them.
 * @template {RangeValue} Value
 * @param {SetLines} effect
 * @param {(text: string) => Value} make
 * @returns {StateField<RangeSet<Value>>}
 */
function perLine(effect, make) {
  return StateField.define({
    create: () => RangeSet.empty,
    update(values, { changes, effects, newDoc }) {
      const given = effects.find((other) => other.is(effect));
      if (!given?.is(effect)) return values.map(changes);
      const lines = given.value.filter(([line]) => line <= newDoc.lines);
      return RangeSet.of(lines.map(([line, text]) => make(text).range(newDoc.line(line).from)), true);
    },
  });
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

const degrees = perLine(setDegrees, (text) => new Degree(text));
export const degreeGutter = [degrees, gutter({ class: "cm-degrees", markers: (view) => view.state.field(degrees) })];

const marks = perLine(setMarks, (name) => Decoration.line({ class: name }));
export const lineMarks = [marks, EditorView.decorations.from(marks)];
