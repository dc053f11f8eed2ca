// The text pane's editor, bundled as text-editor.js. It shows and edits text, and judges none of it:
// mistakes, names, degrees and the undo history all come from the page, in src/page/app/source.

import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";

import { cLanguage, isC } from "./c.js";
import { completion } from "./completion.js";
import { indentation } from "./indentation.js";
import { degreeGutter, lineMarks, showDegrees, showMarks } from "./lines.js";
import { foldedPositions } from "./positions.js";
import { changeTo, fromPage, reporting } from "./reporting.js";
import { stepping } from "./stepping.js";
import { colours, vass } from "./syntax.js";
import { wholeText } from "./whole-text.js";

/** @import { Extension } from "@codemirror/state" */

/**
 * What the editor tells and asks the page. Lines count from 1.
 * @typedef {object} Page
 * @property {(text: string, isTyping: boolean) => void} edited
 * @property {(line: number | undefined) => void} moved The cursor is on this line, or on no one line.
 * @property {(isRedo: boolean) => void} undo
 * @property {(kind: string, typed: string) => string[]} names
 * @property {(line: string, cursor: number, by: number) => { from: number, to: number, insert: string } | undefined} step
 */

/**
 * @typedef {object} Mistake Its column, from 0, and its length are in UTF-16 units.
 * @property {number} line
 * @property {number} column
 * @property {number} length
 * @property {string} message
 */

class TextEditor {
  #view;
  /** @type {Extension} */
  #extensions;
  #language = new Compartment();
  /** @type {Extension} For a VASS or a counter program. */
  #ownLanguage;

  /**
   * @param {HTMLElement} parent
   * @param {Page} page
   */
  constructor(parent, page) {
    this.#ownLanguage = [vass, indentation, foldedPositions, stepping(page)];
    this.#extensions = [
      lineNumbers(),
      degreeGutter,
      lineMarks,
      EditorView.lineWrapping,
      // With the verdict hidden, only this line shows its comment. It needs no colour.
      highlightActiveLine(),
      EditorView.theme({ ".cm-activeLine": { backgroundColor: "transparent" } }),
      this.#language.of(this.#ownLanguage),
      colours,
      bracketMatching(),
      highlightSpecialChars(),
      completion(page),
      search({ top: true }),
      keymap.of([...searchKeymap, ...defaultKeymap]),
      reporting(page),
      wholeText,
      EditorView.contentAttributes.of({
        "aria-label": "Source",
        "aria-describedby": "diagnostics",
        "data-testid": "source",
        tabindex: "0",
      }),
    ];
    const view = (this.#view = new EditorView({ parent }));
    // Only the lines in view are in the document, so scripts get the text as from a plain field.
    Object.defineProperty(view.contentDOM, "value", {
      get: () => view.state.doc.toString(),
      set(text) {
        view.dispatch({ changes: changeTo(view.state, text) });
      },
    });
  }

  /**
   * Starts on another text, at its top.
   * @param {string} doc
   */
  open(doc) {
    this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTo(0, 0);
  }

  /**
   * Follows a change made elsewhere, such as a gesture or an undo.
   * @param {string} text
   */
  setText(text) {
    const view = this.#view;
    const changes = changeTo(view.state, text);
    const cursor = view.hasFocus && { selection: { anchor: changes.from + changes.insert.length }, scrollIntoView: true };
    view.dispatch({ changes, annotations: fromPage.of(true), ...cursor });
  }

  /** @param {boolean} isSo */
  setC(isSo) {
    if (isSo === this.#view.state.facet(isC)) return;
    this.#view.dispatch({ effects: this.#language.reconfigure(isSo ? cLanguage : this.#ownLanguage) });
  }

  /** @param {Mistake[]} mistakes */
  setMistakes(mistakes) {
    const { state } = this.#view;
    const underlines = mistakes.map(({ line, column, length, message }) => {
      const from = this.#offset(line, column);
      const to = Math.min(from + length, state.doc.length);
      return { from, to, message, severity: /** @type {const} */ ("error") };
    });
    this.#view.dispatch(setDiagnostics(state, underlines));
    this.#view.contentDOM.ariaInvalid = String(mistakes.length > 0);
  }

  /** @param {[line: number, degree: string][]} degrees */
  setDegrees(degrees) {
    showDegrees(this.#view, degrees);
  }

  /** @param {[line: number, className: string][]} marks */
  setMarks(marks) {
    showMarks(this.#view, marks);
  }

  /**
   * Scrolls to a line, unless the user is at work here. CodeMirror's own way would scroll the page too.
   * The height of a wrapped line is a guess until it has been drawn, so it may take a few `tries`.
   * @param {number} line
   */
  reveal(line, tries = 4) {
    if (this.#view.hasFocus) return;
    const offset = this.#offset(line, 0);
    this.#view.requestMeasure({
      read: (view) => {
        const { top, bottom } = view.lineBlockAt(Math.min(offset, view.state.doc.length));
        const { scrollTop, clientHeight } = view.scrollDOM;
        const isInView = top >= scrollTop && bottom + view.documentPadding.top <= scrollTop + clientHeight;
        return isInView ? scrollTop : (top + bottom - clientHeight) / 2;
      },
      write: (top, view) => {
        if (top === view.scrollDOM.scrollTop) return;
        view.scrollDOM.scrollTo({ top });
        if (tries > 1) requestAnimationFrame(() => requestAnimationFrame(() => this.reveal(line, tries - 1)));
      },
    });
  }

  /**
   * @param {number} line
   * @param {number} column
   */
  goTo(line, column) {
    const anchor = this.#offset(line, column);
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "nearest", yMargin: 30 }) });
    this.#view.focus();
  }

  find() {
    openSearchPanel(this.#view);
  }

  destroy() {
    this.#view.destroy();
  }

  /**
   * @param {number} line
   * @param {number} column
   */
  #offset(line, column) {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column, to);
  }
}

/** @type {(parent: HTMLElement, page: Page) => TextEditor} */
export const mount = (parent, page) => new TextEditor(parent, page);
