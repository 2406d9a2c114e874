// A plan as a tree. Rows flow down through its steps, and the steps of a subquery hang from the
// one that runs it.

import { h } from "./dom.js";
import { duration, grouped } from "./words.js";

/** @import {Result, Step, View} from "./types.js" */

/**
 * @param {Result} result
 * @returns {View}
 */
export function planView({ plan }) {
  const hasRun = plan[0].rows >= 0;
  const longest = Math.max(1, ...plan.map((step) => step.nanos));
  const levels = [h("ol.steps")];
  for (const step of plan) {
    levels.length = Math.min(levels.length, step.depth + 1);
    if (step.depth >= levels.length) {
      levels.push(levels.at(-1).lastElementChild.appendChild(h("ol.steps")));
    }
    levels.at(-1).append(h("li", {}, stepRow(step, hasRun, longest)));
  }
  const heading = h(
    "div.step.plan-heading",
    { "aria-hidden": "true" },
    h("span.operator", {}, "Steps, in the order in which they run"),
    h("span.figure", {}, "Estimated"),
    hasRun && [h("span.figure", {}, "Rows"), h("span.figure", {}, "Time"), h("span.track")],
  );
  return {
    element: h(
      "div.scroller.plan",
      { tabindex: 0, role: "region", "aria-label": "Plan" },
      heading,
      levels[0],
    ),
  };
}

/** @param {Step} step */
function stepRow({ operator, details, estimatedRows, rows, nanos }, hasRun, longest) {
  const figure = (text, unit) => h("span.figure", {}, text, h("span.unseen", {}, unit));
  return h(
    "div.step",
    {},
    h("span.operator", {}, h("strong", {}, operator), h("code", {}, details)),
    figure(
      estimatedRows < 1e12 ? grouped(estimatedRows) : estimatedRows.toExponential(1),
      " rows estimated",
    ),
    hasRun && [
      figure(grouped(rows), " rows"),
      figure(duration(nanos / 1e6)),
      h("span.track", {}, h("span.bar", { "--share": nanos / longest })),
    ],
  );
}
