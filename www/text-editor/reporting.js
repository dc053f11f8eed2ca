// How what the user does in the editor reaches the page.

import { Annotation, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** @import { EditorState } from "@codemirror/state" */
/** @import { Page } from "./index.js" */

/** Marks a change that the page already knows of. */
export const fromPage = Annotation.define();

/**
 * The one replacement that turns the editor's text into `text` and leaves the most of it alone.
 * @param {EditorState} state
 * @param {string} text
 */
export function changeTo(state, text) {
  const [before, after] = [state.doc.toString(), text.replace(/\r\n?/g, "\n")];
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** Keystrokes run together into one step of the history. Enter is a plain "input". */
const KEYSTROKE = /^(input|input\.(type|complete|step).*|delete\.(backward|forward|selection))$/;

/** @param {Transaction} transaction */
const isKeystroke = (transaction) => KEYSTROKE.test(transaction.annotation(Transaction.userEvent) ?? "");

/** @param {Transaction} transaction */
const replacesAll = (transaction) => transaction.isUserEvent("input.all");

/** @param {EditorState} state */
function cursorLine({ doc, selection: { main } }) {
  const line = doc.lineAt(main.from);
  return main.to <= line.to ? line.number : undefined;
}

/** @param {Page} page */
export const reporting = (page) => [
  EditorView.updateListener.of(({ state, transactions, docChanged, selectionSet }) => {
    if (transactions.some((transaction) => transaction.annotation(fromPage))) return;
    if (docChanged) page.edited(state.doc.toString(), transactions.some(isKeystroke));
    if (selectionSet) page.moved(transactions.some(replacesAll) ? undefined : cursorLine(state));
  }),
  EditorView.domEventHandlers({
    beforeinput(event) {
      // Undo from a menu, or by shaking a phone.
      if (!event.inputType.startsWith("history")) return false;
      page.undo(event.inputType === "historyRedo");
      return true;
    },
    // A click where the cursor already is moves nothing, but still means that line.
    click: (_, view) => void page.moved(cursorLine(view.state)),
    // The page opens a dropped file as a model.
    drop: (event) => Boolean(event.dataTransfer?.files.length),
  }),
];
