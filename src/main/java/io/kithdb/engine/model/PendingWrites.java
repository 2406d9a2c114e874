package io.kithdb.engine.model;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.value.Entity;
import io.kithdb.value.NodeValue;
import io.kithdb.value.ValueException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a running statement has written, of which its graph's version may not show all yet. */
public interface PendingWrites {
  /**
   * The value that a property has now.
   *
   * @throws ValueException if the element has been deleted
   */
  @Nullable Object property(Entity element, String name);

  /**
   * The properties that an element has now.
   *
   * @throws ValueException if it has been deleted
   */
  Map<String, Object> properties(Entity element);

  boolean isDeleted(Entity element);

  /** Moves the graph on, if its version lacks a stored element or may have other labels for it. */
  void reveal(Entity element);

  /**
   * The row that a declared key named before the statement took it away, by its relationship's
   * identity.
   */
  default int formerTarget(long key) {
    return NONE;
  }

  /** The error for reading or changing an element that has been deleted. */
  static ValueException deleted(Entity element) {
    return new ValueException(
        "the "
            + (element instanceof NodeValue ? "node" : "relationship")
            + " has been deleted; read what you need of it first, as in WITH n, n.name AS name DELETE n");
  }
}
