package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.op.PartitionedAggregate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the cheapest order in which to bind a pattern's nodes. It keeps the best way to each
 * set of nodes, as dynamic programming does, but only for a beam of the most promising sets, so its
 * time is bounded for any pattern. Everything that can be tested is, as soon as it can be.
 */
final class JoinOrder {
  /** The sets that are kept at each size, times the square of the number of nodes. */
  private static final int EFFORT = 4000;

  /** What a row is expected to cost later. */
  private static final double NANOS_AHEAD = 30;

  /** The share of its cost that an order is charged if it allows a {@link PartitionedAggregate}. */
  private static final double LOCAL_GROUPS = 0.4;

  private final Moves moves;
  private final Needs later;

  /** The node whose scan would let the grouping after the pattern be local, or -1. */
  private final int partition;

  /** The best state for each set of slots, among those with one node more than the beam's. */
  private final Map<BitSet, State> best = new LinkedHashMap<>();

  private JoinOrder(Moves moves, Needs later, int partition) {
    this.moves = moves;
    this.later = later;
    this.partition = partition;
  }

  /** The moves that match a pattern, but for its shortest paths and its last tests. */
  static List<Move> find(Pattern pattern, Moves moves, Pipeline pipeline, Needs later) {
    BitSet bound = pipeline.scope().bound();
    List<Integer> free = pattern.nodes.keySet().stream().filter(node -> !bound.get(node)).toList();
    int partition =
        free.stream()
            .filter(node -> pipeline.isAtStart() && later.groups().get(node))
            .max(Comparator.comparingDouble(moves::count))
            .orElse(NONE);
    JoinOrder search = new JoinOrder(moves, later, partition);
    List<Move> first = moves.atStart(bound);
    List<State> beam =
        List.of(new State(null, List.of(), bound, pipeline.rows(), 0, 1).then(first, bound, 1));
    for (int size = 0; size < free.size(); size++) {

      beam = search.next(beam, free, pipeline.planning().isPlain());
    }
    List<Move> order = new ArrayList<>();
    for (State state = beam.get(0); state != null; state = state.previous) {
      order.addAll(0, state.moves);
    }
    return order;
  }

  private List<State> next(List<State> beam, List<Integer> free, boolean asWritten) {
    best.clear();
    for (State state : beam) {
      List<Integer> left = free.stream().filter(node -> !state.bound.get(node)).toList();
      if (asWritten) {
        List<Move> walks = moves.walksTo(left.get(0), state.bound);
        offer(
            state,
            walks.isEmpty() ? moves.scan(left.get(0), state.bound) : walks.get(0),
            left.get(0));
      } else {
        extend(state, left);
      }
    }
    return best.values().stream()
        .sorted(Comparator.comparingDouble(State::price))
        .limit(Math.max(2, EFFORT / free.size() / free.size()))
        .toList();
  }

  private void extend(State state, List<Integer> left) {
    boolean connected = false;
    for (int node : left) {
      for (Move walk : moves.walksTo(node, state.bound)) {
        offer(state, walk, node);
        connected = true;
      }
    }
    // A product with other rows grows with both sides, so a wrong estimate would cost too much.
    boolean mayMultiply = !connected || state.rows < 2;
    for (int node : left) {
      for (Move.Seek seek : moves.seeks(node, state.bound, state.rows)) {
        if (mayMultiply || !seek.key().isList() || seek.fanOut() < Pipeline.ROWS_TO_SHARE) {
          offer(state, seek, node);
        }
      }
      if (mayMultiply) {
        offer(state, moves.scan(node, state.bound), node);
      }
    }
  }

  private void offer(State state, Move move, int node) {
    moves.checkCancelled();
    BitSet bound = (BitSet) state.bound.clone();
    List<Move> made = new ArrayList<>(List.of(move));
    made.addAll(moves.after(move, node, bound));
    State next = state.then(made, bound, move instanceof Move.Walk walk ? walk.skew() : 1);
    if (move instanceof Move.Walk walk && moves.isOnlyCounted(walk, later)) {
      // It is counted once for each near node, or with no test only looked up, and adds no rows.
      double share = Math.min(1, 2 * moves.count(walk.hop().otherEnd(node)) / state.rows);
      double nanos =
          made.size() == 1 ? state.rows * CostModel.OPEN_LIST : (next.nanos - state.nanos) * share;
      next = next.with(Math.min(state.rows, next.rows), state.nanos + nanos, next.discount);
    } else if (move instanceof Move.Scan && node == partition && state.moves.isEmpty()) {
      next = next.with(next.rows, next.nanos, LOCAL_GROUPS);
    }
    best.merge(bound, next, (known, other) -> other.price() < known.price() ? other : known);
  }

  /** A way to bind some slots, with its estimated rows and time. */
  private record State(
      @Nullable State previous,
      List<Move> moves,
      BitSet bound,
      double rows,
      double nanos,
      double discount) {
    double price() {
      return discount * (nanos + rows * NANOS_AHEAD);
    }

    State with(double newRows, double newNanos, double newDiscount) {
      return new State(previous, moves, bound, newRows, newNanos, newDiscount);
    }

    /** The tests after a move are priced as if it had given {@code skew} times its rows. */
    State then(List<Move> more, BitSet newBound, double skew) {
      double newRows = rows;
      double newNanos = nanos;
      for (int i = 0; i < more.size(); i++) {
        newNanos += newRows * more.get(i).nanos() * (i == 0 ? 1 : skew);
        newRows = Math.max(1, Estimates.times(newRows, more.get(i).fanOut()));
      }
      return new State(this, more, newBound, newRows, newNanos, discount);
    }
  }
}
