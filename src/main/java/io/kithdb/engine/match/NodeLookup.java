package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.value.Keys;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A way from a value to the nodes that it identifies, without a scan for each value. */
@FunctionalInterface
public interface NodeLookup {
  /** The node that the value is. */
  NodeLookup ITSELF =
      (value, worker, found) -> !(value instanceof StoredNode node) || found.test(node.identity());

  /** Gives the identities of the nodes to a test until it fails, and returns whether none did. */
  boolean find(Object value, Worker worker, LongPredicate found);

  /** Whether the store has an index of a property. */
  static boolean isIndexed(NodeProperty property) {
    return property.name().equals(NodeProperty.ID) || indexOf(property) != null;
  }

  /** The lists of the nodes with each word of a property, if the store has them. */
  private static @Nullable Relation indexOf(NodeProperty property) {
    return property.isWord()
        ? Relation.indexesOn(requireNonNull(property.attribute())).stream().findAny().orElse(null)
        : null;
  }

  /** The nodes that have the value in any of some properties, which belong to different tables. */
  static NodeLookup of(List<NodeProperty> properties) {
    List<NodeLookup> each = properties.stream().map(NodeLookup::of).toList();
    return each.size() == 1
        ? each.get(0)
        : (value, worker, found) -> each.stream().allMatch(one -> one.find(value, worker, found));
  }

  private static NodeLookup of(NodeProperty property) {
    NodeTable table = property.table();
    return isIndexed(property)
        ? (value, worker, found) -> all(table, indexed(property, value, worker.version()), found)
        : (value, worker, found) ->
            all(table, PropertyIndex.of(property, worker).rows(value), found);
  }

  /** The rows that have a value of a property which {@link #isIndexed}. */
  static IntList indexed(NodeProperty property, Object value, Version version) {
    Relation index = indexOf(property);
    if (index == null) {
      int row =
          Keys.of(value) instanceof Long id
              ? version.table(property.table()).rows().find(id)
              : NONE;
      return row == NONE ? IntList.of() : IntList.of(row);
    } else if (value instanceof String word && !word.isEmpty()) {
      int code = version.column(requireNonNull(property.attribute())).words().find(word);
      return IntList.of(version.list(index, code).toArray());
    }
    return IntList.of();
  }

  private static boolean all(NodeTable table, IntList rows, LongPredicate found) {
    for (int i = 0; i < rows.size(); i++) {
      if (!found.test(StoredNode.identity(table, rows.getInt(i)))) {
        return false;
      }
    }
    return true;
  }
}
