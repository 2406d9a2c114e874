import { highlighted } from "./cypher-mode.js";
import { blank, fill, h } from "./dom.js";
import { recall, remember } from "./storage.js";
import { shortened } from "./words.js";

/** @import {Question} from "./types.js" */

const MAX_ENTRIES = 100;

/** The questions that were run on a graph, the latest first. The browser keeps them. */
export class QuestionHistory {
  #key;
  #panel;
  #open;

  /** @type {Question[]} */
  #entries;

  /** The entry that the keys have gone back to; -1 for what was being typed. */
  #position = -1;

  /** @type {Question|undefined} */
  #draft;

  /**
   * @param {string} graphName
   * @param {HTMLElement} panel
   * @param {(question: Question) => void} open
   */
  constructor(graphName, panel, open) {
    this.#key = `history.${graphName}`;
    this.#panel = panel;
    this.#open = open;
    this.#entries = recall(this.#key) ?? [];
    this.#render();
  }

  /** @param {Question} question */
  add(question) {
    const others = this.#entries.filter((entry) => !isSame(entry, question));
    this.#keep([question, ...others].slice(0, MAX_ENTRIES));
  }

  /**
   * An earlier or a later text than the last that this gave. The latest is the one that was left.
   * @param {number} steps
   * @param {Question} current
   * @returns {Question}
   */
  step(steps, current) {
    if (this.#position < 0) {
      this.#draft = current;
    }
    const texts = this.#entries.filter((entry) => !entry.builtIn && !isSame(entry, this.#draft));
    this.#position = Math.max(-1, Math.min(texts.length - 1, this.#position + steps));
    return texts[this.#position] ?? this.#draft;
  }

  #keep(entries) {
    this.#entries = entries;
    this.#position = -1;
    remember(this.#key, entries);
    this.#render();
  }

  #render() {
    if (this.#entries.length === 0) {
      fill(
        this.#panel,
        blank("run", "Nothing has run yet", "This browser keeps your queries here."),
      );
      return;
    }
    fill(
      this.#panel,
      h(
        "h2.heading",
        {},
        "Latest first",
        h("button.link", { click: () => this.#keep([]) }, "Clear"),
      ),
      h(
        "ul.items",
        {},
        this.#entries.map((entry) => h("li", {}, this.#item(entry))),
      ),
    );
  }

  #item(entry) {
    const values = Object.entries(entry.parameters).map(([name, value]) => `${name} = ${value}`);
    return h(
      "button.item.past",
      { click: () => this.#open(entry) },
      highlighted(entry.builtIn ?? shortened(entry.text, 200)),
      values.length > 0 && h("small", {}, shortened(values.join(", "), 80)),
    );
  }
}

function isSame(one, other) {
  return JSON.stringify(one) === JSON.stringify(other);
}
