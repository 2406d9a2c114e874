package io.kithdb.engine.write;

import io.kithdb.engine.model.PendingWrites;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.value.Entity;
import io.kithdb.value.NodeValue;
import io.kithdb.value.RelationshipValue;
import io.kithdb.value.ValueException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Changes nodes and relationships for one statement, and counts what it changes. Its elements
 * belong to that statement's {@link StoredGraph}.
 *
 * <p>A method throws {@link ValueException} if it does not apply to its arguments, and the caller
 * adds the place in the text. After any throw the statement must end. No argument has been deleted,
 * except that of {@link #delete}.
 */
public interface ElementWriter extends PendingWrites {

  /** Makes a node, whose labels differ. The map has no nulls, and must not change afterwards. */
  NodeValue createNode(List<String> labels, Map<String, Object> properties);

  /** Makes a relationship, with properties as for {@link #createNode}. */
  RelationshipValue createRelationship(
      NodeValue start, String type, NodeValue end, Map<String, Object> properties);

  /** Gives an element a property, or for null takes it away. */
  void setProperty(Entity element, String name, @Nullable Object value);

  void setLabel(NodeValue node, String label, boolean isPresent);

  /**
   * Deletes an element, unless it is gone already. Nothing may have been created since the last
   * {@link #build}.
   *
   * @param detach whether a node's relationships go with it; otherwise the statement must delete
   *     them too
   */
  void delete(Entity element, boolean detach);

  /** Moves the graph on to a version with the writes so far, for a plan to read. */
  void build();

  /**
   * Ends the statement, with a last {@link #build}.
   *
   * @throws UpdateRefusedException if it would leave the graph against one of its rules
   */
  void finish();

  /** Whether it has given out any element that only stands in for one that is not stored yet. */
  default boolean hasStandIns() {
    return false;
  }

  /** The stored element that a stand-in has become, or else the element itself. */
  default Entity resolve(Entity element) {
    return element;
  }
}
