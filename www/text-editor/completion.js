// Offers the model's states and counters where one may stand.

import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { keymap } from "@codemirror/view";

import { KEYWORDS, NAME, progressAfter } from "./syntax.js";

/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { Page } from "./index.js" */

const NAMES = new RegExp(NAME, "gu");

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
  if (!wanted) return null;
  // After a number, or a name that is whole, Enter must start a new line.
  if (!explicit && (/^\d*$/.test(typed) || isUsedTwice(state.doc.toString(), typed))) return null;
  const options = [
    ...page.names(wanted, typed).map((label) => ({ label, detail: wanted, boost: 1 })),
    ...(part === "start" ? KEYWORDS : []).map((label) => ({ label, detail: "keyword" })),
  ];
  // The name that is being typed is already a state of the model.
  return { from: pos - typed.length, options: options.filter(({ label }) => label !== typed) };
}

/** @param {Page} page */
export const completion = (page) => [
  autocompletion({ override: [(context) => offer(page, context)], icons: false }),
  keymap.of([{ key: "Tab", run: acceptCompletion }]),
];
