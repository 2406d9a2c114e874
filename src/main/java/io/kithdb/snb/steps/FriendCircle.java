package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.engine.path.BreadthFirstSearch;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.FriendshipTopology;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The persons within some friendship hops of one person, found breadth first and no further than a
 * question needs. Each ring is far wider than the one before, so for a few candidates the last two
 * hops are taken backwards from them.
 */
public final class FriendCircle {
  /** The distance of a person who is further away than was asked. */
  public static final int FAR = Integer.MAX_VALUE;

  /** Finding a person's friends costs about as much as reading this many of them. */
  private static final int PROBE_COST = 16;

  private final Work work;
  private final Persons persons;
  private final int start;
  private final BreadthFirstSearch search;
  private final Bits reached;

  /** Begins at a person, who may be {@link Table#NONE}. */
  public FriendCircle(Work work, int start) {
    this.work = work;
    this.persons = work.graph().persons();
    this.start = start;
    this.search = new BreadthFirstSearch(FriendshipTopology.of(work.graph()), work).startAt(start);
    this.reached = search.reached();
  }

  /** Begins at the person with an external id, if there is one. */
  public static FriendCircle from(Work work, long personId) {
    return new FriendCircle(work, work.graph().persons().find(personId));
  }

  /** The persons other than the start who are within some hops, nearest first. */
  public Batch within(int hops) {
    search.growTo(hops);
    return ringsAt(1, hops);
  }

  /** The persons at exactly a distance of 1 or more. */
  public Batch exactly(int hops) {
    search.growTo(hops);
    return ringsAt(hops, hops);
  }

  /** Keeps the persons of a batch, other than the start, who are within some hops. */
  public Batch keepWithin(Batch candidates, int hops) {
    growFor(candidates, hops);
    if (search.depth() == hops || search.isExhausted()) {
      return candidates.keepIn(reached).except(start);
    }
    Batch near = distances(candidates.copy().rowsOnly().distinct(persons), hops);
    return candidates.keepIn(near.toSet(persons));
  }

  /**
   * A test of whether a person other than the start is within one or two hops. It reads the friends
   * of those whom it is asked about, until that has cost as much as the whole second ring does.
   */
  public static IntPredicate withinTwoHops(Work work, long personId) {
    return FriendCircle.from(work, personId).new TwoHopTest();
  }

  /** As {@link #keepWithin} for distinct persons, with their distances as values. */
  public Batch distances(Batch candidates, int hops) {
    growFor(candidates, hops);
    Tally known = ringNumbers();
    Bits tooFar = work.set(persons);
    candidates.valueOf(known);
    for (int i = 0; i < candidates.size(); i++) {
      if (!reached.contains(candidates.row(i))) {
        candidates.setValue(i, probe(candidates.row(i), hops - search.depth(), tooFar));
      }
    }
    return candidates.keepValues(1, Math.min(hops + 1L, FAR));
  }

  /** The distance of everyone reached so far, and 0 for the others. */
  public Tally ringNumbers() {
    Tally distances = work.tally(persons);
    for (int distance = 1; distance <= search.depth(); distance++) {
      for (int i = search.countWithin(distance - 1), end = search.countWithin(distance);
          i < end;
          i++) {
        distances.set(search.node(i), distance);
      }
    }
    work.spend(search.countWithin(search.depth()));
    return distances;
  }

  /** For each distance from 0 to the furthest searched, the other persons who are within it. */
  public int[] ringEnds() {
    int[] ends = new int[search.depth() + 1];
    Arrays.setAll(ends, distance -> search.countWithin(distance) - search.countWithin(0));
    return ends;
  }

  /** The distance of someone not reached, if it is at most {@code hopsLeft} past the last ring. */
  private int probe(int person, int hopsLeft, Bits tooFar) {
    if (hopsLeft <= 0 || search.isExhausted()) {
      return FAR;
    }
    Rows friends = persons.friends(person);
    if (reached.containsAny(work, friends)) {
      return search.depth() + 1;
    }
    for (int i = 0; hopsLeft > 1 && i < friends.size(); i++) {
      int friend = friends.get(i);
      work.spend(1);
      if (!tooFar.contains(friend)) {
        if (reached.containsAny(work, persons.friends(friend))) {
          return search.depth() + 2;
        }
        tooFar.add(friend);
      }
    }
    return FAR;
  }

  private void growFor(Batch candidates, int hops) {
    if (candidates.isEmpty()) {
      return;
    }
    search.growTo(Math.max(Math.min(hops, 1), hops - 2));
    while (search.depth() < hops
        && !search.isExhausted()
        && search.frontierSize() < candidates.size()) {
      search.grow();
    }
  }

  private Batch ringsAt(int least, int most) {
    Batch rings = Batches.empty(work);
    rings.appendRows(search.nodes(), search.countWithin(least - 1), search.countWithin(most));
    return rings;
  }

  private final class TwoHopTest implements IntPredicate {
    /** The entries that may still be read before the ring is cheaper. */
    private long credit = within(1).degree(FRIENDS).total();

    @Override
    public boolean test(int person) {
      if (reached.contains(person) || credit <= 0) {
        return person != start && reached.contains(person);
      }
      Rows friends = persons.friends(person);
      boolean isNear = reached.containsAny(work, friends);
      credit -= PROBE_COST + friends.size();
      if (credit <= 0) {
        search.growTo(2);
      }
      return isNear;
    }
  }
}
