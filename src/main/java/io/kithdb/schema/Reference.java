package io.kithdb.schema;

/** Where a key attribute points, and what the removal of that node does to the one that points. */
public record Reference(NodeType target, boolean isOptional, OnRemoval onRemoval) {
  /** A key that every node has, and cannot live without. */
  static Reference required(NodeType target) {
    return new Reference(target, false, OnRemoval.CASCADE);
  }

  static Reference optional(NodeType target, OnRemoval onRemoval) {
    return new Reference(target, true, onRemoval);
  }

  /** The fate of a node whose key names a removed node. */
  public enum OnRemoval {
    /** It is removed too. */
    CASCADE,
    /** A group stays and loses the key. Any other forum is removed. */
    KEEP_GROUPS
  }
}
