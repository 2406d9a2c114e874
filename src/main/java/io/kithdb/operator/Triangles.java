package io.kithdb.operator;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Rows;
import io.kithdb.snb.steps.TriangleCount;

/** Counts triangles of friendship by intersecting neighbour lists. */
public final class Triangles {
  private Triangles() {}

  /**
   * The triples of some persons whose three friendships were all made in an interval. A person who
   * is listed twice counts once.
   *
   * @throws IndexOutOfBoundsException if a row is not a person's
   */
  public static long count(Graph graph, Rows among, Interval made) {
    try (Work work = Work.begin(graph)) {
      return TriangleCount.among(Domain.persons(work, among.toArray()), made.from(), made.to());
    }
  }
}
