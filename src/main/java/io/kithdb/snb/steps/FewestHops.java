package io.kithdb.snb.steps;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.batch.EdgeKind.FRIENDS;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Table;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.GroupedBatch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** The paths with the fewest friendship hops between two persons, searched from both ends. */
public final class FewestHops {
  /** The most paths that {@link #paths} lists. */
  public static final int MAX_PATHS = 100_000;

  private final Work work;
  private final Persons persons;
  private final int source;
  private final int target;
  private final Side forward;
  private final Side backward;
  private final int length;

  /** Searches between two persons, either of whom may be {@link Table#NONE}. */
  public FewestHops(Work work, int source, int target) {
    this.work = work;
    this.persons = work.graph().persons();
    this.source = source;
    this.target = target;
    this.forward = new Side(source);
    this.backward = new Side(target);
    this.length = source == target && source != NONE ? 0 : search();
  }

  /** Searches between the persons with two external ids. */
  public static FewestHops between(Work work, long sourceId, long targetId) {
    Persons persons = work.graph().persons();
    return new FewestHops(work, persons.find(sourceId), persons.find(targetId));
  }

  /** The number of hops, or -1 without a path. */
  public int length() {
    return length;
  }

  /**
   * Every shortest path, as persons from the source to the target.
   *
   * @throws QueryAbortedException if there are more than {@link #MAX_PATHS}
   */
  public List<int[]> paths() {
    List<int[]> paths = new ArrayList<>();
    if (length == 0) {
      paths.add(new int[] {source});
    } else if (length > 0) {
      Work.Scope scope = work.scope();
      enumerate(stepsOnPaths().groupByKey(persons), paths);
      scope.close();
    }
    return paths;
  }

  /** Grows the narrower side until one friendship joins the two frontiers. */
  private int search() {
    while (forward.frontierSize() > 0 && backward.frontierSize() > 0) {
      Side side = forward.frontierSize() <= backward.frontierSize() ? forward : backward;
      if (side.touches(side == forward ? backward : forward)) {
        return forward.depth() + backward.depth() + 1;
      }
      side.grow();
    }
    return -1;
  }

  /** The friendships on shortest paths, each with the person nearer the source as its key. */
  private Batch stepsOnPaths() {
    Batch bridges =
        forward.frontierSize() <= backward.frontierSize()
            ? forward.bridgesTo(backward)
            : backward.bridgesTo(forward).swap();
    Batch fromSource = forward.stepsBack(bridges.copy().toKeys()).swap();
    Batch toTarget = backward.stepsBack(bridges.copy().rowsOnly());
    return bridges.addAll(fromSource).addAll(toTarget);
  }

  /** Depth first, without recursion. Every step leads to the target, so none is wasted. */
  private void enumerate(GroupedBatch successors, List<int[]> paths) {
    int[] path = new int[length + 1];
    int[] next = new int[length + 1];
    path[0] = source;
    next[0] = successors.start(source);
    for (int depth = 0; depth >= 0; ) {
      work.spend(1);
      if (depth == length) {
        collect(path, paths);
        depth--;
      } else if (next[depth] == successors.end(path[depth])) {
        depth--;
      } else {
        path[depth + 1] = successors.member(next[depth]++);
        depth++;
        next[depth] = successors.start(path[depth]);
      }
    }
  }

  private void collect(int[] path, List<int[]> paths) {
    work.spend(4 * path.length);
    if (paths.size() == MAX_PATHS) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          "persons "
              + persons.id(source)
              + " and "
              + persons.id(target)
              + " are joined by more than "
              + MAX_PATHS
              + " shortest paths");
    }
    paths.add(path.clone());
  }

  /** A breadth-first search from one end. */
  private final class Side {
    private final Batch members;
    private final Bits reached;

    /** For each distance, where its persons begin among the members. */
    private final IntArrayList levelStarts = new IntArrayList(6);

    private int frontierStart;

    Side(int start) {
      members = Batches.of(work, start);
      reached = members.toSet(persons);
      levelStarts.add(0);
    }

    int depth() {
      return levelStarts.size() - 1;
    }

    int frontierSize() {
      return members.size() - frontierStart;
    }

    boolean touches(Side other) {
      for (int i = frontierStart; i < members.size(); i++) {
        if (other.reached.containsAny(work, persons.friends(members.row(i)))) {
          return true;
        }
      }
      return false;
    }

    void grow() {
      Work.Scope scope = work.scope();
      Batch friends = members.slice(frontierStart, members.size()).expand(FRIENDS);
      frontierStart = members.size();
      levelStarts.add(frontierStart);
      for (int i = 0; i < friends.size(); i++) {
        if (reached.add(friends.row(i))) {
          members.add(friends.row(i));
        }
      }
      scope.close();
    }

    Batch bridgesTo(Side other) {
      Batch frontier = members.slice(frontierStart, members.size());
      return frontier.keyByRow().expand(FRIENDS).keepIn(other.reached);
    }

    /** The steps from some persons of the frontier back to the start, keyed by their outer ends. */
    Batch stepsBack(Batch onPaths) {
      Batch steps = Batches.empty(work).keyByRow();
      Bits nearer = members.toSet(persons);
      int end = members.size();
      for (int distance = depth(); distance > 0; distance--) {
        for (; end > levelStarts.getInt(distance); end--) {
          nearer.remove(members.row(end - 1));
        }
        steps.addAll(onPaths.distinct(persons).keyByRow().expand(FRIENDS).keepIn(nearer));
        onPaths.rowsOnly();
      }
      return steps;
    }
  }
}
