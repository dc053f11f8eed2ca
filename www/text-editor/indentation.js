// Enter indents within a program's braces, and a closing brace goes back.

import { indentOnInput, indentService } from "@codemirror/language";
import { EditorState } from "@codemirror/state";

import { isProgram } from "./program.js";

export const indentation = [
  indentService.of((context, pos) => {
    const { doc } = context.state;
    if (!isProgram(doc.iterLines())) return undefined;
    const code = doc.sliceString(0, context.lineAt(pos).from).replace(/(?:#|\/\/).*/g, "");
    const depth = code.split("{").length - code.split("}").length;
    const closes = /^\s*}/.test(context.textAfterPos(pos));
    return Math.max(0, depth - Number(closes)) * context.unit;
  }),
  EditorState.languageData.of(() => [{ indentOnInput: /^\s*}$/ }]),
  indentOnInput(),
];
