package io.kithdb.operator;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The paths with the fewest friendship hops between two persons, searched from both ends. */
public final class ShortestPaths {
  /** The most paths that {@link #all} lists. Their number can be exponential in their length. */
  public static final int MAX_PATHS = 100_000;

  private final Graph graph;
  private final Persons persons;
  private final Side forward;
  private final Side backward;

  /**
   * Where the searches met. Once the last level is finished, every shortest path has exactly one.
   */
  private final IntArrayList meeting = new IntArrayList();

  private ShortestPaths(Graph graph, int source, int target) {
    this.graph = graph;
    this.persons = graph.persons();
    this.forward = new Side(source);
    this.backward = new Side(target);
    if (source == target && source != NONE) {
      meeting.add(source);
    }
    while (meeting.isEmpty() && forward.frontier() > 0 && backward.frontier() > 0) {
      graph.workers().checkCancelled();
      Side side = forward.frontier() <= backward.frontier() ? forward : backward;
      side.startLevel();
      side.expand(side == forward ? backward : forward, true);
    }
  }

  /** Searches between two persons, either of whom may be {@link Table#NONE}. */
  public static ShortestPaths between(Graph graph, int source, int target) {
    return new ShortestPaths(graph, source, target);
  }

  /** The number of hops, or -1 without a path. */
  public int length() {
    return meeting.isEmpty() ? -1 : forward.depth + backward.depth;
  }

  /**
   * Every shortest path, as persons from the source to the target.
   *
   * @throws QueryAbortedException if there are more than {@link #MAX_PATHS}
   */
  public List<int[]> all() {
    List<int[]> paths = new ArrayList<>();
    if (meeting.isEmpty()) {
      return paths;
    }
    forward.expand(backward, false);
    backward.expand(forward, false);
    Groups successors = new Groups(persons);
    forward.traceBack((outer, inner) -> successors.add(inner, outer));
    backward.traceBack(successors::add);

    // Depth first, without recursion. Every successor leads to the target, so no step is wasted.
    int[] path = new int[length() + 1];
    int[] entries = new int[path.length];
    path[0] = forward.start;
    entries[0] = successors.first(path[0]);
    for (int depth = 0; depth >= 0; ) {
      if (depth == path.length - 1) {
        collect(path, paths);
      }
      int entry = entries[depth];
      if (entry == NONE) {
        depth--;
      } else {
        entries[depth++] = successors.next(entry);
        path[depth] = successors.value(entry);
        entries[depth] = successors.first(path[depth]);
      }
    }
    return paths;
  }

  private void collect(int[] path, List<int[]> paths) {
    graph.workers().checkCancelled();
    if (paths.size() == MAX_PATHS) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          "persons "
              + persons.id(forward.start)
              + " and "
              + persons.id(backward.start)
              + " are joined by more than "
              + MAX_PATHS
              + " shortest paths");
    }
    paths.add(path.clone());
  }

  private interface EdgeConsumer {
    void accept(int outer, int inner);
  }

  /** A breadth-first search from one end. */
  private final class Side {
    private final int start;

    private final RowSet reached = new RowSet(persons);

    /** The persons reached, in order. Those in {@code [next, levelEnd)} are due in this level. */
    private final IntArrayList queue = new IntArrayList(256);

    /** For each distance from the start, where its persons begin in the queue. */
    private final IntArrayList levelStarts = IntArrayList.of(0);

    private int next;
    private int levelEnd;
    private int depth;

    Side(int start) {
      this.start = start;
      if (start != NONE) {
        reached.add(start);
        queue.add(start);
      }
    }

    int frontier() {
      return queue.size() - levelEnd;
    }

    void startLevel() {
      levelEnd = queue.size();
      levelStarts.add(levelEnd);
      depth++;
    }

    /** Goes on with the level. The first meeting settles the length, so it may stop there. */
    void expand(Side other, boolean stopAtMeeting) {
      while (next < levelEnd && !(stopAtMeeting && !meeting.isEmpty())) {
        Rows friends = persons.friends(queue.getInt(next++));
        for (int i = 0; i < friends.size(); i++) {
          int friend = friends.get(i);
          if (reached.add(friend)) {
            queue.add(friend);
            if (other.reached.contains(friend)) {
              meeting.add(friend);
            }
          }
        }
      }
    }

    /** Visits each edge of a shortest path between the meeting and this side's start. */
    void traceBack(EdgeConsumer edges) {
      RowSet onPath = RowSet.of(persons, meeting.toIntArray());
      RowSet nearer = new RowSet(persons);
      nearer.addAll(reached);
      int end = queue.size();
      for (int distance = depth; distance > 0; distance--) {
        int[] level = Arrays.copyOfRange(queue.elements(), levelStarts.getInt(distance), end);
        end -= level.length;
        for (int outer : level) {
          nearer.remove(outer);
        }
        for (int outer : level) {
          if (onPath.contains(outer)) {
            stepBack(outer, nearer, onPath, edges);
          }
        }
      }
    }

    private void stepBack(int outer, RowSet nearer, RowSet onPath, EdgeConsumer edges) {
      Rows friends = persons.friends(outer);
      for (int i = 0; i < friends.size(); i++) {
        int inner = friends.get(i);
        if (nearer.contains(inner)) {
          edges.accept(outer, inner);
          onPath.add(inner);
        }
      }
    }
  }
}
