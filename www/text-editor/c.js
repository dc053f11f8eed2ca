// The look of C. Only the page can tell C from the other texts, so it says when this applies.

import { StreamLanguage, indentOnInput } from "@codemirror/language";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { Facet } from "@codemirror/state";

/** @import { StreamParser } from "@codemirror/language" */

/** @type {Facet<boolean, boolean>} */
export const isC = Facet.define({ combine: (values) => values.length > 0 });

/** @type {Record<string, string | null>} */
const OWN_TAGS = { type: "keyword", meta: "keyword", atom: "number", operator: null };

/** @type {StreamParser<unknown>["token"]} */
function token(stream, state) {
  const tag = c.token(stream, state);
  return tag && tag in OWN_TAGS ? OWN_TAGS[tag] : tag;
}

export const cLanguage = [isC.of(true), StreamLanguage.define({ ...c, token }), indentOnInput()];
