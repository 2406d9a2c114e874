import { h, icon } from "./dom.js";
import { Drawing } from "./drawing.js";
import { facts, Inspector } from "./inspector.js";
import { sampleOfLabel, sampleOfType } from "./library.js";
import { labelChip, labelColour, themeColour, typeChip } from "./theme.js";
import { counted, grouped, shortened } from "./words.js";

/** @import {Name, Outline} from "./types.js" */

const MAX_LABELS = 100;
const MAX_CONNECTIONS = 300;

/** The labels of a graph as boxes and its relationship types as arrows, with their counts. */
export class SchemaView {
  #outline;
  #ask;
  #inspector = new Inspector();
  #drawing = new Drawing({
    title: "Schema",
    style,
    layout: () => ({
      idealEdgeLength: (edge) => (edge.hasClass("kind") ? 110 : 145),
      nodeRepulsion: 20000,
    }),
    chosen: (element) => this.#describe(element),
  });
  element = h("div.split", {}, this.#drawing.element, this.#inspector.element);

  /**
   * @param {Outline} outline
   * @param {import("./library.js").Ask} ask
   */
  constructor(outline, ask) {
    this.#outline = outline;
    this.#ask = ask;
  }

  mount() {
    this.#drawing.mount(elementsOf(this.#outline));
    this.#describe(null);
  }

  destroy() {
    this.#drawing.destroy();
  }

  #describe(element) {
    /** @type {Name|undefined} */
    const name = element?.data("name");
    if (!name) {
      this.#summarize();
      return;
    }
    const isLabel = element.isNode();
    const show = () => this.#ask(isLabel ? sampleOfLabel(name) : sampleOfType(name));
    const ends = ({ from, to }) => `${from ?? "no label"} → ${to ?? "no label"}`;
    this.#inspector.show(
      counted(name.count, isLabel ? "node" : "relationship"),
      isLabel ? [name.name, name.parent].filter(Boolean).map(labelChip) : [typeChip(name.name)],
      facts(
        "Properties",
        name.properties.map(([key, count]) => [key, grouped(count)]),
        "counts",
      ),
      facts(
        "Connects",
        name.connects.map((pair) => [ends(pair), grouped(pair.count)]),
        "counts",
      ),
      h("button.button", { click: show }, icon("graph"), "Show some"),
    );
  }

  #summarize() {
    const { nodes, labels, types } = this.#outline;
    const connections = types.flatMap((type) => type.connects).length;
    const totals = [
      ["Nodes", nodes],
      ["Relationships", types.reduce((sum, type) => sum + type.count, 0)],
      ["Labels", labels.length],
      ["Relationship types", types.length],
    ];
    this.#inspector.show(
      "The whole graph",
      [],
      h("p.advice", {}, "Click a label or an arrow to see its properties."),
      facts(
        "Counts",
        totals.map(([title, count]) => [title, grouped(count)]),
        "counts",
      ),
      labels.some((label) => label.parent) &&
        h(
          "p.advice",
          {},
          "A dashed line leads from a label to a wider one that its nodes also have.",
        ),
      (labels.length > MAX_LABELS || connections > MAX_CONNECTIONS) &&
        h(
          "p.advice",
          {},
          `The picture is capped at the commonest ${MAX_LABELS} labels and ${MAX_CONNECTIONS} arrows.`,
        ),
    );
  }
}

/** @param {Outline} outline */
function elementsOf({ labels, types }) {
  const id = (label) => `label:${label ?? ""}`;
  const boxes = new Map(
    labels
      .slice(0, MAX_LABELS)
      .map((name) => [
        id(name.name),
        { label: name.name, text: `${shortened(name.name, 24)}\n${grouped(name.count)}`, name },
      ]),
  );
  const connections = types.flatMap((name) => name.connects.map((pair) => ({ name, ...pair })));
  // Relationships are counted by the label that their ends were made with, which none may have now.
  for (const label of connections.flatMap(({ from, to }) => [from, to])) {
    if (!boxes.has(id(label)) && boxes.size <= MAX_LABELS) {
      boxes.set(id(label), { label, text: shortened(label ?? "no label", 24) });
    }
  }
  const arrows = connections
    .sort((a, b) => b.count - a.count)
    .slice(0, MAX_CONNECTIONS)
    .map(({ name, from, to, count }) => ({
      data: {
        source: id(from),
        target: id(to),
        text: `${shortened(name.name, 24)}\n${grouped(count)}`,
        name,
      },
    }));
  const kinds = labels
    .filter(({ parent }) => parent)
    .map(({ name, parent }) => ({
      data: { source: id(name), target: id(parent), text: "" },
      classes: "kind",
    }));
  return [
    ...[...boxes].map(([key, data]) => ({ data: { id: key, ...data } })),
    ...[...arrows, ...kinds].filter(({ data }) => boxes.has(data.source) && boxes.has(data.target)),
  ];
}

function style() {
  const colour = (node) => labelColour(node.data("label"));
  const surface = themeColour("surface").match(/\d+/g);
  const tint = (hex) =>
    `rgb(${hex.match(/\w\w/g).map((pair, index) => Math.round(0.2 * Number.parseInt(pair, 16) + 0.8 * surface[index]))})`;
  const longestLine = (node) =>
    Math.max(
      ...node
        .data("text")
        .split("\n")
        .map((line) => line.length),
    );
  return [
    {
      selector: "node",
      style: {
        shape: "round-rectangle",
        width: (node) => 26 + 9.5 * longestLine(node),
        height: 54,
        label: "data(text)",
        "font-size": 16,
        "line-height": 1.25,
        "text-wrap": "wrap",
        "text-valign": "center",
        "background-color": (node) => tint(colour(node)),
        "border-color": colour,
        "border-width": 1.5,
      },
    },
    {
      selector: "edge",
      style: {
        label: "data(text)",
        "font-size": 12,
        "line-height": 1.15,
        "text-wrap": "wrap",
        "control-point-step-size": 84,
      },
    },
    {
      selector: "edge:loop",
      style: {
        "text-rotation": "none",

        "loop-sweep": "-50deg",
        "control-point-step-size": 76,
      },
    },
    {
      selector: "edge.kind",
      style: {
        "line-style": "dashed",
        "target-arrow-fill": "hollow",
      },
    },
  ];
}
