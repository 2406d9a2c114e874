package io.kithdb.engine.model;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table of two kinds of nodes, which differ in whether they have a value in one key. */
public record KeySplit(Attribute key, NodeType without) {
  /** The split of a table, if it has one and some kinds hold just one side of it. */
  public static @Nullable KeySplit deciding(Schema schema, NodeTable table, NodeKinds kinds) {
    List<NodeType> sides = table.kinds();
    Attribute key = schema.discriminator(sides.get(0));
    return key != null
            && key.isKey()
            && kinds.contains(sides.get(0)) != kinds.contains(sides.get(1))
        ? new KeySplit(key, sides.get(sides.get(0).admits(NONE) ? 0 : 1))
        : null;
  }
}
