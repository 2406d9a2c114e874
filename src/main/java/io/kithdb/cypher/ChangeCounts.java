package io.kithdb.cypher;

import java.util.StringJoiner;

/**
 * What a statement has changed, counted as Neo4j counts it.
 *
 * @param relationshipsDeleted those that DETACH DELETE has removed are among them
 * @param propertiesSet each value that was written, even an equal one or that of a new element, and
 *     each that was removed
 * @param labelsAdded those of new nodes are among them
 */
public record ChangeCounts(
    long nodesCreated,
    long nodesDeleted,
    long relationshipsCreated,
    long relationshipsDeleted,
    long propertiesSet,
    long labelsAdded,
    long labelsRemoved,
    long indexesAdded,
    long indexesRemoved,
    long constraintsAdded,
    long constraintsRemoved) {

  private static final ChangeCounts NONE = new ChangeCounts(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

  /** Whether every count is 0. */
  public boolean isEmpty() {
    return equals(NONE);
  }

  /** The counts that are not 0, for people, as in "2 nodes created, 1 property set". */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("no changes");
    add(text, nodesCreated, "node", "nodes", "created");
    add(text, nodesDeleted, "node", "nodes", "deleted");
    add(text, relationshipsCreated, "relationship", "relationships", "created");
    add(text, relationshipsDeleted, "relationship", "relationships", "deleted");
    add(text, propertiesSet, "property", "properties", "set");
    add(text, labelsAdded, "label", "labels", "added");
    add(text, labelsRemoved, "label", "labels", "removed");
    add(text, indexesAdded, "index", "indexes", "added");
    add(text, indexesRemoved, "index", "indexes", "removed");
    add(text, constraintsAdded, "constraint", "constraints", "added");
    add(text, constraintsRemoved, "constraint", "constraints", "removed");
    return text.toString();
  }

  private static void add(StringJoiner text, long count, String one, String several, String verb) {
    if (count != 0) {
      text.add(count + " " + (count == 1 ? one : several) + " " + verb);
    }
  }
}
