// Asks what is around a node.

import { call } from "./api.js";

/**
 * The relationships of one type that a node has in one direction. A loop counts as outgoing.
 * @typedef {{type: string, outgoing: boolean, count: number}} Bundle
 */

/**
 * @param {string} node its element id
 * @param {AbortSignal} signal
 * @returns {Promise<Bundle[]>}
 */
export async function bundlesOf(node, signal) {
  const { rows } = await ask(
    `MATCH (n)-[r]-() WHERE elementId(n) = $node
     RETURN type(r) AS type, startNode(r) = n AS outgoing, count(r)
     ORDER BY type, outgoing DESC`,
    { node },
    signal,
  );
  return rows.map(([type, outgoing, count]) => ({
    type: type.text,
    outgoing: outgoing.text === "true",
    count: Number(count.text),
  }));
}

/**
 * Some more relationships of a bundle, with their ends.
 * @param {string} node
 * @param {Bundle} bundle
 * @param {string[]} known the ids of relationships to leave out
 * @param {number} limit
 * @param {AbortSignal} signal
 * @returns {Promise<import("./types.js").Graph>}
 */
export async function moreOf(node, { type, outgoing }, known, limit, signal) {
  const { graph } = await ask(
    `MATCH (n)${outgoing ? "-[r]->" : "<-[r]-"}(other)
     WHERE elementId(n) = $node AND type(r) = $type AND NOT elementId(r) IN $known ${outgoing ? "" : "AND other <> n"}
     RETURN r LIMIT $limit`,
    { node, type, known, limit },
    signal,
  );
  return graph;
}

/** JSON's strings, numbers and lists are Cypher's literals too. */
function ask(text, values, signal) {
  const parameters = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  return call("run", { text, parameters }, signal);
}
