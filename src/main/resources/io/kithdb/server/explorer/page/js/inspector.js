// The parts of the panel beside a drawing.

import { h } from "./dom.js";

/** A screen reader reads out the line that says what is chosen, and leaves the rest to be visited. */
export class Inspector {
  #spoken = h("p.unseen", { "aria-live": "polite" });
  #content = h("div");
  element = h(
    "aside.inspector",
    { tabindex: 0, "aria-label": "Details" },
    this.#spoken,
    this.#content,
  );

  /**
   * @param {string} title
   * @param {HTMLElement[]} chips
   * @param {...(HTMLElement|false)} parts
   */
  show(title, chips, ...parts) {
    this.#spoken.textContent = [title, ...chips.map((chip) => chip.textContent)].join(", ");
    this.#content.replaceChildren(
      h("h2", {}, title),
      h("div.chips", {}, chips),
      ...parts.filter(Boolean),
    );
  }
}

/**
 * Names with their values, under a heading; nothing if there are none.
 * @param {string} title
 * @param {[import("./dom.js").Child, import("./dom.js").Child][]} pairs
 * @param {"properties"|"counts"} style
 */
export function facts(title, pairs, style) {
  return (
    pairs.length > 0 &&
    h(
      "section",
      {},
      h("h3.heading", {}, title),
      h(
        `dl.${style}`,
        {},
        pairs.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))),
      ),
    )
  );
}
