package io.kithdb.engine.model;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import org.jspecify.annotations.Nullable;

/** A table of two kinds of nodes, which differ in whether they have a value in one key. */
public record KeySplit(Attribute key, NodeKind without, NodeKind with) {
  private static final KeySplit MESSAGES =
      new KeySplit(Attribute.MESSAGE_PARENT, NodeKind.POST, NodeKind.COMMENT);

  /** The split of a table, if it has one and some kinds hold just one side of it. */
  public static @Nullable KeySplit deciding(NodeTable table, NodeKinds kinds) {
    return table == MESSAGES.with.table()
            && kinds.contains(MESSAGES.without) != kinds.contains(MESSAGES.with)
        ? MESSAGES
        : null;
  }
}
