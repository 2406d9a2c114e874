package io.kithdb.spark.load;

import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.schema.SnbTables;
import org.jspecify.annotations.Nullable;

/**
 * The field by which the rows of a table find their shard: the id of a forum, or of a message.
 * Tables without one are replicated.
 */
record Anchor(Field field, boolean isForum) {
  /** The anchor of a table, or null if every shard has all its rows. */
  static @Nullable Anchor of(FileKind kind) {
    if (kind.holdsNodes()) {
      return at(Field.ID, kind.node());
    } else if (kind.isProjection()) {
      return at(kind.sourceEnd(), kind.node());
    }
    Anchor from = at(Field.FROM, kind.edge().from());
    return from != null ? from : at(Field.TO, kind.edge().to());
  }

  static boolean isSharded(FileKind kind) {
    return of(kind) != null;
  }

  /** Whether a change concerns one shard alone. */
  static boolean isSharded(Change change) {
    if (change instanceof Change.AddNode node) {
      return isSharded(node.type());
    } else if (change instanceof Change.RemoveNode node) {
      return isSharded(node.type());
    }
    Edge edge =
        change instanceof Change.AddEdge added ? added.edge() : ((Change.RemoveEdge) change).edge();
    return isSharded(edge.from()) || isSharded(edge.to());
  }

  private static boolean isSharded(NodeType type) {
    return type.table() == SnbTables.FORUM || type.table() == SnbTables.MESSAGE;
  }

  private static @Nullable Anchor at(Field field, NodeType type) {
    return isSharded(type) ? new Anchor(field, type.table() == SnbTables.FORUM) : null;
  }
}
