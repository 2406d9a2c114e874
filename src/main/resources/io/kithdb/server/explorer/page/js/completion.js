// Offers the words that the server finds for the cursor's place.

import { call } from "./api.js";

const WORD_BEFORE = /[\p{L}\p{N}_]*$/u;

/**
 * Shows the list of words. Unasked, it keeps out of the way of a word that is already whole.
 * @param {CodeMirror.Editor} editor
 * @param {Record<string, string>} parameters
 * @param {boolean} asked whether the user has pressed the key for it
 */
export function complete(editor, parameters, asked) {
  if (asked || (!editor.state.completionActive && invitesWords(editor))) {
    editor.showHint({ completeSingle: false, hint: () => hints(editor, parameters, asked) });
  }
}

function invitesWords(editor) {
  const cursor = editor.getCursor();
  const before = editor.getLine(cursor.line).slice(0, cursor.ch);
  return (
    !/string|comment|number/.test(editor.getTokenTypeAt(cursor) ?? "") &&
    /(\p{L}[\p{L}_]|[:$]\p{L}?|\p{L}\d*\.\p{L}?)$/u.test(before)
  );
}

async function hints(editor, parameters, asked) {
  const to = editor.getCursor();
  const text = editor.getValue();
  const typed = WORD_BEFORE.exec(editor.getLine(to.line).slice(0, to.ch))[0].toLowerCase();
  const from = { line: to.line, ch: to.ch - typed.length };
  const { words } = await call("complete", {
    text,
    start: editor.indexFromPos(from),
    parameters,
  }).catch(() => ({ words: [] }));
  const matches = [...new Set(words)].filter((word) =>
    word.replace(/^`/, "").toLowerCase().startsWith(typed),
  );
  if (
    text !== editor.getValue() ||
    (!asked && matches.some((word) => word.toLowerCase() === typed))
  ) {
    return null;
  }
  return {
    from,
    to,
    list: matches.sort().map((word) => (word.endsWith("(") ? functionCall(word) : word)),
  };
}

/** Closes the parenthesis, and leaves the cursor within it. */
function functionCall(word) {
  return {
    text: `${word})`,
    hint(editor, { from }) {
      editor.replaceRange(`${word})`, from, editor.getCursor(), "complete");
      editor.execCommand("goCharLeft");
    },
  };
}
