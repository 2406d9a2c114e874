// Tells CodeMirror the tokens of the Cypher that this database speaks.

import { h } from "./dom.js";

const NAME = "(?:[\\p{L}_][\\p{L}\\p{N}_]*|`(?:[^`]|``)*`)";
const WORD_END = "(?![\\p{L}\\p{N}_])";

/** @param {string[]} keywords */
export function defineCypher(keywords) {
  const rule = (source, token, more) => ({ regex: new RegExp(source, "iu"), token, ...more });
  const quoted = (quote) => [
    rule(`(?:[^${quote}\\\\]|\\\\.)*${quote}`, "string", { next: "start" }),
    rule(".+", "string"),
  ];
  CodeMirror.defineSimpleMode("cypher", {
    start: [
      rule("//.*", "comment"),
      rule("/\\*", "comment", { next: "comment" }),
      rule("'", "string", { next: "single" }),
      rule('"', "string", { next: "double" }),
      rule(`\\$(?:${NAME}|\\d+)`, "parameter"),
      rule("\\d+(?:\\.\\d+)?(?:e[+-]?\\d+)?", "number"),
      rule(`[:|]${NAME}`, "label"),
      rule(`\\.${NAME}`, "property"),
      rule(`${NAME}(?=\\()`, "builtin"),
      rule(`(?:${keywords.join("|")})${WORD_END}`, "keyword"),
      rule(NAME, "variable"),
    ],
    single: quoted("'"),
    double: quoted('"'),
    comment: [rule(".*?\\*/", "comment", { next: "start" }), rule(".+", "comment")],
  });
}

/**
 * The names of the parameters that a text reads.
 * @param {string} text
 */
export function parametersOf(text) {
  const names = new Set();
  CodeMirror.runMode(text, "cypher", (token, style) => {
    if (style === "parameter") {
      names.add(token.slice(1).replace(/^`|`$/g, "").replaceAll("``", "`"));
    }
  });
  return [...names];
}

/**
 * A text in the editor's colours.
 * @param {string} text
 */
export function highlighted(text) {
  const code = h("code");
  CodeMirror.runMode(text, "cypher", (token, style) => {
    code.append(style ? h(`span.cm-${style}`, {}, token) : token);
  });
  return code;
}
