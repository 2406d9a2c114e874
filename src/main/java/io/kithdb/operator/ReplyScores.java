package io.kithdb.operator;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Table;
import io.kithdb.graph.Window;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.ReplyPoints;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Scores pairs of persons by their direct replies to each other, within the forums of a window.
 * Scores are in half points: 2 for a reply to a post, and 1 for a reply to a comment. A row that is
 * not a person's throws {@link IndexOutOfBoundsException}.
 */
public final class ReplyScores {
  private static final ReplyPoints HALF_POINTS = new ReplyPoints(2, 1);

  private final Graph graph;
  private final Domain persons;
  private final Window forums;

  /** Counts the replies in the forums that were created in an interval. */
  public ReplyScores(Graph graph, Interval forumCreation) {
    this.graph = graph;
    this.persons = Domain.of(graph.persons());
    this.forums = forumCreation.in(graph.forums());
  }

  /**
   * Weighs paths of persons by the points along them: heaviest first, then by their ids in turn.
   */
  public List<WeightedPath> weigh(List<int[]> paths) {
    try (Work work = Work.begin(graph)) {
      List<long[]> ids = new ArrayList<>(paths.size());
      RowOrder byIds = (left, right) -> Arrays.compare(ids.get(left), ids.get(right));
      Ranking heaviest = new Ranking(work, Order.highestScore().then(Tie.of(byIds)));
      Long2LongMap known = new Long2LongOpenHashMap();
      for (int[] path : paths) {
        ids.add(idsOf(work, path));
        heaviest.offer(0, ids.size() - 1, halfPoints(work, path, known));
      }
      return heaviest.list(
          (path, halfPoints) -> {
            work.spend(ids.get(path).length);
            return new WeightedPath(LongArrayList.wrap(ids.get(path)), halfPoints / 2.0);
          });
    }
  }

  /**
   * The score of two persons. Reads the replies of the one who has fewer. A person's replies to
   * themselves count once, and {@link Table#NONE} scores 0.
   *
   * @throws ArithmeticException if the score does not fit an int
   */
  public int between(int person1, int person2) {
    try (Work work = Work.begin(graph)) {
      return Math.toIntExact(
          HALF_POINTS.between(
              work, forums, persons.checkUnlessNone(person1), persons.checkUnlessNone(person2)));
    }
  }

  /** Prices every friendship at 1 / (points + 1), in units of {@link EdgeCosts#ONE}. */
  public EdgeCosts asCosts() {
    Work work = Work.detached(graph);
    return Costs.of(
        work,
        HALF_POINTS.ofFriendships(work, forums).map(halves -> 2 * EdgeCosts.ONE / (halves + 2)));
  }

  private long[] idsOf(Work work, int[] path) {
    long[] ids = new long[path.length];
    for (int i = 0; i < path.length; i++) {
      ids[i] = graph.persons().id(persons.check(path[i]));
      work.spend(8);
    }
    return ids;
  }

  private long halfPoints(Work work, int[] path, Long2LongMap known) {
    long halfPoints = 0;
    for (int i = 1; i < path.length; i++) {
      long step = Pairs.of(path[i - 1], path[i]);
      if (!known.containsKey(step)) {
        known.put(step, HALF_POINTS.between(work, forums, path[i - 1], path[i]));
      }
      halfPoints += known.get(step);
    }
    return halfPoints;
  }
}
