package io.kithdb.operator;

import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Counts triangles of friendship by intersecting neighbour lists. */
public final class Triangles {
  private static final int MORSEL_PERSONS = 128;

  private Triangles() {}

  /** The triples of some persons whose three friendships were all made in an interval. */
  public static long count(Graph graph, Rows among, Interval made) {
    int[][] later = laterFriends(graph, among, made);
    return Scan.range(
            graph,
            later.length,
            MORSEL_PERSONS,
            () -> new Counter(later),
            Counter::add,
            (counter, other) -> counter.triangles += other.triangles)
        .triangles;
  }

  /** The subgraph on indexes into the list, with each friendship at its lower end only. */
  private static int[][] laterFriends(Graph graph, Rows among, Interval made) {
    Persons persons = graph.persons();
    int[] indexes = new int[persons.rowLimit()];
    for (int index = 0; index < among.size(); index++) {
      indexes[among.get(index)] = index;
    }
    int[][] later = new int[among.size()][];
    Scan.range(
        graph,
        later.length,
        MORSEL_PERSONS,
        IntArrayList::new,
        (kept, from, to) -> {
          for (int index = from; index < to; index++) {
            DatedRows friends = persons.friends(among.get(index));
            kept.clear();
            for (int i = 0; i < friends.size(); i++) {
              // Outsiders have index 0, which is later than nobody's.
              if (indexes[friends.get(i)] > index && made.contains(friends.date(i))) {
                kept.add(indexes[friends.get(i)]);
              }
            }
            later[index] = kept.toIntArray();
          }
        },
        (left, right) -> {});
    return later;
  }

  private static final class Counter {
    private final int[][] later;
    private final byte[] isFriend;
    private long triangles;

    Counter(int[][] later) {
      this.later = later;
      this.isFriend = new byte[later.length];
    }

    void add(int from, int to) {
      for (int first = from; first < to; first++) {
        for (int second : later[first]) {
          isFriend[second] = 1;
        }
        for (int second : later[first]) {
          for (int third : later[second]) {
            triangles += isFriend[third];
          }
        }
        for (int second : later[first]) {
          isFriend[second] = 0;
        }
      }
    }
  }
}
