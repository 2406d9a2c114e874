// Chooses where nodes go. fCoSE lays them out; this picks the tidiest of a few attempts, and suits
// it to the shape of the canvas.

const ATTEMPTS = 10;

/** Beyond so many elements, one attempt takes long enough. */
const MAX_RETRIED = 90;

/** Beyond so many elements, a layout is brief and leaves more room, so that the page goes on. */
const MAX_POLISHED = 300;
const ROUGH = {
  numIter: 250,
  nodeDimensionsIncludeLabels: false,
  idealEdgeLength: 160,
  nodeRepulsion: 40000,
};
const MAX_STRETCH = 1.6;
const PAIR_DISTANCE = 260;

/** How near to an edge a node may be before it seems to lie on it. */
const CLEARANCE = 50;

/**
 * Places all the nodes afresh.
 * @param {cytoscape.Core} cy
 * @param {object} options for fCoSE
 */
export function arrange(cy, options) {
  let best = { faults: Number.POSITIVE_INFINITY };
  const attempts = cy.elements().length > MAX_RETRIED ? 1 : ATTEMPTS;
  for (let attempt = 0; attempt < attempts && best.faults > 0; attempt++) {
    layOut(cy, { ...options, randomize: true });
    const { w, h } = extent(cy);
    if (cy.edges().nonempty() && h > w) {
      cy.nodes().positions((node) => ({ x: node.position("y"), y: node.position("x") }));
    }
    stretch(cy);
    const faults = attempts > 1 ? faultsOf(cy) : 0;
    best = faults < best.faults ? { faults, places: placesOf(cy) } : best;
  }
  cy.nodes().positions((node) => best.places.get(node.id()));
  turnLoopsOutwards(cy);
}

/**
 * Finds places that make room for new nodes, near to where all are now. It moves none.
 * @param {cytoscape.Core} cy
 * @param {object} options for fCoSE
 * @returns {Map<string, cytoscape.Position>}
 */
export function relaxed(cy, options) {
  const before = placesOf(cy);
  layOut(cy, { ...options, randomize: false });
  stretch(cy);
  const after = placesOf(cy);
  cy.nodes().positions((node) => before.get(node.id()));
  return after;
}

/**
 * Puts new neighbours on that side of a node which faces away from the rest of the picture.
 * @param {cytoscape.NodeSingular} node
 * @param {cytoscape.NodeCollection} neighbours
 */
export function fanOut(node, neighbours) {
  const { x1, x2, y1, y2 } = node.cy().nodes().difference(neighbours).boundingBox();
  const { x, y } = node.position();
  const outwards = Math.atan2(y - (y1 + y2) / 2, x - (x1 + x2) / 2);
  neighbours.positions((_, index) => {
    const angle = outwards + (((index + 0.5) / neighbours.length - 0.5) * Math.PI * 2) / 3;
    return { x: x + PAIR_DISTANCE * Math.cos(angle), y: y + PAIR_DISTANCE * Math.sin(angle) };
  });
}

function layOut(cy, options) {
  // fCoSE can give two nodes places that are no numbers.
  if (cy.nodes().length <= 2) {
    cy.nodes().positions((_, index) => ({ x: index * PAIR_DISTANCE, y: 0 }));
    return;
  }
  cy.layout({
    name: "fcose",
    quality: "proof",
    animate: false,
    fit: false,
    nodeDimensionsIncludeLabels: true,
    tilingPaddingVertical: 24,
    tilingPaddingHorizontal: 24,
    ...options,
    // fCoSE can start from the present places only at its best quality.
    ...(cy.elements().length > MAX_POLISHED && {
      ...ROUGH,
      quality: options.randomize ? "default" : "proof",
    }),
  }).run();
}

function placesOf(cy) {
  return new Map(cy.nodes().map((node) => [node.id(), { ...node.position() }]));
}

function extent(cy) {
  return cy.nodes().boundingBox({ includeLabels: false });
}

/** Uses the room that would be left at the sides, or above and below. */
function stretch(cy) {
  const { w, h } = extent(cy);
  const spare = cy.width() / cy.height() / (w / h) || 1;
  const [across, down] = [spare, 1 / spare].map((factor) =>
    Math.min(MAX_STRETCH, Math.max(1, factor)),
  );
  cy.nodes().positions((node) => ({
    x: node.position("x") * across,
    y: node.position("y") * down,
  }));
}

/** Counts the edges that cross, and the nodes that lie on an edge of others. */
function faultsOf(cy) {
  const lines = cy
    .edges(":simple")
    .map((edge) => [edge.source().position(), edge.target().position()]);
  const points = cy.nodes().map((node) => node.position());
  const side = ([a, b], p) => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
  const parts = (line, [a, b]) => side(line, a) * side(line, b) < 0;
  const touches = ([a, b], p) =>
    (p.x - a.x) * (p.x - b.x) + (p.y - a.y) * (p.y - b.y) < 0 &&
    Math.abs(side([a, b], p)) < CLEARANCE * Math.hypot(b.x - a.x, b.y - a.y);
  return lines.reduce(
    (sum, line) =>
      sum +
      lines.filter((other) => parts(line, other) && parts(other, line)).length / 2 +
      points.filter((point) => touches(line, point)).length,
    0,
  );
}

/** Gives each loop the direction, in degrees from north, in which its node has the most room. */
function turnLoopsOutwards(cy) {
  cy.edges(":loop").forEach((loop) => {
    const { x, y } = loop.source().position();
    const isNear = (other) =>
      Math.hypot(other.position("x") - x, other.position("y") - y) < PAIR_DISTANCE;
    const taken = loop
      .source()
      .neighborhood("node")
      .union(cy.nodes().filter(isNear))
      .difference(loop.source())
      .map(
        (other) => (Math.atan2(other.position("x") - x, y - other.position("y")) * 180) / Math.PI,
      );
    const room = (angle) =>
      Math.min(90, ...taken.map((other) => Math.abs(((angle - other + 540) % 360) - 180)));
    loop.style(
      "loop-direction",
      `${[0, 45, 315, 180, 135, 225].sort((a, b) => room(b) - room(a))[0]}deg`,
    );
  });
}
