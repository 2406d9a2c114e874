// Offers the words that the server finds for the cursor's place.

import { call } from "./api.js";

const WORD_BEFORE = /[\p{L}\p{N}_]*$/u;

/**
 * Shows the list of words. Unasked, it keeps out of the way of a word that is already whole.
 * @param {CodeMirror.Editor} editor
 * @param {Record<string, string>} parameters
 * @param {boolean} asked whether the user has pressed the key for it
 */
export async function complete(editor, parameters, asked) {
  if (!asked && (editor.state.completionActive || !invitesWords(editor))) {
    return;
  }
  const before = wordAt(editor).before;
  const request = { text: editor.getValue(), start: before.length, parameters };
  const { words } = await call("complete", request).catch(() => ({ words: [] }));
  // The words are fetched once and narrowed here, so that the list never lags behind the typing.
  const sorted = [...new Set(words)].sort();
  if (editor.hasFocus() && wordAt(editor).before === before) {
    editor.showHint({
      completeSingle: false,
      hint: () => hints(wordAt(editor), before, sorted, asked),
    });
  }
}

/** The part of a word that ends at the cursor, and all the text before it. */
function wordAt(editor) {
  const to = editor.getCursor();
  const typed = WORD_BEFORE.exec(editor.getLine(to.line).slice(0, to.ch))[0];
  const from = { line: to.line, ch: to.ch - typed.length };
  return {
    from,
    to,
    typed: typed.toLowerCase(),
    before: editor.getRange({ line: 0, ch: 0 }, from),
  };
}

function invitesWords(editor) {
  const cursor = editor.getCursor();
  const before = editor.getLine(cursor.line).slice(0, cursor.ch);
  return (
    !/string|comment|number/.test(editor.getTokenTypeAt(cursor) ?? "") &&
    /(\p{L}[\p{L}_]|[:$]\p{L}?|\p{L}\d*\.\p{L}?)$/u.test(before)
  );
}

function hints({ from, to, typed, before }, fetchedFor, words, asked) {
  const matches = words.filter((word) => word.replace(/^`/, "").toLowerCase().startsWith(typed));
  const isWhole = matches.some((word) => word.replace(/\($/, "").toLowerCase() === typed);
  return before !== fetchedFor || (isWhole && !asked)
    ? null
    : { from, to, list: matches.map(choice) };
}

/** A function gets its closing parenthesis, and the cursor goes before that. */
function choice(word) {
  const isFunction = word.endsWith("(");
  const text = isFunction ? `${word})` : word;
  return {
    text,
    hint(editor, { from }) {
      editor.replaceRange(text, from, editor.getCursor(), "complete");
      if (isFunction) {
        editor.execCommand("goCharLeft");
      }
    },
  };
}
