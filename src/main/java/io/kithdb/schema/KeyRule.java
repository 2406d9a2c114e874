package io.kithdb.schema;

/** An exception to what a key's {@link Reference} says. */
public sealed interface KeyRule {
  Attribute key();

  /**
   * A node with some value of another attribute outlives the node that it names, and loses the key.
   */
  record Survival(Attribute key, Attribute attribute, long value) implements KeyRule {}

  /**
   * The nodes of one kind must have the key, and it must name a node of a narrower type.
   *
   * @param wording the rule, for a refusal
   */
  record Narrowing(Attribute key, NodeType holders, NodeType targets, String wording)
      implements KeyRule {}
}
