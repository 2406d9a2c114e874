package io.kithdb.cypher.write;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.plan.QueryPart;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.vector.Chunk;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Clauses that only read. They see all the writes before them, and none of those after them. */
final class ReadStep implements WriteStep {
  private final QueryPart part;
  private final int[] imports;
  private final int[] carried;

  /** The arguments are those of {@link QueryPart}. */
  ReadStep(
      Statement whole,
      List<Clause> clauses,
      BitSet imports,
      @Nullable BitSet carried,
      BitSet results) {
    this.part = new QueryPart(whole, clauses, imports, carried, results);
    this.imports = imports.stream().toArray();
    this.carried = carried == null ? IntArrays.EMPTY_ARRAY : carried.stream().toArray();
  }

  @Override
  public Chunk run(Chunk rows, Chunk seed, WriteRun run) {
    run.build();
    return part.collect(
        run.resolve(seed, imports),
        run.resolve(rows, carried),
        run,
        run.optionsFor(imports.length + carried.length > 0));
  }

  /** Gives its rows to a sink as they come. The graph must not move on meanwhile. */
  void stream(Chunk rows, WriteRun run, ChunkSink sink) {
    part.stream(Chunk.UNIT, rows, run, run.optionsFor(false), sink);
  }

  @Override
  public void describe(PlanListing plan, int depth) {
    plan.add(part, depth);
  }
}
