package io.kithdb.cypher.write;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.WriteClause;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.Work;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.write.RowEditor;
import io.kithdb.engine.write.RowUpdate;
import io.kithdb.engine.write.UpdateAction;
import io.kithdb.engine.write.UpdateCompiler;
import io.kithdb.graph.CypherException;
import io.kithdb.value.Entity;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * MERGE, in which each row sees what the rows before it have made and changed.
 *
 * <p>One plan finds the matches of many rows at once. A row without any makes the pattern, and is
 * remembered by its <em>key</em>: the nodes and the values that the pattern was given. A later row
 * matches what it made just if its key is equal. That does not hold for a longer pattern, whose
 * parts could join others, nor once an ON CREATE or ON MATCH has changed something that the pattern
 * reads. Then the remaining rows are matched again, in batches that shrink and grow with the
 * distance between such rows, so that the work stays linear.
 */
final class MergeStep implements WriteStep {
  private static final int KEY_BYTES = 96;

  private final WriteClause.MergeClause merge;
  private final ReadStep match;
  private final Effects watched;
  private final @Nullable MergeKey key;
  private final UpdateAction creation;
  private final UpdateAction onCreate;
  private final UpdateAction onMatch;
  private final StepSlots slots;
  private final int line;

  /** The variables of the input that the match reads. */
  private final int[] carried;

  /** The variables of the input that the updates read. */
  private final int[] reads;

  /** The variables of the pattern that anything reads. */
  private final int[] found;

  /**
   * The elements of the pattern, if the statement deletes. A deleted one may still be stored, while
   * it waits for what depends on it.
   */
  private final int[] mayBeDeleted;

  private final @Nullable MutualMerge mutual;

  /** This step without its arrow, for the rows to which {@link #mutual} applies. */
  private final @Nullable MergeStep undirected;

  MergeStep(
      WriteClause.MergeClause merge, int line, StepPlanner planner, BitSet bound, BitSet wanted) {
    BitSet own = UpdateStep.boundBy(merge.creation());
    BitSet readByActions =
        Slots.union(UpdateStep.readBy(merge.onCreate()), UpdateStep.readBy(merge.onMatch()));
    BitSet checked =
        Slots.of(
            merge.creation().stream()
                .filter(update -> !(update instanceof RowUpdate.MakePath) && planner.deletes())
                .map(RowUpdate::slot)
                .toList());
    BitSet needed = Slots.union(checked, Slots.common(own, Slots.union(wanted, readByActions)));
    BitSet given = new BitSet();
    merge.match().addUses(given);
    given.and(bound);
    BitSet row = Slots.of(merge.row());
    this.merge = merge;
    this.line = line;
    this.match =
        new ReadStep(
            planner.statement(),
            List.of(merge.match()),
            new BitSet(),
            Slots.union(given, row),
            Slots.union(needed, row));
    this.watched = planner.effectsOf(merge.match());
    this.key = MergeKey.of(merge, planner.scalars());
    this.creation = new UpdateCompiler(planner.scalars(), true).compile(merge.creation());
    this.onCreate = new UpdateCompiler(planner.scalars(), false).compile(merge.onCreate());
    this.onMatch = new UpdateCompiler(planner.scalars(), false).compile(merge.onMatch());
    this.slots = new StepSlots(bound, Slots.union(own, Slots.of(merge.isNew())), wanted);
    this.carried = given.stream().toArray();
    this.reads =
        Slots.common(Slots.union(readByActions, UpdateStep.readBy(merge.creation())), bound)
            .stream()
            .toArray();
    this.found = needed.stream().toArray();
    this.mayBeDeleted = checked.stream().toArray();
    this.mutual = MutualMerge.of(merge);
    this.undirected =
        mutual == null ? null : new MergeStep(mutual.undirected(), line, planner, bound, wanted);
  }

  @Override
  public Chunk run(Chunk rows, Chunk seed, WriteRun run) {
    if (mutual != null && rows.size > 0 && mutual.appliesTo(rows, run.graph().version().schema())) {
      return requireNonNull(undirected).run(rows, seed, run);
    }
    StepOutput output = new StepOutput(slots, run.budget());
    long batch = rows.size;
    for (int from = 0; from < rows.size; ) {
      int size = (int) Math.min(batch, rows.size - from);
      int done = merge(rows.slice(from, from + size), from, run, output);
      batch = done == size ? 2L * done : done;
      from += done;
    }
    run.editor().watch(any -> false, any -> false);
    return output.finish(rows);
  }

  /** Merges the first of some rows, for as long as their matches hold. Returns their number. */
  private int merge(Chunk rows, int first, WriteRun run, StepOutput output) {
    MatchesByRow matches =
        new MatchesByRow(alive(match.run(numbered(rows), Chunk.UNIT, run)), rows.size);
    RowEditor writer = run.editor();
    writer.watch(watched::readsKey, watched::readsLabel);
    @Nullable Object[] variables = writer.frame().slots();
    Vector[] columns = StepSlots.columns(rows, reads);
    Map<Object, @Nullable Object[]> made = new HashMap<>();
    MemoryBudget.Lease lease = run.budget().lease();
    int row = 0;
    for (boolean holds = true; holds && row < rows.size; row++) {
      StepSlots.load(reads, columns, row, variables);
      variables[merge.isNew()] = false;
      try {
        for (int i = matches.starts[row]; i < matches.starts[row + 1]; i++) {
          StepSlots.load(found, matches.columns, matches.order[i], variables);
          onMatch.run(writer);
          output.add(first + row, variables);
        }
        if (matches.starts[row] == matches.starts[row + 1]) {
          holds = key != null;
          matchOrMake(
              key == null || rows.size == 1 ? null : key.of(writer.frame()), made, writer, lease);
          output.add(first + row, variables);
        }
      } catch (CypherException e) {
        throw StepSlots.inRecord(e, rows, row, line);
      }
      holds &= !writer.isDisturbed();
      run.work().spend(Work.CALL_COST);
    }
    lease.release();
    return row;
  }

  /** Binds what an earlier row with the same key has made, or else makes the pattern. */
  private void matchOrMake(
      @Nullable Object rowKey,
      Map<Object, @Nullable Object[]> made,
      RowEditor writer,
      MemoryBudget.Lease lease) {
    @Nullable Object[] variables = writer.frame().slots();
    @Nullable Object[] earlier = rowKey == null ? null : made.get(rowKey);
    if (earlier != null) {
      for (int i = 0; i < found.length; i++) {
        variables[found[i]] = earlier[i];
      }
      onMatch.run(writer);
      return;
    }
    creation.run(writer);
    if (rowKey != null) {
      @Nullable Object[] own = new Object[found.length];
      Arrays.setAll(own, i -> variables[found[i]]);
      lease.take(KEY_BYTES);
      made.put(rowKey, own);
    }
    variables[merge.isNew()] = true;
    onCreate.run(writer);
  }

  private Chunk alive(Chunk matches) {
    if (mayBeDeleted.length == 0 || matches.size == 0) {
      return matches;
    }
    List<Vector> columns = List.of(StepSlots.columns(matches, mayBeDeleted));
    int[] kept =
        IntStream.range(0, matches.size)
            .filter(
                row ->
                    columns.stream()
                        .noneMatch(
                            column ->
                                column.get(row) instanceof Entity element && element.isDeleted()))
            .toArray();
    return matches.select(kept, kept.length);
  }

  private Chunk numbered(Chunk rows) {
    long[] numbers = new long[rows.size];
    Arrays.setAll(numbers, row -> row);
    return Chunk.of(carried, StepSlots.columns(rows, carried), rows.size)
        .with(merge.row(), LongVector.integers(numbers));
  }

  @Override
  public void describe(PlanListing plan, int depth) {
    plan.add(
        this,
        depth,
        "Merge",
        plan.print(merge.creation())
            + (merge.onCreate().isEmpty() ? "" : " ON CREATE " + plan.print(merge.onCreate()))
            + (merge.onMatch().isEmpty() ? "" : " ON MATCH " + plan.print(merge.onMatch())));
    match.describe(plan, depth + 1);
  }

  /** The results of the match, grouped by the rows that they belong to. */
  private final class MatchesByRow {
    final Vector[] columns;

    /** Those of a row are at the places {@code order[starts[row]]} up to that of the next row. */
    final int[] starts;

    final int[] order;

    MatchesByRow(Chunk results, int rows) {
      columns = StepSlots.columns(results, found);
      starts = new int[rows + 2];
      order = new int[results.size];
      long[] owners =
          results.size == 0
              ? LongArrays.EMPTY_ARRAY
              : ((LongVector) results.column(merge.row())).values;
      for (int i = 0; i < order.length; i++) {
        starts[(int) owners[i] + 2]++;
      }
      for (int row = 2; row < starts.length; row++) {
        starts[row] += starts[row - 1];
      }
      for (int i = 0; i < order.length; i++) {
        order[starts[(int) owners[i] + 1]++] = i;
      }
    }
  }
}
