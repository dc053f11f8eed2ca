// Selecting and replacing all of the text from outside CodeMirror: by the browser's menu, dictation or
// a script. The browser knows only the lines in view, and would build an element for every new one.

import { selectAll } from "@codemirror/commands";
import { Prec } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";

/** @type {(view: EditorView) => boolean} */
const isAllSelected = ({ state }) => state.selection.main.to - state.selection.main.from === state.doc.length;

/**
 * Whether the browser has selected everything, and CodeMirror is yet to hear of it.
 * @param {EditorView} view
 */
function isBehind(view) {
  if (document.activeElement !== view.contentDOM || isAllSelected(view)) return false;
  const { anchorNode, anchorOffset, focusNode, focusOffset } = document.getSelection() ?? {};
  const isOfLines = anchorNode === view.contentDOM && focusNode === anchorNode;
  return isOfLines && anchorOffset === 0 && focusOffset === view.contentDOM.childNodes.length;
}

/**
 * @param {InputEvent} event
 * @param {EditorView} view
 */
function insertAtOnce({ inputType, data }, view) {
  if (inputType !== "insertText" || !data) return false;
  const isWhole = isAllSelected(view) && data.length > 1;
  if (!isWhole && !data.includes("\n")) return false;
  const userEvent = isWhole ? "input.all" : "input.paste";
  view.dispatch(view.state.replaceSelection(data), { userEvent, scrollIntoView: !isWhole });
  if (isWhole) view.scrollDOM.scrollTo(0, 0);
  return true;
}

/** @type {(event: Event, view: EditorView) => void} */
const catchUp = (_, view) => void (isBehind(view) && selectAll(view));

export const wholeText = [
  Prec.highest(EditorView.domEventObservers({ keydown: catchUp, beforeinput: catchUp })),
  // A redraw, as when a verdict arrives, would put the old selection back.
  ViewPlugin.define((view) => ({
    update({ docChanged, selectionSet }) {
      if (!docChanged && !selectionSet && isBehind(view)) queueMicrotask(() => selectAll(view));
    },
  })),
  EditorView.domEventHandlers({ beforeinput: insertAtOnce }),
];
