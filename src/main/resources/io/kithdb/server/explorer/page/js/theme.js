// Light and dark, and the colours of labels.

import { h } from "./dom.js";
import { recall, remember } from "./storage.js";

/** Each is distinct from its neighbours, and stands out on both backgrounds. */
const PALETTE = [
  "#6e7bf2",
  "#f29b4b",
  "#2fb8a0",
  "#ec6a92",
  "#4aaeea",
  "#e2bd3a",
  "#a97be8",
  "#7dbb51",
  "#ec7361",
  "#3d8f9e",
  "#d681d0",
  "#b08a63",
  "#8b9bb8",
  "#a3a847",
];
const UNLABELLED = "#9aa0ae";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

const MAX_REMEMBERED = 500;

/** The place in the palette of each label that this browser has met. @type {Map<string, number>} */
const colours = new Map(recall("colours") ?? []);

/** @type {Map<string, number>} */
let frequencies = new Map();

/** Sends "change" when the theme or the colours of labels have changed. */
export const appearance = new EventTarget();

/**
 * Follows the system's theme until a button chooses the other.
 * @param {HTMLElement} button
 */
export function startTheme(button) {
  let chosen = recall("theme");
  const isDark = () => (chosen ? chosen === "dark" : prefersDark.matches);
  const apply = () => {
    document.documentElement.style.colorScheme = isDark() ? "dark" : "light";
    button.setAttribute("aria-pressed", String(isDark()));
    appearance.dispatchEvent(new Event("change"));
  };
  button.addEventListener("click", () => {
    const dark = !isDark();
    chosen = dark === prefersDark.matches ? null : dark ? "dark" : "light";
    remember("theme", chosen);
    apply();
  });
  prefersDark.addEventListener("change", apply);
  apply();
}

/**
 * The colour that a variable of the style sheet has now, for drawing on a canvas.
 * @param {string} name
 */
export function themeColour(name) {
  const probe = document.body.appendChild(h("span"));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/**
 * Hands out colours to the labels of a graph, the best connected first.
 * @param {import("./types.js").Outline} outline
 */
export function learnLabels({ labels, types }) {
  frequencies = new Map(labels.map((label) => [label.name, label.count]));
  const ends = types.flatMap((type) => type.connects).flatMap((pair) => [pair.from, pair.to]);
  // No node is drawn in the colour of a label that a narrower one implies.
  const links = (name) =>
    labels.some(({ parent }) => parent === name) ? -1 : ends.filter((end) => end === name).length;
  [...frequencies.keys()].sort((a, b) => links(b) - links(a)).forEach(labelColour);
  appearance.dispatchEvent(new Event("change"));
}

/**
 * A label keeps its colour when the page is loaded again, whatever labels have been added.
 * @param {?string} label
 */
export function labelColour(label) {
  if (label && !colours.has(label)) {
    colours.set(label, colours.size % PALETTE.length);
    remember("colours", [...colours].slice(0, MAX_REMEMBERED));
  }
  return PALETTE[colours.get(label)] ?? UNLABELLED;
}

/**
 * The label that says most about a node, which is its rarest.
 * @param {import("./types.js").GraphNode} node
 */
export function mainLabel({ labels }) {
  const frequency = (label) => frequencies.get(label) ?? 0;
  return labels.toSorted((a, b) => frequency(b) - frequency(a)).at(-1) ?? null;
}

/**
 * A label's name beside its colour.
 * @param {?string} label
 */
export function labelChip(label) {
  return h("span.chip.of-label", { "--colour": labelColour(label) }, label ?? "no label");
}

/** @param {string} type */
export function typeChip(type) {
  return h("span.chip.of-type", {}, type);
}
