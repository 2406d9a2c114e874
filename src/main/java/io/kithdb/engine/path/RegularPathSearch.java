package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.MatchBuffer;
import io.kithdb.engine.model.Selector;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.ListValue;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row the trails of a regular path that a selector picks, for each node at which they
 * may end. Rows in a row that start alike share one {@link ProductGraph}.
 *
 * @param span the ends, the slots and the length; its walk is not used
 * @param cutsSlot the slot for the places at which the segments begin and end, or -1
 * @param reads the variables of a row that the tests of steps and junctions read
 * @param test what a whole path must satisfy, if anything. It finds the relationships, their number
 *     and the cuts in their slots too
 */
public record RegularPathSearch(
    Span span,
    PathAutomaton automaton,
    Selector selector,
    int cutsSlot,
    BitSet reads,
    @Nullable PathTest test)
    implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Matches matches =
        new Matches(in, worker, cutsSlot == NONE ? next : pairs -> next.accept(split(pairs)));
    TrailSelector trails = new TrailSelector(automaton, selector, span.length().max(), worker);
    Vector nears = in.column(span.ends().near());
    ProductGraph graph = new ProductGraph(automaton, span.length().max(), worker);
    for (int row = 0; row < in.size && matches.isOpen(); row++) {
      worker.spend(8);
      if (nears.node(row) == NONE) {
        continue;
      } else if (row == 0 || nears.node(row - 1) != nears.node(row) || !repeatsReads(in, row)) {
        graph.startAt(nears.node(row), in.repeat(row, 1));
      }
      matches.addAll(row, graph, trails);
    }
    return matches.buffer.flush();
  }

  private boolean repeatsReads(Chunk in, int row) {
    return reads.stream().allMatch(slot -> in.column(slot).repeats(row));
  }

  /** A match has one value, so it carries its relationships and its cuts as a pair. */
  private Chunk split(Chunk pairs) {
    Vector both = pairs.column(cutsSlot);
    Object[] lists = new Object[pairs.size];
    Object[] cuts = new Object[pairs.size];
    for (int i = 0; i < pairs.size; i++) {
      List<?> pair = (List<?>) requireNonNull(both.get(i));
      lists[i] = pair.get(0);
      cuts[i] = pair.get(1);
    }
    Chunk out = pairs.with(cutsSlot, new ObjectVector(cuts, cuts.length));
    return span.ends().bindsRelationship()
        ? out.with(span.ends().relationship(), new ObjectVector(lists, lists.length))
        : out;
  }

  private final class Matches implements TrailSelector.TrailVisitor {
    private final Chunk in;
    private final Worker worker;
    private final MatchBuffer buffer;
    private int row;
    private long near;
    private long far;

    Matches(Chunk in, Worker worker, ChunkSink next) {
      this.in = in;
      this.worker = worker;
      this.buffer =
          new MatchBuffer(
              in,
              worker,
              next,
              span.farIsBound() ? NONE : span.ends().far(),
              cutsSlot == NONE ? span.ends().relationship() : cutsSlot,
              span.lengthSlot());
    }

    void addAll(int inputRow, ProductGraph graph, TrailSelector trails) {
      row = inputRow;
      near = graph.node(0);
      if (span.farIsBound()) {
        far = in.column(span.ends().far()).node(row);
        int end = far == NONE ? NONE : graph.endAt(far);
        if (end != NONE) {
          trails.select(graph, end, this);
        }
        return;
      }
      for (int i = 0; isOpen() && graph.end(i) != NONE; i++) {
        far = graph.node(graph.end(i));
        if (span.wanted().admits(worker.version(), far)) {
          trails.select(graph, graph.end(i), this);
        }
      }
    }

    @Override
    public boolean visit(int length, Supplier<long[]> trail, int[] lengthsOfSegments) {
      if (cutsSlot == NONE && !span.ends().bindsRelationship()) {
        buffer.add(row, far, null, length);
        return true;
      }
      long[] relationships = trail.get();
      worker.spend(length);
      ListValue list =
          RelationshipList.valueOf(
              worker.graph(),
              span.againstPattern() ? LongArrays.reverse(relationships) : relationships);
      ListValue cuts = cutsSlot == NONE ? null : cuts(lengthsOfSegments);
      if (test != null
          && !test.holds(
              withOwn(length, cuts),
              0,
              span.againstPattern() ? far : near,
              relationships,
              worker)) {
        return false;
      }
      buffer.add(row, far, cuts == null ? list : ListValue.wrap(new Object[] {list, cuts}), length);
      return true;
    }

    @Override
    public boolean isOpen() {
      return buffer.isOpen();
    }

    private Chunk withOwn(long length, @Nullable ListValue cuts) {
      Chunk own = in.repeat(row, 1).with(span.lengthSlot(), Vectors.repeat(length, 1));
      return cuts == null ? own : own.with(cutsSlot, Vectors.repeat(cuts, 1));
    }

    private ListValue cuts(int[] lengths) {
      Object[] cuts = new Object[lengths.length + 1];
      long sum = 0;
      for (int i = 0; i < lengths.length; i++) {
        cuts[i] = sum;
        sum += lengths[span.againstPattern() ? lengths.length - 1 - i : i];
      }
      cuts[lengths.length] = sum;
      return ListValue.wrap(cuts);
    }
  }
}
