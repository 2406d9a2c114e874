// The shapes of what the server sends. This module has no code.

/**
 * A value as text, so that no integer loses a digit.
 * @typedef {object} Value
 * @property {"null"|"number"|"string"|"node"|"relationship"|"other"} kind
 * @property {string} text
 * @property {boolean} [cut] whether the text is only the start
 * @property {string} [id] the element id of a node or a relationship
 */

/** @typedef {{id: string, labels: string[], caption: string, properties: [string, Value][]}} GraphNode */
/** @typedef {{id: string, type: string, start: string, end: string, properties: [string, Value][]}} GraphRelationship */
/** @typedef {{nodes: GraphNode[], relationships: GraphRelationship[], capped: boolean}} Graph */

/**
 * A step of a plan. Its rows and time are -1 if it has not run.
 * @typedef {{depth: number, operator: string, details: string, estimatedRows: number, rows: number, nanos: number}} Step
 */

/**
 * A message about a text. Lines and columns count from 1; without a line it has no place.
 * @typedef {{message: string, line?: number, column?: number}} Remark
 */

/**
 * @typedef {object} Result
 * @property {string[]} columns
 * @property {Value[][]} rows
 * @property {boolean} capped whether there are more rows
 * @property {Graph} graph
 * @property {Step[]} plan
 * @property {Remark[]} hints
 * @property {boolean} writes
 * @property {string} changes
 * @property {number} millis
 * @property {Record<string, string>} [files] the downloads of a statement that writes, by format
 */

/**
 * A Cypher text or the name of a built-in query, with parameters as they were typed.
 * @typedef {{text?: string, builtIn?: string, parameters: Record<string, string>}} Question
 */

/** @typedef {Question & {title: string, view: string}} Example */
/** @typedef {{name: string, title: string, signature: string[], columns: string[]}} BuiltIn */
/** @typedef {{name: string, writes: boolean, keywords: string[], builtIns: BuiltIn[]}} Overview */

/**
 * A label or a relationship type.
 * @typedef {object} Name
 * @property {string} name
 * @property {string} spelt as a Cypher text must write it
 * @property {number} count
 * @property {?string} parent the label that all nodes with this one have too
 * @property {[string, number][]} properties with how many elements have each
 * @property {{from: ?string, to: ?string, count: number}[]} connects
 */

/** @typedef {{nodes: number, labels: Name[], types: Name[]}} Outline */

/**
 * What a tab shows. It is told once it is on the screen, and when it is thrown away.
 * @typedef {{element: HTMLElement, mount?: () => void, destroy?: () => void}} View
 */

export {};
