package io.kithdb.update;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * New values for some attributes of one node. Its other attributes and its edges stay. An edit is
 * refused if the node, or a node that it names, is absent.
 *
 * <p>Edits are immutable: each method returns a new one, and throws {@link
 * IllegalArgumentException} for a value that {@link Update} rules out.
 */
public abstract class Edit implements Mutation {
  private final long id;
  private final Map<String, Object> values;

  Edit(long id, Map<String, Object> values) {
    this.id = id;
    this.values = values;
  }

  /** The id of the node. */
  public final long id() {
    return id;
  }

  /** The new values, by the names of their attributes. */
  public final Map<String, Object> values() {
    return values;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Edit edit
        && getClass().isInstance(edit)
        && id == edit.id
        && values.equals(edit.values);
  }

  @Override
  public final int hashCode() {
    return 31 * Long.hashCode(id) + values.hashCode();
  }

  @Override
  public final String toString() {
    return getClass().getSimpleName() + "[id=" + id + ", " + new TreeMap<>(values) + "]";
  }

  final Map<String, Object> with(String attribute, Object value) {
    if (values.isEmpty()) {
      return Map.of(attribute, value);
    }
    Map<String, Object> more = new HashMap<>(values);
    more.put(attribute, value);
    return Collections.unmodifiableMap(more);
  }
}
