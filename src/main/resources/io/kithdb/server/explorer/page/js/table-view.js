// A result as a table.

import { blank, h } from "./dom.js";

/** @import {Result, Value, View} from "./types.js" */

/**
 * @param {Result} result
 * @param {(id: string) => void} reveal shows an element in the graph
 * @returns {View}
 */
export function tableView({ columns, rows, graph, changes }, reveal) {
  if (columns.length === 0) {
    return {
      element: blank(
        "table",
        "Done",
        changes ? "The changes are committed." : "Nothing was changed.",
      ),
    };
  }
  if (rows.length === 0) {
    return { element: blank("table", "No rows", "The query has run, and found nothing.") };
  }
  const drawn = new Set([...graph.nodes, ...graph.relationships].map(({ id }) => id));
  const align = columns.map((_, column) => (isNumeric(rows, column) ? ".numeric" : ""));
  const cell = (value) =>
    drawn.has(value.id)
      ? h(
          "button.element",
          { title: "Show in the graph", click: () => reveal(value.id) },
          shownValue(value),
        )
      : shownValue(value);
  const table = h(
    "table.rows",
    {},
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        h("th.index", { scope: "col" }, h("span.unseen", {}, "Row")),
        columns.map((name, column) => h(`th${align[column]}`, { scope: "col" }, name)),
        h("td.rest"),
      ),
    ),
    h(
      "tbody",
      {},
      rows.map((row, index) =>
        h(
          "tr",
          {},
          h("th.index", { scope: "row" }, String(index + 1)),
          row.map((value, column) => h(`td${align[column]}`, {}, cell(value))),
          h("td.rest"),
        ),
      ),
    ),
  );
  return {
    element: h("div.scroller", { tabindex: 0, role: "region", "aria-label": "Rows" }, table),
  };
}

/**
 * Whether a column has numbers, and beside them only nulls.
 * @param {Value[][]} rows
 * @param {number} column
 */
export function isNumeric(rows, column) {
  const kinds = new Set(rows.map((row) => row[column].kind));
  kinds.delete("null");
  return kinds.size === 1 && kinds.has("number");
}

/** @param {Value} value */
export function shownValue({ kind, text, cut }) {
  return h(`span.value.${kind}-value`, {}, text, cut && h("em.cut", {}, "… (cut short)"));
}
