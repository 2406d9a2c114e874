// Builds the page's elements. A string always becomes a text node, never markup.

/** @typedef {Node|string|false|null|undefined} Child */

/**
 * Makes an element.
 * @param {string} selector a tag and its classes, such as "button.quiet"
 * @param {Record<string, unknown>} [attributes] a function is a listener; a name that starts with
 *     "--" is a CSS variable; undefined is left out
 * @param {...(Child|Child[])} children
 * @returns {HTMLElement}
 */
export function h(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  if (tag === "button") {
    element.type = "button";
  }
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (name.startsWith("--")) {
      element.style.setProperty(name, value);
    } else if (value !== undefined) {
      element.setAttribute(name, value);
    }
  }
  return fill(element, ...children);
}

/**
 * Replaces the children of an element.
 * @param {HTMLElement} element
 * @param {...(Child|Child[])} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter(Boolean));
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} name one of the symbols of index.html */
export function icon(name) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(namespace, "use")).setAttribute("href", `#icon-${name}`);
  return svg;
}

/**
 * What a panel shows when it has nothing else.
 * @param {string} symbol
 * @param {string} title
 * @param {string} [text]
 */
export function blank(symbol, title, text) {
  return h(
    `div.blank.blank-${symbol}`,
    {},
    icon(symbol),
    h("h2", {}, title),
    text && h("p", {}, text),
  );
}
