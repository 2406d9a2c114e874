import { fanOut } from "./arrangement.js";
import { fill, h, icon } from "./dom.js";
import { Drawing } from "./drawing.js";
import { facts, Inspector } from "./inspector.js";
import { bundlesOf, moreOf } from "./neighbours.js";
import { shownValue } from "./table-view.js";
import { labelChip, labelColour, mainLabel, themeColour, typeChip } from "./theme.js";
import { counted, grouped, shortened } from "./words.js";

/** @import {Graph} from "./types.js" */
/** @import {Bundle} from "./neighbours.js" */

/** How many relationships one click adds. */
const STEP = 12;
const MAX_NODES = 600;
const MAX_NAMED_EDGES = 60;

/** The nodes and relationships of a result, to which a click on a node adds its neighbours. */
export class GraphView {
  #graph;
  #inspector = new Inspector();
  #around = h("section");
  #drawing = new Drawing({
    title: "Graph",
    style,
    layout: () => ({ idealEdgeLength: 75, nodeRepulsion: 9000 }),
    chosen: (element) => this.#describe(element),
    opened: (element) => element.isNode() && this.#expand(element),
  });

  /** Expansions take turns, so that each knows what the last has added. */
  #work = Promise.resolve();
  #closing = new AbortController();
  element = h("div.split", {}, this.#drawing.element, this.#inspector.element);

  /** @param {Graph} graph */
  constructor(graph) {
    this.#graph = graph;
  }

  mount() {
    this.#drawing.mount(elementsOf(this.#graph));
    this.#describe(null);
  }

  destroy() {
    this.#closing.abort();
    this.#drawing.destroy();
  }

  /** @param {string} id an element id */
  reveal(id) {
    this.#drawing.choose(this.#drawing.cy.getElementById(id));
    this.#inspector.element.focus();
  }

  #describe(element) {
    if (!element) {
      this.#summarize();
      return;
    }
    const item = element.data("item");
    const properties = facts(
      "Properties",
      item.properties.map(([name, value]) => [name, shownValue(value)]),
      "properties",
    );
    if (element.isNode()) {
      this.#inspector.show(
        item.caption || "Node",
        item.labels.map(labelChip),
        properties,
        fill(this.#around),
      );
      this.#showBundles(element);
    } else {
      const ends = [element.source(), element.target()].map((end) => end.data("item").caption);
      this.#inspector.show(ends.join(" → "), [typeChip(item.type)], properties);
    }
  }

  #summarize() {
    const { cy } = this.#drawing;
    const tally = (names, chip) =>
      [...new Set(names)].map((name) => [
        chip(name),
        grouped(names.filter((other) => other === name).length),
      ]);
    this.#inspector.show(
      `${counted(cy.nodes().length, "node")}, ${counted(cy.edges().length, "relationship")}`,
      [],
      h("p.advice", {}, "Click a node to see its properties and its neighbours."),
      facts(
        "Nodes",
        tally(
          cy.nodes().map((node) => mainLabel(node.data("item"))),
          labelChip,
        ),
        "counts",
      ),
      facts(
        "Relationships",
        tally(
          cy.edges().map((edge) => edge.data("item").type),
          typeChip,
        ),
        "counts",
      ),
    );
  }

  /** The first click on a node adds a few relationships of each kind. A bundle adds more of one. */
  #expand(node, bundle) {
    const { signal } = this.#closing;
    this.#work = this.#work
      .then(async () => {
        if (signal.aborted || (node.data("expanded") && !bundle)) {
          return;
        }
        node.data({
          expanded: true,
          bundles: node.data("bundles") ?? (await bundlesOf(node.id(), signal)),
        });
        const open = (bundle ? [bundle] : node.data("bundles"))
          .filter((each) => drawnOf(node, each).length < each.count)
          .slice(0, STEP);
        const found = [];
        for (const each of this.#isFull() ? [] : open) {
          found.push(
            await moreOf(
              node.id(),
              each,
              drawnOf(node, each),
              Math.floor(STEP / open.length),
              signal,
            ),
          );
        }
        if (!signal.aborted) {
          this.#add(node, found.flatMap(elementsOf));
          this.#showBundles(node);
        }
      })
      .catch((error) => {
        node.data("expanded", false);
        fill(this.#around, h("p.remark.error", { role: "alert" }, error.message));
      });
  }

  #isFull() {
    return this.#drawing.cy.nodes().length >= MAX_NODES;
  }

  #add(node, elements) {
    const { cy } = this.#drawing;
    const isNew = ({ data }) => cy.getElementById(data.id).empty();
    const fresh = [...new Map(elements.filter(isNew).map((each) => [each.data.id, each])).values()];
    if (fresh.length > 0) {
      fanOut(node, cy.add(fresh).nodes());
      const chosen = cy.$(".chosen");
      cy.style().update();
      this.#drawing.highlight(chosen.nonempty() ? chosen : null);
      this.#drawing.rearrange();
      if (chosen.empty()) {
        this.#summarize();
      }
    }
  }

  #showBundles(node) {
    if (!node.hasClass("chosen")) {
      return;
    }
    const buttons = () => [...this.#around.querySelectorAll("button")];
    const focused = buttons().indexOf(document.activeElement);
    const bundles = node.data("bundles");
    fill(
      this.#around,
      h("h3.heading", {}, "Relationships"),
      bundles
        ? h(
            "ul.items",
            {},
            bundles.map((bundle) => h("li", {}, this.#bundleButton(node, bundle))),
          )
        : h(
            "button.button",
            { click: () => this.#expand(node) },
            icon("plus"),
            "Show the neighbours",
          ),
      bundles?.length === 0 && h("p.advice", {}, "This node has none."),
      this.#isFull() && h("p.advice", {}, `The picture is capped at about ${MAX_NODES} nodes.`),
    );
    buttons()[focused]?.focus();
  }

  /** @param {Bundle} bundle */
  #bundleButton(node, bundle) {
    const { type, outgoing, count } = bundle;
    const drawn = drawnOf(node, bundle).length;
    const shown = `${grouped(drawn)} of ${grouped(count)}`;
    return h(
      "button.item.bundle",
      {
        "aria-label": `Show more ${outgoing ? "outgoing" : "incoming"} ${type}; ${shown} are shown`,
        "aria-disabled": drawn >= count || this.#isFull(),
        click: () => this.#expand(node, bundle),
      },
      h("span.arrow", {}, outgoing ? "→" : "←"),
      typeChip(type),
      h("span.count", {}, shown),
      icon("plus"),
    );
  }
}

/** The ids of the relationships of a bundle that are in the picture. */
function drawnOf(node, { type, outgoing }) {
  return node
    .connectedEdges()
    .filter((edge) => edge.data("item").type === type && edge.source().same(node) === outgoing)
    .map((edge) => edge.id());
}

/** @param {Graph} graph */
function elementsOf({ nodes, relationships }) {
  return [
    ...nodes.map((item) => ({ group: "nodes", data: { id: item.id, item } })),
    ...relationships.map((item) => ({
      group: "edges",
      data: { id: item.id, source: item.start, target: item.end, item },
    })),
  ];
}

function style() {
  const surface = themeColour("surface");
  const size = (node) => 24 + 5 * Math.min(5, Math.sqrt(node.degree()));
  const type = (edge) => shortened(edge.data("item").type, 24);
  return [
    {
      selector: "node",
      style: {
        width: size,
        height: size,
        "background-color": (node) => labelColour(mainLabel(node.data("item"))),
        label: (node) => shortened(node.data("item").caption, 20),
        "text-valign": "bottom",
        "text-margin-y": 5,
        "text-outline-color": surface,
        "text-outline-width": 2.5,
      },
    },
    { selector: "node.chosen", style: { "font-weight": "bold" } },
    {
      selector: "edge",
      style: { label: (edge) => (edge.cy().edges().length <= MAX_NAMED_EDGES ? type(edge) : "") },
    },
    { selector: "edge.near", style: { label: type } },
  ];
}
