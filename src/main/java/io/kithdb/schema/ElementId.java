package io.kithdb.schema;

/**
 * A node or a relationship, as changes name it. In a declared table the id is the node's own. In
 * any other it is a serial number, which no other element of the graph ever has.
 */
public record ElementId(TableName table, long id) {
  @Override
  public String toString() {
    return (table instanceof TableName.OfType ? "relationship " : "node ") + id + " of " + table;
  }

  /** What Cypher's {@code elementId} gives for the element with an id in a table. */
  public static String textOf(ElementTable table, long id) {
    return table instanceof NodeTable nodes
        ? "n" + (nodes.isDeclared() ? nodes.label() + ":" : "") + id
        : "r" + id;
  }
}
