package io.kithdb.snb.files.load;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.format.csv.Skips;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.parse.NodeFinder;
import io.kithdb.snb.files.parse.ParsedChunk;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A chunk of edges with both ends resolved to rows. An edge that is left out has no source. */
final class EdgeChunk {
  final ParsedChunk chunk;
  final int[] sources;
  final int[] targets;
  private final long @Nullable [] payloads;

  EdgeChunk(ParsedChunk chunk, Function<NodeType, NodeFinder> finders, Skips skips) {
    Field sourceEnd = chunk.kind().sourceEnd();
    Field targetEnd = chunk.kind().targetEnd();
    NodeType source = chunk.kind().typeAt(sourceEnd);
    NodeType target = chunk.kind().typeAt(targetEnd);
    this.chunk = chunk;
    this.sources = finders.apply(source).findAll(chunk.numbers(sourceEnd), chunk.size());
    this.targets = finders.apply(target).findAll(chunk.numbers(targetEnd), chunk.size());
    for (int i = firstDangling(); i < sources.length; i++) {
      if (sources[i] == NONE) {
        chunk.rejectDangling(skips, i, sourceEnd, source);
      } else if (targets[i] == NONE) {
        chunk.rejectDangling(skips, i, targetEnd, target);
        sources[i] = NONE;
      }
    }
    Field payload = chunk.kind().holdsEdges() ? chunk.kind().detail() : null;
    this.payloads = payload == null ? null : Arrays.copyOf(chunk.numbers(payload), chunk.size());
    chunk.kind().fields().forEach(chunk::release);
  }

  /** The one hot loop stands apart, so that the compiler need not take on the constructor. */
  private int firstDangling() {
    int edge = 0;
    while (edge < sources.length && (sources[edge] | targets[edge]) >= 0) {
      edge++;
    }
    return edge;
  }

  int size() {
    return sources.length;
  }

  /** What an edge carries, or 0. */
  long payload(int edge) {
    return payloads == null ? 0 : payloads[edge];
  }

  /** Throws a problem with an edge, or leaves it out. */
  void drop(Skips skips, int edge, String problem) {
    chunk.reject(skips, edge, Field.TO, problem);
    sources[edge] = NONE;
  }
}
