// Offers the model's states and counters where one may stand, and a program's variables and keywords.

import { acceptCompletion, autocompletion, moveCompletionSelection, selectedCompletion } from "@codemirror/autocomplete";
import { keymap } from "@codemirror/view";

import { isC } from "./c.js";
import { HEADING, PROGRAM_KEYWORDS, WORD, endsWithStatement, isProgram } from "./program.js";
import { KEYWORDS, NAME, progressAfter } from "./syntax.js";

/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { EditorView } from "@codemirror/view" */
/** @import { Page } from "./index.js" */

const NAMES = new RegExp(NAME, "gu");
const LAST_WORD = new RegExp(`${WORD}$`, "u");

/** @type {(text: string, name: string) => boolean} */
const isUsedTwice = (text, name) => (text.match(NAMES) ?? []).filter((other) => other === name).length > 1;

/**
 * @param {Page} page
 * @param {CompletionContext} context
 */
function offer(page, { state, pos, explicit }) {
  const line = state.doc.lineAt(pos);
  const before = line.text.slice(0, pos - line.from);
  const last = before.match(NAMES)?.at(-1) ?? "";
  const typed = before.endsWith(last) ? last : "";
  const { part, wanted } = progressAfter(before.slice(0, before.length - typed.length));
  if (!wanted || (part === "values" && /=\s*\w*$/.test(before))) return null;
  // A number, or a name that is whole, needs no list.
  if (!explicit && (/^\d*$/.test(typed) || isUsedTwice(state.doc.toString(), typed))) return null;
  const keywords = [...KEYWORDS, ...(line.number === 1 ? ["program"] : [])];
  const options = [
    ...page.names(wanted, typed).map((label) => ({ label, detail: wanted, boost: 1 })),
    ...(part === "values" && wanted === "state" ? page.names("counter", typed) : []).map((label) => ({ label, detail: "counter" })),
    ...(part === "start" ? keywords : []).map((label) => ({ label, detail: "keyword" })),
  ];
  // The name that is being typed is already a state of the model.
  return { from: pos - typed.length, options: options.filter(({ label }) => label !== typed) };
}

/**
 * @param {Page} page
 * @param {CompletionContext} context
 */
function offerInProgram(page, { state, pos, explicit }) {
  const line = state.doc.lineAt(pos);
  const before = line.text.slice(0, pos - line.from);
  const typed = before.match(LAST_WORD)?.[0] ?? "";
  if (/#|\/\//.test(before) || HEADING.test(before)) return null;
  // One letter is as likely a whole variable as the start of a word.
  if (!explicit && (typed.length < 2 || PROGRAM_KEYWORDS.includes(typed))) return null;
  const beginsStatement = endsWithStatement(before.slice(0, before.length - typed.length));
  const options = [
    ...page.names("variable", typed).map((label) => ({ label, detail: "variable", boost: 1 })),
    ...(beginsStatement ? PROGRAM_KEYWORDS : []).map((label) => ({ label, detail: "keyword" })),
  ];
  // Among the inputs a name is new.
  if (!explicit && /^\s*input\b/.test(before)) return null;
  return { from: pos - typed.length, options: options.filter(({ label }) => label !== typed) };
}

/** @param {EditorView} view */
function acceptChosenOrFirst(view) {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

/** @param {Page} page */
export const completion = (page) => [
  autocompletion({
    override: [
      (context) => {
        if (context.state.facet(isC)) return null;
        return (isProgram(context.state.doc.iterLines()) ? offerInProgram : offer)(page, context);
      },
    ],
    icons: false,
    // What is typed may be a new name, so Enter takes only a suggestion that was chosen.
    selectOnOpen: false,
    interactionDelay: 0,
  }),
  keymap.of([{ key: "Tab", run: acceptChosenOrFirst }]),
];
