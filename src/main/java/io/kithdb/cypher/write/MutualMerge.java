package io.kithdb.cypher.write;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.PathPattern;
import io.kithdb.cypher.check.WriteClause;
import io.kithdb.cypher.syntax.Direction;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Schema;
import io.kithdb.value.NodeValue;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A MERGE of one relationship between two bound nodes, without its arrow. A schema may store a type
 * without a direction, and a MERGE that looked for one direction would then make it a second time.
 */
final class MutualMerge {
  private final WriteClause.MergeClause undirected;
  private final String type;
  private final int start;
  private final int end;

  private MutualMerge(WriteClause.MergeClause undirected, String type, int start, int end) {
    this.undirected = undirected;
    this.type = type;
    this.start = start;
    this.end = end;
  }

  /** Null unless the pattern is one arrow of a known type between bound nodes. */
  static @Nullable MutualMerge of(WriteClause.MergeClause merge) {
    Clause.Match match = merge.match();
    PathPattern pattern = match.patterns().get(0);
    if (pattern.connections().size() != 1
        || !pattern.nodes().stream().allMatch(PathPattern.Node::bound)
        || !(pattern.connections().get(0) instanceof PathPattern.Relationship arrow)
        || arrow.direction() == Direction.EITHER
        || arrow.types().size() != 1) {
      return null;
    }
    PathPattern.Relationship line =
        new PathPattern.Relationship(
            arrow.slot(),
            arrow.types(),
            Direction.EITHER,
            arrow.length(),
            arrow.properties(),
            arrow.bound());
    PathPattern either =
        new PathPattern(
            pattern.slot(),
            pattern.function(),
            pattern.selector(),
            pattern.nodes(),
            List.of(line),
            pattern.conditions(),
            pattern.at());
    return new MutualMerge(
        new WriteClause.MergeClause(
            new Clause.Match(match.optional(), List.of(either), match.where(), match.at()),
            merge.creation(),
            merge.onCreate(),
            merge.onMatch(),
            merge.row(),
            merge.isNew()),
        arrow.types().get(0),
        pattern.nodes().get(0).slot(),
        pattern.nodes().get(1).slot());
  }

  WriteClause.MergeClause undirected() {
    return undirected;
  }

  /** Whether the schema keeps no direction for the relationship of any of some rows. */
  boolean appliesTo(Chunk rows, Schema schema) {
    for (Edge edge : schema.edges()) {
      if (edge.isMutual() && edge.type().equals(type)) {
        return allAre(edge.from(), rows, start) && allAre(edge.to(), rows, end);
      }
    }
    return false;
  }

  private static boolean allAre(NodeType type, Chunk rows, int slot) {
    Vector nodes = rows.column(slot);
    return IntStream.range(0, rows.size)
        .allMatch(
            row ->
                nodes.get(row) instanceof NodeValue node
                    && !node.isDeleted()
                    && node.hasLabel(type.name()));
  }
}
