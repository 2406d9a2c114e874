package io.kithdb;

import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import java.util.List;

/**
 * All that one commit added, changed and removed, cascades included. It is the difference between
 * two states, so each element is listed once, and one that the commit added and removed again is
 * not listed. Nodes and relationships are those that Cypher would return.
 *
 * @param number one more than that of the commit before it, also after the database is opened again
 * @param addedRules the names of the indexes and constraints that it created
 * @param droppedRules the names of those that it dropped
 */
public record Commit(
    long number,
    List<ElementChange<Node>> nodes,
    List<ElementChange<Relationship>> relationships,
    List<String> addedRules,
    List<String> droppedRules) {
  /** Copies the lists. */
  public Commit {
    nodes = List.copyOf(nodes);
    relationships = List.copyOf(relationships);
    addedRules = List.copyOf(addedRules);
    droppedRules = List.copyOf(droppedRules);
  }
}
