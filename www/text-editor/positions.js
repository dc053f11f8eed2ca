// Lines that only place a state say nothing of the model, so each run of them is folded. It opens
// while the cursor is in it, and while one of its lines is selected or has a mistake.

import { Decoration, EditorView, WidgetType } from "@codemirror/view";

import { marked } from "./lines.js";

/** @import { EditorState } from "@codemirror/state" */

const POSITION = /^\s*state\s+(?:"[^"]*"|\S+)\s+at\s*\([-\d\s,]+\)\s*$/;
/** A longer text is of a model too large to draw, and too slow to search at every key. */
const MOST_LINES = 2000;

class Summary extends WidgetType {
  /** @param {number} count */
  constructor(count) {
    super();
    this.count = count;
  }

  /** @param {Summary} other */
  eq(other) {
    return this.count === other.count;
  }

  toDOM() {
    const textContent = this.count === 1 ? "1 position…" : `${this.count} positions…`;
    return Object.assign(document.createElement("span"), { className: "cm-positions", textContent, title: "Show where the states are" });
  }

  /** So that a click puts the cursor here. */
  ignoreEvent() {
    return false;
  }
}

/** @param {EditorState} state */
function runs({ doc }) {
  /** @type {{ from: number, to: number, count: number }[]} */
  const found = [];
  let from = 0;
  for (const line of doc.lines > MOST_LINES ? [] : doc.iterLines()) {
    const [last, to] = [found.at(-1), from + line.length];
    if (POSITION.test(line)) {
      if (last?.to === from - 1) Object.assign(last, { to, count: last.count + 1 });
      else found.push({ from, to, count: 1 });
    }
    from = to + 1;
  }
  return found;
}

/** @type {(state: EditorState, run: { from: number, to: number }) => boolean} */
function isWanted(state, { from, to }) {
  const { main } = state.selection;
  let isSo = main.from <= to && main.to >= from;
  state.field(marked).between(from, to, (_from, _to, mark) => void (isSo ||= /selected|wrong/.test(mark.spec.class)));
  return isSo;
}

export const foldedPositions = EditorView.decorations.compute(["doc", "selection", marked], (state) => {
  const folded = runs(state).filter((run) => !isWanted(state, run));
  return Decoration.set(
    folded.flatMap(({ from, to, count }) => [
      Decoration.line({ class: "folded" }).range(from),
      Decoration.replace({ widget: new Summary(count) }).range(from, to),
    ]),
    true,
  );
});
