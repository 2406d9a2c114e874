import { fill, h } from "./dom.js";

/** A field for each parameter. A value outlives its field, so it returns with its name. */
export class Fields {
  #container;

  /** @type {Map<string, string>} */
  #typed = new Map();

  /** @type {{name: string, title: string, example: string}[]} */
  #shown = [];

  /** @param {HTMLElement} container */
  constructor(container) {
    this.#container = container;
  }

  /** The values of the fields that are shown. */
  get values() {
    return Object.fromEntries(this.#shown.map(({ name }) => [name, this.#typed.get(name) ?? ""]));
  }

  /** @param {Record<string, string>} values */
  set values(values) {
    this.#typed = new Map([...this.#typed, ...Object.entries(values)]);
    this.#container.querySelectorAll("input").forEach((input, index) => {
      input.value = this.#typed.get(this.#shown[index].name) ?? "";
    });
  }

  /** @param {{name: string, title: string, example: string}[]} fields */
  show(fields) {
    this.#shown = fields;
    this.#container.hidden = fields.length === 0;
    fill(
      this.#container,
      fields.map((field) => this.#field(field)),
    );
  }

  #field({ name, title, example }) {
    const input = h("input", {
      value: this.#typed.get(name) ?? "",
      placeholder: example,
      autocomplete: "off",
      spellcheck: "false",
      input: () => this.#typed.set(name, input.value),
    });
    return h("label.field", {}, h("span", {}, title), input);
  }
}
