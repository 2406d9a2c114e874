package io.kithdb.schema;

/**
 * Where a key attribute points. A node whose key names a removed node is removed too, unless a
 * {@link KeyRule.Survival} keeps it.
 *
 * @param type the type of relationship that the key is to Cypher
 * @param pointsAtHolder whether that relationship ends at the node that has the key
 */
public record Reference(NodeType target, boolean isOptional, String type, boolean pointsAtHolder) {
  /** A key that every node has. */
  public static Reference required(String type, NodeType target) {
    return new Reference(target, false, type, false);
  }

  public static Reference optional(String type, NodeType target) {
    return new Reference(target, true, type, false);
  }

  /** The same key, as a relationship in the other direction. */
  public Reference reversed() {
    return new Reference(target, isOptional, type, !pointsAtHolder);
  }
}
