package io.kithdb.engine.model;

import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A set of kinds of node, with a bit for each. */
public record NodeKinds(int mask) {
  public static final NodeKinds EMPTY = new NodeKinds(0);
  public static final NodeKinds ANY = where(kind -> true);

  private static final List<NodeKinds> BY_TABLE =
      NodeTable.ALL.stream().map(table -> where(kind -> kind.table() == table)).toList();

  public static NodeKinds of(NodeKind kind) {
    return new NodeKinds(1 << kind.ordinal());
  }

  public static NodeKinds of(NodeTable table) {
    return BY_TABLE.get(table.ordinal());
  }

  public static NodeKinds of(NodeType type) {
    return where(kind -> kind.isOf(type));
  }

  /** The kinds that have a label. */
  public static NodeKinds labelled(String label) {
    return where(kind -> kind.labels().contains(label));
  }

  private static NodeKinds where(Predicate<NodeKind> test) {
    int mask = 0;
    for (NodeKind kind : NodeKind.ALL) {
      mask |= test.test(kind) ? 1 << kind.ordinal() : 0;
    }
    return new NodeKinds(mask);
  }

  public NodeKinds and(NodeKinds other) {
    return new NodeKinds(mask & other.mask);
  }

  public NodeKinds or(NodeKinds other) {
    return new NodeKinds(mask | other.mask);
  }

  public NodeKinds complement() {
    return new NodeKinds(ANY.mask & ~mask);
  }

  public boolean isEmpty() {
    return mask == 0;
  }

  public boolean contains(NodeKind kind) {
    return (mask >>> kind.ordinal() & 1) != 0;
  }

  public boolean containsAll(NodeKinds other) {
    return (other.mask & ~mask) == 0;
  }

  public boolean overlaps(NodeKinds other) {
    return (mask & other.mask) != 0;
  }

  /** Whether a row is of one of these kinds. Reads nothing if they take in its whole table. */
  public boolean admits(Version version, NodeTable table, int row) {
    return containsAll(of(table)) || contains(NodeKind.of(version, table, row));
  }

  /** These kinds with the others of their tables. */
  public NodeKinds wholeTables() {
    return tables().stream().map(NodeKinds::of).reduce(EMPTY, NodeKinds::or);
  }

  /** The tables that hold any of these kinds. */
  public List<NodeTable> tables() {
    List<NodeTable> tables = new ArrayList<>(1);
    for (NodeTable table : NodeTable.ALL) {
      if (overlaps(of(table))) {
        tables.add(table);
      }
    }
    return tables;
  }

  /** As labels in a pattern, such as "Message|Forum". */
  @Override
  public String toString() {
    Set<String> labels = new LinkedHashSet<>();
    for (NodeKind kind : NodeKind.ALL) {
      if (contains(kind)) {
        labels.add(containsAll(of(kind.table())) ? kind.table().label() : kind.label());
      }
    }
    return String.join("|", labels);
  }
}
