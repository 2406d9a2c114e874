import cytoscape from "../lib/cytoscape/dist/cytoscape.esm.min.mjs";
import { arrange, relaxed } from "./arrangement.js";
import { h, icon } from "./dom.js";
import { appearance, themeColour } from "./theme.js";

cytoscape.use(cytoscapeFcose);

const MARGIN = 24;
const LARGEST_FIT = 1.1;
const ZOOM_STEP = 1.3;
const KEYS =
  "The arrow keys choose a node or a relationship, Enter opens it, plus and minus zoom, and 0 shows everything.";

const calm = matchMedia("(prefers-reduced-motion: reduce)");

/** A Cytoscape.js canvas with its zoom buttons, which follows the theme and works by keyboard. */
export class Drawing {
  /** Exists once the element is on the screen. @type {cytoscape.Core} */
  cy;
  element;
  #canvas;
  #options;
  #layout;

  /** Until the user pans or zooms, the picture stays fitted to a canvas that changes its size. */
  #isFitted = true;
  #restyle = () => this.cy.style([...commonStyle(), ...this.#options.style()]);

  /**
   * @param {object} options
   * @param {string} options.title for screen readers
   * @param {() => object[]} options.style rules for Cytoscape.js, beside the common ones
   * @param {() => object} options.layout options for fCoSE
   * @param {(element: ?cytoscape.Singular) => void} options.chosen
   * @param {(element: cytoscape.Singular) => void} [options.opened] after a click or Enter
   */
  constructor(options) {
    this.#options = options;
    this.#canvas = h("div.canvas", {
      tabindex: 0,
      role: "application",
      "aria-label": `${options.title}. ${KEYS}`,
      keydown: (event) => this.#press(event),
    });
    const button = (symbol, title, click) =>
      h("button.button.quiet.square", { title, "aria-label": title, click }, icon(symbol));
    this.element = h(
      "div.drawing",
      {},
      this.#canvas,
      h(
        "div.zoom",
        {},
        button("plus", "Zoom in", () => this.#zoom(ZOOM_STEP)),
        button("minus", "Zoom out", () => this.#zoom(1 / ZOOM_STEP)),
        button("fit", "Show everything", () => this.fit()),
      ),
    );
  }

  /** @param {object[]} elements */
  mount(elements) {
    this.cy = cytoscape({
      container: this.#canvas,
      elements,
      layout: { name: "null" },
      minZoom: 0.1,
      maxZoom: 3,
      boxSelectionEnabled: false,
      autounselectify: true,
    });
    this.#restyle();
    appearance.addEventListener("change", this.#restyle);
    this.cy.on("tap", ({ target }) =>
      target === this.cy ? this.choose(null) : this.#open(target),
    );
    this.cy.on("mouseover mouseout", "*", ({ type }) =>
      this.#canvas.classList.toggle("pointing", type === "mouseover"),
    );
    arrange(this.cy, this.#options.layout());
    this.cy.viewport(this.#fitted());
    this.cy.on("dragpan scrollzoom pinchzoom", () => {
      this.#isFitted = false;
    });
    this.cy.on(
      "resize",
      () => this.#isFitted && this.cy.width() > 0 && this.cy.viewport(this.#fitted()),
    );
  }

  destroy() {
    appearance.removeEventListener("change", this.#restyle);
    this.#layout?.stop();
    this.cy?.destroy();
  }

  /**
   * Marks an element and its surroundings, or nothing.
   * @param {?cytoscape.Singular} element
   */
  choose(element) {
    this.highlight(element);
    this.#options.chosen(element);
  }

  /** @param {?cytoscape.Singular} element */
  highlight(element) {
    this.cy.batch(() => {
      this.cy.elements().removeClass("chosen near");
      element?.addClass("chosen");
      (element?.isNode() ? element.connectedEdges() : element)?.addClass("near");
    });
  }

  /** Makes room for new nodes, and then shows everything. */
  rearrange() {
    this.#layout?.stop();
    const places = relaxed(this.cy, this.#options.layout());
    this.#layout = this.cy.layout({
      name: "preset",
      positions: (node) => places.get(node.id()),
      fit: false,
      animate: !calm.matches,
      animationDuration: 300,
      stop: () => this.cy.destroyed() || this.fit(),
    });
    this.#layout.run();
  }

  fit() {
    this.#isFitted = true;
    this.cy.stop().animate(this.#fitted(), { duration: calm.matches ? 0 : 200 });
  }

  #fitted() {
    const box = this.cy.elements().boundingBox();
    const [width, height] = [this.cy.width(), this.cy.height()];
    const zoom = Math.max(
      this.cy.minZoom(),
      Math.min(LARGEST_FIT, (width - 2 * MARGIN) / box.w, (height - 2 * MARGIN) / box.h),
    );
    return {
      zoom,
      pan: {
        x: (width - zoom * (box.x1 + box.x2)) / 2,
        y: (height - zoom * (box.y1 + box.y2)) / 2,
      },
    };
  }

  #zoom(factor) {
    this.#isFitted = false;
    this.cy.zoom({
      level: this.cy.zoom() * factor,
      renderedPosition: { x: this.cy.width() / 2, y: this.cy.height() / 2 },
    });
  }

  #open(element) {
    this.choose(element);
    this.#options.opened?.(element);
  }

  /** Chooses the next or the previous of some elements, and brings it into sight. */
  #move(among, steps) {
    const all = among.toArray();
    const at = all.findIndex((element) => element.hasClass("chosen"));
    const next = all.at((at < 0 && steps < 0 ? -1 : at + steps) % all.length);
    if (next) {
      this.choose(next);
      const [box, view] = [next.boundingBox(), this.cy.extent()];
      if (box.x1 < view.x1 || box.x2 > view.x2 || box.y1 < view.y1 || box.y2 > view.y2) {
        this.cy.center(next);
      }
    }
  }

  #press(event) {
    const action = {
      ArrowRight: () => this.#move(this.cy.nodes(), 1),
      ArrowLeft: () => this.#move(this.cy.nodes(), -1),
      ArrowDown: () => this.#move(this.cy.edges(), 1),
      ArrowUp: () => this.#move(this.cy.edges(), -1),
      Enter: () =>
        this.cy.$(".chosen").forEach((element) => {
          this.#open(element);
        }),
      "+": () => this.#zoom(ZOOM_STEP),
      "=": () => this.#zoom(ZOOM_STEP),
      "-": () => this.#zoom(1 / ZOOM_STEP),
      0: () => this.fit(),
    }[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }
}

function commonStyle() {
  const [surface, line, accent] = ["surface", "edge", "accent"].map(themeColour);
  const font = getComputedStyle(document.body).fontFamily.replaceAll('"', "");
  return [
    { selector: "core", style: { "active-bg-opacity": 0 } },
    {
      selector: "node",
      style: {
        color: themeColour("text"),
        "font-family": font,
        "font-size": 14,
        "min-zoomed-font-size": 5,
        "overlay-opacity": 0,
      },
    },
    {
      selector: "node.chosen",
      style: { "outline-color": accent, "outline-width": 2.5, "outline-offset": 3 },
    },
    {
      selector: "edge",
      style: {
        width: 1.3,
        "curve-style": "bezier",
        "line-color": line,
        "target-arrow-color": line,
        "target-arrow-shape": "triangle",
        "arrow-scale": 0.8,
        "target-distance-from-node": 2,
        color: themeColour("text"),
        "font-family": font,
        "font-size": 12,
        "min-zoomed-font-size": 5,
        "text-rotation": "autorotate",
        "text-background-color": surface,
        "text-background-opacity": 1,
        "text-background-padding": 2,
        "overlay-opacity": 0,
      },
    },
    {
      selector: "edge.near",
      style: { "line-color": accent, "target-arrow-color": accent, color: accent, "z-index": 1 },
    },
    { selector: "edge.chosen", style: { width: 2.5 } },
  ];
}
