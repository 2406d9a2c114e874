package io.kithdb.schema;

import java.util.List;

/**
 * One update in the terms of the schema, with nodes named by their ids. The store applies changes
 * and the log holds them, so neither knows the update records.
 */
public sealed interface Change
    permits Change.AddNode,
        Change.EditNode,
        Change.RemoveNode,
        Change.AddEdge,
        Change.RemoveEdge,
        DynamicChange {
  /**
   * Adds a node with edges that start at it.
   *
   * @param date its creation date, or 0 in a table without dates
   * @param values all of {@link Schema#givenFor} the type, less optional keys that are none
   */
  record AddNode(NodeType type, long id, long date, AttributeValues values, List<NewEdge> links)
      implements Change {}

  /** Gives some attributes of a node new values. */
  record EditNode(NodeType type, long id, AttributeValues values) implements Change {}

  /** Removes a node with all that depends on it, if it is there. */
  record RemoveNode(NodeType type, long id) implements Change {}

  /** Adds an edge, whose second end must be of a type that may be narrower than the edge's. */
  record AddEdge(Edge edge, long fromId, NodeType toType, long toId, long payload)
      implements Change {}

  /** Removes an edge, if it is there. */
  record RemoveEdge(Edge edge, long fromId, NodeType toType, long toId) implements Change {}

  /** An edge that is added with its first end. */
  record NewEdge(Edge edge, long toId, long payload) {}
}
