import { complete } from "./completion.js";
import { h, icon } from "./dom.js";

/** The field for Cypher, which shows errors and hints at their places. */
export class Editor {
  #code;

  /** The underlines and messages that are shown. @type {{clear: () => void}[]} */
  #marks = [];

  /**
   * @param {HTMLElement} parent
   * @param {object} owner
   * @param {() => void} owner.changed
   * @param {() => Record<string, string>} owner.parameters
   * @param {(steps: number) => void} owner.recall goes back in the history, or forward if negative
   */
  constructor(parent, { changed, parameters, recall }) {
    this.#code = CodeMirror(parent, {
      mode: "cypher",
      theme: "kith",
      lineNumbers: true,
      lineWrapping: true,
      matchBrackets: true,
      autoCloseBrackets: true,
      screenReaderLabel: "Cypher query",
      placeholder: "Ask in Cypher, or pick an example",
      extraKeys: {
        // These are the page's: Escape stops a query, and Tab goes to the next field.
        Esc: false,
        Tab: false,
        "Shift-Tab": false,
        "Ctrl-Space": (code) => complete(code, parameters(), true),
        "Ctrl-Up": () => recall(1),
        "Cmd-Up": () => recall(1),
        "Ctrl-Down": () => recall(-1),
        "Cmd-Down": () => recall(-1),
      },
    });
    this.#code.on("changes", () => {
      this.clearMarks();
      changed();
    });
    this.#code.on(
      "inputRead",
      (code, { origin }) => origin === "+input" && complete(code, parameters(), false),
    );
  }

  get text() {
    return this.#code.getValue();
  }

  set text(text) {
    if (text !== this.text) {
      this.#code.setValue(text);
      this.#code.execCommand("goDocEnd");
    }
  }

  /** Also measures the editor, which may have been hidden. */
  refresh() {
    this.#code.refresh();
  }

  focus() {
    this.#code.focus();
  }

  /**
   * Underlines the word at a place, and writes the message below its line.
   * @param {Required<import("./types.js").Remark>} remark
   * @param {"error"|"hint"} severity
   */
  mark({ message, line, column }, severity) {
    const row = Math.min(line, this.#code.lineCount()) - 1;
    const text = this.#code.getLine(row);
    // The server counts code points, and CodeMirror UTF-16 units.
    const offset = [...text].slice(0, column - 1).join("").length;
    const start = Math.max(0, Math.min(offset, text.length - 1));
    const length = /^(?:[\p{L}\p{N}_$]+|.?)/u.exec(text.slice(start))[0].length;
    const from = { line: row, ch: start };
    this.#marks.push(
      this.#code.markText(
        from,
        { line: row, ch: start + length },
        { className: `marked-${severity}` },
      ),
      this.#code.addLineWidget(row, h(`div.remark.${severity}`, {}, icon("alert"), message)),
    );
    this.#code.scrollIntoView(from, 48);
  }

  clearMarks() {
    for (const mark of this.#marks.splice(0)) {
      mark.clear();
    }
  }

  closeWords() {
    this.#code.closeHint();
  }
}
