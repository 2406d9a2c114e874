package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import org.jspecify.annotations.Nullable;

/**
 * What one commit did to a node or a relationship. An element that is in both states differs in its
 * labels or its properties.
 *
 * @param <E> {@link Node} or {@link Relationship}
 * @param elementId what Cypher's {@code elementId} gives for it
 * @param before the whole element before the commit; null if it was added
 * @param after the whole element after the commit; null if it was removed
 */
public record ElementChange<E>(String elementId, @Nullable E before, @Nullable E after) {
  /** Refuses an element that is in neither state. */
  public ElementChange {
    if (before == null && after == null) {
      throw new IllegalArgumentException(elementId + " is in neither state");
    }
  }

  /** Whether the commit added it. */
  public boolean isAdded() {
    return before == null;
  }

  /** Whether the commit removed it. */
  public boolean isRemoved() {
    return after == null;
  }

  /** The element after the commit, or before it if it was removed. */
  public E element() {
    return requireNonNull(after != null ? after : before);
  }
}
