package io.kithdb.traverse;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Tally;
import io.kithdb.batch.Work;
import io.kithdb.graph.DatedRows;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** Counts triangles of friendship. O(m sqrt(m)) for m friendships, whatever their shape. */
public final class TriangleCount {
  private static final int MORSEL_PERSONS = 128;

  private final Ranked ranked;
  private final long from;
  private final long to;

  /** For each person's number, the lower numbers of those whom they befriended in time. */
  private final int[][] earlier;

  private final AtomicLong triangles = new AtomicLong();

  private TriangleCount(Batch among, long from, long to) {
    this.ranked = new Ranked(among);
    this.from = from;
    this.to = to;
    this.earlier = new int[ranked.size()][];
  }

  /** The triples of distinct persons whose friendships were all made in {@code [from, to)}. */
  public static long among(Batch persons, long from, long to) {
    TriangleCount count = new TriangleCount(persons, from, to);
    int morsels = (persons.size() + MORSEL_PERSONS - 1) / MORSEL_PERSONS;
    persons.work().forEach(morsels, (work, worker, morsel) -> count.link(work, morsel));
    persons.work().forEach(morsels, (work, worker, morsel) -> count.close(work, morsel));
    return count.triangles.get();
  }

  private void link(Work work, int morsel) {
    Work.Scope scope = work.scope();
    Batch friends = work.batch();
    int[] kept = IntArrays.EMPTY_ARRAY;
    for (int number = morsel * MORSEL_PERSONS; number < end(morsel); number++) {
      DatedRows list = work.graph().persons().friends(ranked.persons.row(number));
      kept = IntArrays.grow(kept, friends.reset(list).size(), 0);
      int insiders = 0;
      for (int i = 0; i < friends.size(); i++) {
        int other = ranked.number(friends.row(i));
        kept[insiders] = i;
        insiders += (~other & (other - number)) >>> 31;
      }
      int count = 0;
      for (int i = 0; i < insiders; i++) {
        long date = list.date(kept[i]);
        kept[count] = ranked.number(friends.row(kept[i]));
        count += (date >= from ? 1 : 0) & (date < to ? 1 : 0);
      }
      earlier[number] = Arrays.copyOf(kept, count);
      work.spend(1 + insiders);
    }
    scope.close();
  }

  private void close(Work work, int morsel) {
    Work.Scope scope = work.scope();
    Tally isFriend = work.tally(earlier.length);
    long found = 0;
    for (int first = morsel * MORSEL_PERSONS; first < end(morsel); first++) {
      int[] friends = earlier[first];
      if (friends.length > 1) {
        isFriend.setEach(friends, 1);
        for (int second : friends) {
          found += isFriend.total(earlier[second], earlier[second].length);
          work.spend(1 + earlier[second].length);
        }
        isFriend.setEach(friends, 0);
      }
    }
    triangles.addAndGet(found);
    scope.close();
  }

  private int end(int morsel) {
    return Math.min(earlier.length, (morsel + 1) * MORSEL_PERSONS);
  }
}
