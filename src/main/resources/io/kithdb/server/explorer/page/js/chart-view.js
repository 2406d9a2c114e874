// A result as bars: one column names them, and one with numbers gives their lengths.

import { fill, h } from "./dom.js";
import { isNumeric } from "./table-view.js";
import { grouped } from "./words.js";

/** @import {Result, View} from "./types.js" */

const MAX_BARS = 100;

/** @param {Result} result */
export function canChart({ columns, rows }) {
  return columns.some((_, column) => isNumeric(rows, column));
}

/**
 * @param {Result} result
 * @returns {View}
 */
export function chartView({ columns, rows, graph }) {
  const all = columns.map((_, column) => column);
  const numeric = all.filter((column) => isNumeric(rows, column));
  const captions = new Map(graph.nodes.map((node) => [node.id, node.caption]));
  const bars = h("ol.bars");
  const draw = () => {
    const points = rows.slice(0, MAX_BARS).map((row) => ({
      name: captions.get(row[names.value].id) ?? row[names.value].text,
      text: row[lengths.value].text,
    }));
    fill(bars, barsOf(points));
  };
  const choice = (offered, chosen) =>
    h(
      "select",
      { change: draw },
      offered.map((column) =>
        h(
          "option",
          { value: column, selected: column === chosen ? "" : undefined },
          columns[column],
        ),
      ),
    );
  const lengths = choice(numeric, numeric.at(-1));
  const names = choice(all, all.find((column) => !numeric.includes(column)) ?? 0);
  draw();
  const controls = h(
    "div.chart-controls",
    {},
    h("label", {}, "Show", lengths),
    h("label", {}, "by", names),
    rows.length > MAX_BARS &&
      h("span", {}, `The first ${MAX_BARS} of ${grouped(rows.length)} rows`),
  );
  return {
    element: h(
      "div.scroller.chart",
      { tabindex: 0, role: "region", "aria-label": "Bar chart" },
      controls,
      bars,
    ),
  };
}

/** Bars start at zero, so those of negative numbers go left. Null, NaN and infinity have none. */
function barsOf(points) {
  const values = points.map(({ text }) => (Number.isFinite(Number(text)) ? Number(text) : 0));
  const low = Math.min(0, ...values);
  const span = Math.max(0, ...values) - low || 1;
  return points.map(({ name, text }, index) => {
    const extent = {
      "--from": (Math.min(0, values[index]) - low) / span,
      "--share": Math.abs(values[index]) / span,
    };
    return h(
      "li",
      {},
      h("span.bar-name", { title: name }, name),
      h("span.track", {}, h(values[index] < 0 ? "span.bar.negative" : "span.bar", extent)),
      h("span.bar-value", {}, text),
    );
  });
}
