package io.kithdb.load;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.store.Endpoint;

/** A chunk of edges with both ends resolved to rows. An edge that is left out has no source. */
final class EdgeChunk {
  final Chunk chunk;
  final int[] sources;
  final int[] targets;

  EdgeChunk(Chunk chunk, BulkLoader load) {
    Field sourceEnd = chunk.kind().sourceEnd();
    Field targetEnd = chunk.kind().targetEnd();
    Endpoint source = chunk.kind().endpoint(sourceEnd);
    Endpoint target = chunk.kind().endpoint(targetEnd);
    this.chunk = chunk;
    this.sources = chunk.resolve(sourceEnd, source, load.table(source.table()));
    this.targets = chunk.resolve(targetEnd, target, load.table(target.table()));
    for (int i = 0; i < sources.length; i++) {
      if (sources[i] == NONE) {
        chunk.rejectDangling(load.skips, i, sourceEnd, source);
      } else if (targets[i] == NONE) {
        chunk.rejectDangling(load.skips, i, targetEnd, target);
        sources[i] = NONE;
      }
    }
    chunk.release(sourceEnd);
    chunk.release(targetEnd);
  }

  int size() {
    return sources.length;
  }

  /** Throws a problem with an edge, or leaves it out. */
  void drop(Skips skips, int edge, String problem) {
    chunk.reject(skips, edge, Field.TO, problem);
    sources[edge] = NONE;
  }
}
