import { parametersOf } from "./cypher-mode.js";
import { byId, fill, h } from "./dom.js";
import { Editor } from "./editor.js";
import { Fields } from "./fields.js";

/** @import {BuiltIn, Question, Remark} from "./types.js" */

const EXAMPLES = {
  ID: "an id",
  INT: "a number",
  STRING: "text",
  "STRING[]": "one;two",
  DATE: "2012-06-01",
  DATETIME: "2012-06-01T12:00:00Z",
};

/** Where a question is put together: in the editor, or in the form of a built-in query. */
export class Composer {
  #builtIns;
  #editor;

  // The two read their values differently, so each keeps its own.
  #cypherFields = new Fields(byId("fields"));
  #formFields = new Fields(byId("fields"));

  /** The query whose form is shown. @type {BuiltIn|undefined} */
  #form;

  /**
   * @param {BuiltIn[]} builtIns
   * @param {(steps: number) => void} recall
   */
  constructor(builtIns, recall) {
    this.#builtIns = builtIns;
    this.#editor = new Editor(byId("editor"), {
      changed: () => this.#showParameters(),
      parameters: () => this.#cypherFields.values,
      recall,
    });
  }

  /** @returns {Question} */
  get question() {
    return this.#form
      ? { builtIn: this.#form.name, parameters: this.#formFields.values }
      : { text: this.#editor.text, parameters: this.#cypherFields.values };
  }

  /** @param {Partial<Question>} question without a text or a name, the editor returns as it was */
  set question({ text, builtIn, parameters = {} }) {
    this.#form = this.#builtIns.find(({ name }) => name === builtIn);
    byId("composer").classList.toggle("built-in", this.#form !== undefined);
    byId("form-heading").hidden = !this.#form;
    if (this.#form) {
      this.#showForm(this.#form);
    } else {
      this.#editor.refresh();
      this.#editor.text = text ?? this.#editor.text;
      this.#showParameters();
    }
    (this.#form ? this.#formFields : this.#cypherFields).values = parameters;
  }

  focus() {
    if (this.#form) {
      byId("fields").querySelector("input")?.focus();
    } else {
      this.#editor.focus();
    }
  }

  /** Takes away what the last run and the typing have left on the editor. */
  tidy() {
    this.#editor.clearMarks();
    this.#editor.closeWords();
  }

  /**
   * Shows a remark on a text in the editor, if it has a place and the text is still there.
   * @param {string|undefined} text
   * @param {Remark} remark
   * @param {"error"|"hint"} severity
   * @returns {boolean} whether it is shown
   */
  mark(text, remark, severity) {
    const fits = remark.line > 0 && !this.#form && text === this.#editor.text;
    if (fits) {
      this.#editor.mark(remark, severity);
    }
    return fits;
  }

  #showParameters() {
    this.#cypherFields.show(
      parametersOf(this.#editor.text).map((name) => ({
        name,
        title: `$${name}`,
        example: "42, text or [1, 2]",
      })),
    );
  }

  /** @param {BuiltIn} form */
  #showForm({ name, title, signature, columns }) {
    fill(
      byId("form-heading"),
      h("h2", {}, title, h("span.badge", {}, name)),
      h("p", {}, `Returns ${columns.join(", ")}`),
    );
    this.#formFields.show(
      signature
        .map((parameter) => parameter.split(":"))
        .map(([field, type]) => ({ name: field, title: field, example: EXAMPLES[type] })),
    );
  }
}
