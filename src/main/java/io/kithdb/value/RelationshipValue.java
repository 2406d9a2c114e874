package io.kithdb.value;

/** A relationship of the graph that a query reads. */
public interface RelationshipValue extends Entity {
  /** Its type. */
  String type();

  /** The node that it leaves. */
  NodeValue start();

  /** The node that it points at. */
  NodeValue end();
}
