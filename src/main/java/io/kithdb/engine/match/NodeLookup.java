package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.ElementIds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.schema.Items;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import io.kithdb.store.Version;
import io.kithdb.value.Keys;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A way from a value to the nodes that it identifies, without a scan for each value. */
@FunctionalInterface
public interface NodeLookup {
  /** The node that the value is. */
  NodeLookup ITSELF =
      (value, worker, found) -> !(value instanceof StoredNode node) || found.test(node.identity());

  /** The node for which {@code id} gives the value. */
  NodeLookup BY_NUMBER =
      (value, worker, found) ->
          !(Keys.of(value) instanceof Long number) || byId(number, worker, found);

  /** The node for which {@code elementId} gives the value. */
  NodeLookup BY_ELEMENT_ID =
      (value, worker, found) -> !(value instanceof String) || byId(value, worker, found);

  /**
   * The ends of the relationship for which either gives the value. Two values may give one node.
   */
  NodeLookup BY_RELATIONSHIP =
      (value, worker, found) ->
          LongStream.of(ElementIds.findEnds(worker.graph(), Keys.of(value))).allMatch(found);

  /** Gives the identities of the nodes to a test until it fails, and returns whether none did. */
  boolean find(Object value, Worker worker, LongPredicate found);

  /** Whether the store has an index of a property. */
  static boolean isIndexed(NodeProperty property, Schema schema) {
    return property.name().equals(NodeProperty.ID) || indexOf(property, schema) != null;
  }

  /** Whether the store has an index of the items of a list property. */
  static boolean hasIndexedItems(NodeProperty property, Schema schema) {
    return property.type() == PropertyType.STRING_LIST && listsOf(property, schema) != null;
  }

  /** The lists of the nodes with each word of a property, if the store has them. */
  private static @Nullable Relation indexOf(NodeProperty property, Schema schema) {
    return property.isWord() ? listsOf(property, schema) : null;
  }

  private static @Nullable Relation listsOf(NodeProperty property, Schema schema) {
    return schema.indexesOn(requireNonNull(property.attribute())).stream().findAny().orElse(null);
  }

  /** The nodes that have the value in any of some indexed properties of different tables. */
  static NodeLookup of(List<NodeProperty> properties) {
    return ofAny(
        properties,
        property ->
            (value, worker, found) ->
                all(property.table(), indexed(property, value, worker.version()), found));
  }

  /** The nodes that have the value among the items of any of some properties. */
  static NodeLookup ofItems(List<NodeProperty> properties) {
    return ofAny(
        properties,
        property ->
            (value, worker, found) ->
                all(property.table(), holding(property, value, worker.version()), found));
  }

  private static NodeLookup ofAny(
      List<NodeProperty> properties, java.util.function.Function<NodeProperty, NodeLookup> lookup) {
    List<NodeLookup> each = properties.stream().map(lookup).toList();
    return each.size() == 1
        ? each.get(0)
        : (value, worker, found) -> each.stream().allMatch(one -> one.find(value, worker, found));
  }

  /** The index lists rows by a hash of each item, so it gives a few others too. */
  private static IntList holding(NodeProperty property, Object value, Version version) {
    IntList rows = new IntArrayList();
    if (value instanceof String item) {
      for (int row :
          version
              .list(requireNonNull(listsOf(property, version.schema())), Items.bucket(item))
              .toArray()) {
        if (property.read(version, row) instanceof List<?> items && items.contains(item)) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  private static boolean byId(Object id, Worker worker, LongPredicate found) {
    long node = ElementIds.findNode(worker.version(), id);
    return node == NONE || found.test(node);
  }

  /** The rows that have a value of a property which {@link #isIndexed}. */
  static IntList indexed(NodeProperty property, Object value, Version version) {
    Relation index = indexOf(property, version.schema());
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
