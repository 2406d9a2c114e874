package io.kithdb.engine.algo;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * For each node, its distinct neighbours and the edges among them. Loops are ignored and parallel
 * edges count once, but two neighbours may have an edge each way.
 *
 * <p>The nodes are ranked by falling degree, and each lists only its neighbours of a lower rank
 * (Schank and Wagner, 2005). No list is then longer than the square root of twice the edges, and
 * each triangle is found once. It takes 24 bytes a node and 4 an edge, and 4 bytes a node on each
 * thread for as many threads as fit in 8 bytes a node and 4 an edge.
 */
final class TriangleCensus {
  private static final VarHandle LINKS = MethodHandles.arrayElementVarHandle(long[].class);

  /** A cell's lowest bits are for the edges to the node whose list is being worked on. */
  private static final int MARK_BITS = 2;

  private static final int MARK = (1 << MARK_BITS) - 1;

  /** The lists of the lowest ranks are long, so a range has few. */
  private static final int RANKS_IN_RANGE = 64;

  private final AlgorithmRun run;
  private final int[] ranks;

  /** The lists by rank. An entry is twice a rank, plus 1 if there is an edge each way. */
  private final int[] entries;

  private final int[] starts;
  private final int[] ends;
  private final AtomicInteger filled = new AtomicInteger();
  private final int longestList;
  private final long[] links;
  private final int[] neighbours;

  /** Counts the directed edges of a graph, or else takes every relationship as an edge each way. */
  TriangleCensus(AlgorithmRun run, boolean isDirected) {
    AlgorithmGraph graph = run.graph();
    int count = graph.nodeCount();
    this.run = run;
    int[] degrees = graph.undirected().degrees();
    long edges = Arrays.stream(degrees).asLongStream().sum() / 2;
    this.ranks = DegreeRanks.of(run, degrees);
    int[] order = nodesByRank();
    this.entries = run.ints(edges);
    this.starts = run.ints(count);
    this.ends = run.ints(count);
    this.longestList = (int) Math.min(count, (long) Math.sqrt(2.0 * edges) + 1);
    List<EdgeLists> ways =
        isDirected && !graph.isSymmetric()
            ? List.of(graph.out(), graph.in())
            : List.of(graph.undirected());
    Lanes<Counter> counters =
        Lanes.within(run, 8L * count + 4 * edges, 4L * count, () -> new Counter(ways));
    run.stage(0, 0.2);
    run.forEach(
        count,
        RANKS_IN_RANGE,
        counters,
        (counter, from, to) -> {
          for (int rank = from; rank < to; rank++) {
            counter.list(rank, order[rank]);
          }
        });
    this.links = run.longs(count);
    run.stage(0.2, 1);
    run.forEach(
        count,
        RANKS_IN_RANGE,
        counters,
        (counter, from, to) -> {
          for (int rank = from; rank < to; rank++) {
            counter.count(rank);
          }
        });
    this.neighbours = order;
    Arrays.setAll(neighbours, rank -> ends[rank] - starts[rank]);
    for (int i = 0, end = filled.get(); i < end; i++) {
      neighbours[entries[i] >>> 1]++;
    }
  }

  /** The number of other nodes with which a node has an edge in any direction. */
  int neighbours(int node) {
    return neighbours[ranks[node]];
  }

  /** The directed edges among those. Without directions that is twice the node's triangles. */
  long links(int node) {
    return links[ranks[node]];
  }

  private int[] nodesByRank() {
    int[] order = run.ints(ranks.length);
    for (int node = 0; node < order.length; node++) {
      order[ranks[node]] = node;
    }
    return order;
  }

  /** One thread's scratch space. */
  private final class Counter {
    private final List<EdgeReader> ways;

    /** For each rank a mark, with a count above it. All are 0 between nodes. */
    private final int[] cells = run.ints(ranks.length);

    private final int[] found = new int[longestList + 1];

    Counter(List<EdgeLists> ways) {
      this.ways = ways.stream().map(EdgeLists::reader).toList();
    }

    void list(int rank, int node) {
      int size = 0;
      for (int way = 0; way < ways.size(); way++) {
        size = gather(ways.get(way), rank, node, ways.size() == 1 ? MARK : 1 << way, size);
      }
      int start = filled.getAndAdd(size);
      starts[rank] = start;
      ends[rank] = start + size;
      for (int i = 0; i < size; i++) {
        entries[start + i] = found[i] << 1 | (cells[found[i]] == MARK ? 1 : 0);
        cells[found[i]] = 0;
      }
    }

    /**
     * Marks a node's neighbours of a lower rank, and appends those that had no mark to the ones
     * found.
     */
    private int gather(EdgeReader edges, int rank, int node, int mark, int before) {
      int size = before;
      int[] block = edges.nodes;
      for (int count = edges.first(node); count > 0; count = edges.next()) {
        int lower = 0;
        for (int i = 0; i < count; i++) {
          int other = ranks[block[i]];
          block[lower] = other;
          lower += (other - rank) >>> 31;
        }
        for (int i = 0; i < lower; i++) {
          found[size] = block[i];
          size += (cells[block[i]] - 1) >>> 31;
          cells[block[i]] |= mark;
        }
      }
      return size;
    }

    /**
     * Finds the triangles in which a node has the highest rank, and credits each corner with the
     * edges of the opposite side.
     */
    void count(int rank) {
      int from = starts[rank];
      int to = ends[rank];
      if (to - from < 2) {
        return;
      }
      for (int i = from; i < to; i++) {
        cells[entries[i] >>> 1] = directions(entries[i]);
      }
      long own = 0;
      for (int i = from; i < to; i++) {
        own += close(entries[i] >>> 1, directions(entries[i]));
      }
      LINKS.getAndAdd(links, rank, own);
      for (int i = from; i < to; i++) {
        int other = entries[i] >>> 1;
        if (cells[other] > MARK) {
          LINKS.getAndAdd(links, other, (long) (cells[other] >>> MARK_BITS));
        }
        cells[other] = 0;
      }
    }

    /**
     * Credits a marked node and the marked ones in its list, and returns the edges between them.
     */
    private int close(int middle, int waysToMiddle) {
      int hits = 0;
      int from = starts[middle];
      int to = ends[middle];
      for (int i = from; i < to; i++) {
        int entry = entries[i];
        found[hits] = entry;
        hits += -cells[entry >>> 1] >>> 31;
      }
      int between = 0;
      int opposite = 0;
      for (int i = 0; i < hits; i++) {
        int last = found[i] >>> 1;
        between += directions(found[i]);
        opposite += cells[last] & MARK;
        cells[last] += waysToMiddle << MARK_BITS;
      }
      cells[middle] += opposite << MARK_BITS;
      ways.get(0).spend(1 + to - from);
      return between;
    }
  }

  /** The number of directions in which an entry has an edge. */
  private static int directions(int entry) {
    return 1 + (entry & 1);
  }
}
