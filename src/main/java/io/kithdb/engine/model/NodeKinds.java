package io.kithdb.engine.model;

import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of kinds of node. A kind is a narrowest type. It says which labels its nodes have, but for
 * those that their table has marks for.
 */
public final class NodeKinds {
  public static final NodeKinds EMPTY = new NodeKinds(List.of());

  /**
   * What rules out no node, in any schema. It cannot name its kinds; {@link GraphModel#allKinds}
   * has those of one schema.
   */
  public static final NodeKinds ANY = new NodeKinds(List.of());

  private static final Comparator<NodeType> ORDER =
      (one, other) ->
          one.table() == other.table()
              ? Integer.compare(one.number(), other.number())
              : Integer.compare(one.table().ordinal(), other.table().ordinal());

  private final List<NodeType> kinds;

  /** The numbers of the kinds, and of the types of the tables that these fill. */
  private final BitSet types = new BitSet();

  private final List<NodeTable> tables;
  private final int hash;

  private NodeKinds(List<NodeType> kinds) {
    this.kinds = kinds;
    List<NodeTable> holding = new ArrayList<>(1);
    int ofTable = 0;
    int sum = 0;
    for (int i = 0; i < kinds.size(); i++) {
      NodeTable table = kinds.get(i).table();
      types.set(kinds.get(i).number());
      sum = 31 * sum + kinds.get(i).number();
      ofTable = i > 0 && kinds.get(i - 1).table() == table ? ofTable + 1 : 1;
      if (ofTable == 1) {
        holding.add(table);
      }
      if (ofTable == table.kinds().size()) {
        types.set(table.anyType().number());
      }
    }
    this.tables = Collections.unmodifiableList(holding);
    this.hash = sum;
  }

  public static NodeKinds of(NodeTable table) {
    return new NodeKinds(table.kinds());
  }

  /** The kinds of some tables, which are in the order of their ordinals. */
  public static NodeKinds ofAll(List<NodeTable> tables) {
    return new NodeKinds(tables.stream().flatMap(table -> table.kinds().stream()).toList());
  }

  public static NodeKinds of(NodeType type) {
    return type.isWholeTable() ? of(type.table()) : new NodeKinds(List.of(type));
  }

  /** The kinds that any of many sets has, none of which is {@link #ANY}. */
  public static NodeKinds union(Stream<NodeKinds> parts) {
    return new NodeKinds(
        parts.flatMap(part -> part.list().stream()).distinct().sorted(ORDER).toList());
  }

  public NodeKinds and(NodeKinds other) {
    return other.containsAll(this) ? this : containsAll(other) ? other : where(other::contains);
  }

  public NodeKinds or(NodeKinds other) {
    if (containsAll(other) || other.containsAll(this)) {
      return containsAll(other) ? this : other;
    }
    List<NodeType> both = new ArrayList<>(kinds);
    both.addAll(other.without(this).kinds);
    both.sort(ORDER);
    return new NodeKinds(both);
  }

  public NodeKinds without(NodeKinds other) {
    return where(kind -> !other.contains(kind));
  }

  public boolean isEmpty() {
    return !isAny() && kinds.isEmpty();
  }

  /** Whether it takes in every node of a type. */
  public boolean contains(NodeType type) {
    return isAny() || types.get(type.number());
  }

  public boolean containsAll(NodeKinds other) {
    if (isAny() || equals(other)) {
      return true;
    }
    boolean all = !other.isAny() && other.kinds.size() <= kinds.size();
    for (int i = 0; all && i < other.kinds.size(); i++) {
      all = contains(other.kinds.get(i));
    }
    return all;
  }

  public boolean overlaps(NodeKinds other) {
    return isAny() ? !other.isEmpty() : other.isAny() ? !isEmpty() : types.intersects(other.types);
  }

  /** Whether a row is of one of these kinds. Reads nothing if they take in its whole table. */
  public boolean admits(Version version, NodeTable table, int row) {
    return contains(table.anyType()) || contains(version.table(table).kindOf(table, row));
  }

  /** The same for the identity of a node. */
  public boolean admits(Version version, long node) {
    return admits(version, StoredNode.tableOf(version, node), (int) node);
  }

  /** These kinds with the others of their tables. */
  public NodeKinds wholeTables() {
    for (NodeTable table : tables) {
      if (!contains(table.anyType())) {
        return ofAll(tables);
      }
    }
    return this;
  }

  /** The kinds, in the order of their tables. */
  public List<NodeType> list() {
    if (isAny()) {
      throw new IllegalStateException("only a schema can name all kinds");
    }
    return kinds;
  }

  /** The tables that hold any of these kinds. */
  public List<NodeTable> tables() {
    return list().isEmpty() ? List.of() : tables;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeKinds that
        && hash == that.hash
        && isAny() == that.isAny()
        && types.equals(that.types);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** As labels in a pattern, such as "Message|Forum". */
  @Override
  public String toString() {
    Set<String> labels = new LinkedHashSet<>();
    for (NodeType kind : kinds) {
      String label = contains(kind.table().anyType()) ? kind.table().label() : kind.name();
      labels.add(label.isEmpty() ? "!%" : label);
    }
    return String.join("|", labels);
  }

  @SuppressWarnings("ReferenceEquality") // Only its identity tells it from the empty set.
  private boolean isAny() {
    return this == ANY;
  }

  private NodeKinds where(Predicate<NodeType> test) {
    List<NodeType> kept = new ArrayList<>(list());
    kept.removeIf(test.negate());
    return new NodeKinds(kept);
  }
}
