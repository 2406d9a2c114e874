package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.batch.Work;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.MatchBuffer;
import io.kithdb.engine.match.Neighbours;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.function.LongPredicate;

/**
 * Gives each row, once, each node that some trail of a variable-length pattern ends at. It serves
 * where repeats do not matter, and takes time linear in the relationships within reach.
 *
 * <p>If the least length is 0 or 1, a shortest walk is a trail, so a search by breadth finds every
 * node but the start itself, which needs a cycle.
 *
 * @param undirected whether each relationship may be walked from both ends
 */
public record Reachable(Span span, boolean undirected) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Vector near = in.column(span.ends().near());
    MatchBuffer matches = span.matches(in, worker, next);
    Neighbours neighbours = new Neighbours(span.walk(), worker);
    for (int row = 0; row < in.size; row++) {
      try (Work.Scope unused = worker.work().scope()) {
        if (near.node(row) != NONE
            && !search(near.node(row), in, row, neighbours, matches, worker)) {
          return false;
        }
      }
    }
    return matches.flush();
  }

  private boolean search(
      long start, Chunk in, int row, Neighbours neighbours, MatchBuffer matches, Worker worker) {
    LongPredicate mayEnd = span.mayEndAt(in, row, worker);
    if (span.length().min() > Math.min(1, span.length().max())) {
      LongSet given = new LongOpenHashSet();
      LongPredicate visitor =
          node -> !mayEnd.test(node) || !given.add(node) || matches.add(row, node, null);
      return new TrailWalker(span.walk(), worker).visit(start, span.length(), in, row, visitor);
    }
    Breadth search = new Breadth(start, worker);
    // For each node that was reached, the first node after the start on the way to it.
    IntArrayList branches = IntArrayList.of(0);
    boolean returns = span.length().min() == 0;
    boolean mayClose = mayEnd.test(start) && (!undirected || span.length().max() > 2);
    for (int at = 0; at < search.size() && search.depth(at) < span.length().max(); at++) {
      neighbours.load(search.node(at), in, row);
      for (int i = 0; i < neighbours.size(); i++) {
        long node = neighbours.node(i);
        int known = search.indexOf(node);
        if (known != NONE) {
          returns = returns || (mayClose && closesCycle(search, branches, at, known));
        } else {
          branches.add(at == 0 ? search.size() : branches.getInt(at));
          search.add(node, at);
          if (mayEnd.test(node) && (!matches.add(row, node, null) || span.farIsBound())) {
            return matches.isOpen();
          }
        }
      }
    }
    return !returns || !mayEnd.test(start) || matches.add(row, start, null);
  }

  /**
   * Whether a relationship between two nodes that were reached lies on a cycle through the start.
   */
  private boolean closesCycle(Breadth search, IntArrayList branches, int from, int to) {
    if (!undirected) {
      return to == 0;
    }
    return to != 0
        && branches.getInt(from) != branches.getInt(to)
        && search.depth(from) + search.depth(to) < span.length().max();
  }
}
