package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.Neighbours;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.vector.Chunk;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.function.Predicate;

/** One half of a search for shortest paths, with every shortest way back from each of its nodes. */
final class SearchSide {
  private static final int WAY_BYTES = 32;

  private final Breadth reached;
  private final Neighbours neighbours;
  private final Worker worker;

  /** For each node its latest way back. Each way has a relationship, a node and an earlier way. */
  private final IntArrayList latestWays = IntArrayList.of(NONE);

  private final LongArrayList wayRelationships = new LongArrayList();
  private final IntArrayList wayNodes = new IntArrayList();
  private final IntArrayList earlierWays = new IntArrayList();
  private int frontier;

  SearchSide(long start, Walk walk, Worker worker) {
    this.reached = new Breadth(start, worker);
    this.neighbours = new Neighbours(walk, worker);
    this.worker = worker;
  }

  int frontierSize() {
    return reached.size() - frontier;
  }

  /**
   * Goes one step further from the frontier, and returns the new nodes that the other side has too.
   *
   * @param all whether every way counts, rather than the first
   */
  LongList grow(SearchSide other, boolean all, Chunk in, int row) {
    LongList meetings = new LongArrayList();
    int end = reached.size();
    for (; frontier < end && (all || meetings.isEmpty()); frontier++) {
      neighbours.load(reached.node(frontier), in, row);
      for (int i = 0; i < neighbours.size(); i++) {
        long node = neighbours.node(i);
        int index = reached.indexOf(node);
        boolean isNew = index == NONE;
        boolean meets = isNew && other.reached.indexOf(node) != NONE;
        // Once the sides have met, a node that they do not share leads nowhere.
        if (meets || (isNew && meetings.isEmpty())) {
          latestWays.add(NONE);
          addWay(reached.add(node, frontier), neighbours.relationship(i));
        } else if (all && index >= end) {
          addWay(index, neighbours.relationship(i));
        }
        if (meets) {
          meetings.add(node);
        }
      }
    }
    return meetings;
  }

  /**
   * Gives a visitor the relationships of each shortest way from a node back to the start.
   *
   * @return false as soon as the visitor does
   */
  boolean visitWaysBack(long node, Predicate<LongList> visitor) {
    int index = reached.indexOf(node);
    int[] ways = new int[reached.depth(index)];
    long[] relationships = new long[ways.length];
    int step = 0;
    do {
      for (; step < ways.length; step++) {
        ways[step] = latestWays.getInt(step == 0 ? index : wayNodes.getInt(ways[step - 1]));
      }
      Arrays.setAll(relationships, i -> wayRelationships.getLong(ways[i]));
      worker.spend(1 + ways.length);
      if (!visitor.test(LongArrayList.wrap(relationships))) {
        return false;
      }
      while (step > 0 && earlierWays.getInt(ways[step - 1]) == NONE) {
        step--;
      }
      if (step > 0) {
        ways[step - 1] = earlierWays.getInt(ways[step - 1]);
      }
    } while (step > 0);
    return true;
  }

  private void addWay(int index, long relationship) {
    worker.reserve((long) WAY_BYTES * wayNodes.size());
    earlierWays.add(latestWays.set(index, wayNodes.size()));
    wayNodes.add(frontier);
    wayRelationships.add(relationship);
  }
}
