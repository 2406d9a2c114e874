package io.kithdb.query;

import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.MUMBAI;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.query.bi.FriendRecommendation;
import io.kithdb.query.bi.draft.DraftInteractionPath;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Probes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Counts the steps of every built-in query on a {@link SkewedGraph}. */
@ExtendWith(Instrumented.class)
class TimeLimitTest {
  private static final int SMALL = 500;
  private static final int LARGE = 5000;

  /** A query that has taken this many steps has shown how often it checks, and is stopped. */
  private static final long ENOUGH_STEPS = 15_000_000;

  /** The most steps between two checks: the same few passes over one batch, whatever the query. */
  private static final long MOST_UNCHECKED = 100L * LARGE;

  /**
   * Queries that must weigh every pair of two crowds here, since all of the pairs tie. They can
   * only be asked to stop in time.
   */
  private static boolean comparesAllPairs(Query<?> query) {
    return query instanceof FriendRecommendation
        || query.equals(new DraftInteractionPath(DELHI, MUMBAI));
  }

  @Test
  @Exhaustive
  void everyQueryChecksItsLimitOftenAndNoneTakesANeedlessQuadraticStep() {
    List<Query<?>> small = SkewedGraph.queries(SMALL);
    List<Query<?>> large = SkewedGraph.queries(LARGE);
    assertEquals(
        Set.copyOf(Catalog.ALL.stream().map(QueryType::type).toList()),
        Set.copyOf(large.stream().map(Object::getClass).toList()));
    List<String> faults = new ArrayList<>();
    try (Kith smallDb = SkewedGraph.build(SMALL, 1);
        Kith largeDb = SkewedGraph.build(LARGE, 1)) {
      for (int i = 0; i < large.size(); i++) {
        Steps steps = Steps.of(largeDb, large.get(i));
        if (steps.longestUnchecked > MOST_UNCHECKED) {
          faults.add(large.get(i) + " takes " + steps.longestUnchecked + " steps without a check");
        }
        if (!comparesAllPairs(large.get(i))) {
          long before = Steps.of(smallDb, small.get(i)).total;
          if (steps.total >= Math.min(ENOUGH_STEPS, 2 * before * LARGE / SMALL + 10_000)) {
            faults.add(large.get(i) + " grows from " + before + " to " + steps.total + " steps");
          }
        }
      }
    }
    assertEquals(List.of(), faults);
  }

  /** Counts method calls and turns of loops, and notices the checks among them. */
  private static final class Steps implements Probes.Listener {
    private static final BitSet SEEN = new BitSet();
    private static final BitSet CHECKS = new BitSet();

    private final Thread owner = Thread.currentThread();
    private long total;
    private long atLastCheck;
    private long longestUnchecked;

    static Steps of(Kith db, Query<?> query) {
      Steps steps = new Steps();
      Probes.listen(steps);
      try {
        db.query(query);
      } catch (QueryAbortedException stopped) {
        assertEquals(QueryAbortedException.Reason.INTERRUPTED, stopped.reason());
      } finally {
        Probes.stop();
      }
      steps.noteCheck();
      return steps;
    }

    @Override
    public void enter(int point) {
      if (Thread.currentThread() != owner) {
        return;
      }
      if (!SEEN.get(point)) {
        SEEN.set(point);
        CHECKS.set(point, Probes.describe(point).endsWith(".checkCancelled"));
      }
      if (CHECKS.get(point)) {
        noteCheck();
      }
      loop();
    }

    @Override
    public void loop() {
      if (Thread.currentThread() == owner && ++total == ENOUGH_STEPS) {
        throw new QueryAbortedException(QueryAbortedException.Reason.INTERRUPTED, "enough steps");
      }
    }

    private void noteCheck() {
      longestUnchecked = Math.max(longestUnchecked, total - atLastCheck);
      atLastCheck = total;
    }
  }
}
