// The lists of the sidebar: examples, labels and types, and built-in queries.

import { blank, fill, h, icon } from "./dom.js";
import { labelChip, typeChip } from "./theme.js";
import { grouped } from "./words.js";

/** @import {BuiltIn, Example, Name, Outline} from "./types.js" */
/** @typedef {(example: Omit<Example, "title">) => void} Ask */

const FAMILIES = { is: "Short reads", ic: "Complex reads", bi: "Business intelligence" };

/**
 * @param {Example[]} examples
 * @param {Ask} ask
 */
export function exampleList(examples, ask) {
  return section("Questions for this graph", examples, (example) =>
    h(
      "button.item.example",
      { click: () => ask(example) },
      h("span.tile", {}, icon(example.view)),
      h("span", {}, example.title),
    ),
  );
}

/**
 * Each name shows some of its elements.
 * @param {Outline} outline
 * @param {Ask} ask
 */
export function nameList({ labels, types }, ask) {
  const item = (name, chip, sample) =>
    h(
      "button.item.name",
      { click: () => ask(sample(name)) },
      chip(name.name),
      h("span.count", {}, grouped(name.count)),
    );
  if (labels.length + types.length === 0) {
    return [
      blank("schema", "No labels or types", "They appear here as soon as the graph has some."),
    ];
  }
  return [
    ...section("Labels", labels, (label) => item(label, labelChip, sampleOfLabel)),
    ...section("Relationship types", types, (type) => item(type, typeChip, sampleOfType)),
  ];
}

/** @param {Name} label */
export function sampleOfLabel({ spelt }) {
  return { text: `MATCH (n:${spelt})\nRETURN n\nLIMIT 25`, parameters: {}, view: "graph" };
}

/** @param {Name} type */
export function sampleOfType({ spelt }) {
  return {
    text: `MATCH path = ()-[:${spelt}]->()\nRETURN path\nLIMIT 25`,
    parameters: {},
    view: "graph",
  };
}

/**
 * @param {BuiltIn[]} builtIns
 * @param {(builtIn: BuiltIn) => void} open
 */
export function builtInList(builtIns, open) {
  const list = h("div");
  const item = (query) =>
    h(
      "button.item.name",
      { click: () => open(query) },
      h("span", {}, query.title),
      h("span.count", {}, query.name),
    );
  const show = (filter) => {
    const found = builtIns.filter(({ name, title }) =>
      `${name} ${title}`.toLowerCase().includes(filter.trim().toLowerCase()),
    );
    fill(
      list,
      Object.entries(FAMILIES).flatMap(([prefix, family]) =>
        section(
          family,
          found.filter(({ name }) => name.startsWith(prefix)),
          item,
        ),
      ),
      found.length === 0 && blank("table", "No query has such a name"),
    );
  };
  show("");
  return [
    h("input.search", {
      type: "search",
      placeholder: "Find a query",
      "aria-label": "Find a built-in query",
      input: (event) => show(event.target.value),
    }),
    list,
  ];
}

function section(title, entries, item) {
  return entries.length === 0
    ? []
    : [
        h("h2.heading", {}, title),
        h(
          "ul.items",
          {},
          entries.map((entry) => h("li", {}, item(entry))),
        ),
      ];
}
