// Alt with ↑ or ↓ steps the number at the cursor. Away from a number the keys still move the line.

import { keymap } from "@codemirror/view";

/** @import { Command } from "@codemirror/view" */
/** @import { Page } from "./index.js" */

/** @param {Page} page */
export function stepping(page) {
  /** @type {(by: number) => Command} */
  const step = (by) => (view) => {
    const { main } = view.state.selection;
    const line = view.state.doc.lineAt(main.from);
    const stepped = main.to <= line.to && page.step(line.text, main.from - line.from, by);
    if (!stepped) return false;
    const changes = { from: line.from + stepped.from, to: line.from + stepped.to, insert: stepped.insert };
    view.dispatch({ changes, selection: { anchor: changes.from + changes.insert.length }, userEvent: "input.step" });
    return true;
  };
  return keymap.of([
    { key: "Alt-ArrowUp", run: step(1), shift: step(10) },
    { key: "Alt-ArrowDown", run: step(-1), shift: step(-10) },
  ]);
}
