package io.kithdb.query;

import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.LIMA;
import static io.kithdb.testing.Network.at;
import static io.kithdb.testing.Network.day;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.query.bi.TopMessageCreators;
import io.kithdb.store.Pluralities;
import io.kithdb.testing.Network;
import io.kithdb.update.AddMembership;
import io.kithdb.update.RemoveMembership;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** BI 4 where the stored bound on a forum's popularity is too high. */
class LargeForumTest {
  private static final int HALF = Pluralities.EXACT_ROWS / 2 + 5;
  private static final long LARGE = 1;
  private static final long WRITER = 2L * HALF;

  @Test
  void aForumThatLeadsOnlyByItsBoundIsNotPopular() {
    try (Network net = new Network()) {
      // The large forum has HALF members from each of two countries, and its rivals one more.
      long[] indians = LongStream.rangeClosed(10_000, 10_000 + HALF).toArray();
      net.persons(DELHI, indians);
      net.persons(DELHI, LongStream.rangeClosed(1, HALF).toArray());
      net.persons(LIMA, LongStream.rangeClosed(HALF + 1, WRITER).toArray());
      net.forum(LARGE, 1, "2011-01-01", LongStream.rangeClosed(1, WRITER).toArray());
      LongStream.range(100, 200).forEach(forum -> net.forum(forum, 1, "2011-01-01", indians));
      net.post(1, WRITER).in(LARGE);
      net.post(2, 10_007).in(199);
      Kith db = net.db();
      db.apply(new RemoveMembership(LARGE, 1));
      db.apply(new AddMembership(LARGE, 1, at("2011-01-02")));
      int bound =
          db.query(graph -> graph.forums().nationalMembershipBound(graph.forums().find(LARGE)));
      assertTrue(bound > HALF + 1, "the bound is " + bound);

      TopMessageCreators.Row first = db.query(new TopMessageCreators(day("2010-01-01"))).get(0);
      assertEquals(10_007, first.personId());
      assertEquals(1, first.messageCount());
    }
  }
}
