package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;

/**
 * The persons within some friendship hops of one person, found breadth first and no further than a
 * question needs. Each ring is far wider than the one before, so for a few candidates the last two
 * hops are taken backwards from them.
 */
public final class FriendCircle {
  /** The distance of a person who is further away than was asked. */
  public static final int FAR = Integer.MAX_VALUE;

  private static final int MORSEL_PERSONS = 256;

  /** Finding a person's friends costs about as much as reading this many of them. */
  private static final int PROBE_COST = 16;

  private final Work work;
  private final Persons persons;
  private final int start;
  private final Bits reached;

  /** Everyone reached, ring by ring, beginning with the start. */
  private final Batch members;

  /** For each distance, where its ring ends among the members. */
  private final IntArrayList ringEnds = new IntArrayList(4);

  /** Begins at a person, who may be {@link Table#NONE}. */
  public FriendCircle(Work work, int start) {
    this.work = work;
    this.persons = work.graph().persons();
    this.start = start;
    this.members = Batches.of(work, start);
    this.reached = members.toSet(persons);
    ringEnds.add(members.size());
  }

  /** Begins at the person with an external id, if there is one. */
  public static FriendCircle from(Work work, long personId) {
    return new FriendCircle(work, work.graph().persons().find(personId));
  }

  /** The persons other than the start who are within some hops, nearest first. */
  public Batch within(int hops) {
    growTo(hops);
    return members.slice(ringEnd(0), ringEnd(hops));
  }

  /** The persons at exactly a distance of 1 or more. */
  public Batch exactly(int hops) {
    growTo(hops);
    return members.slice(ringEnd(hops - 1), ringEnd(hops));
  }

  /** Keeps the persons of a batch, other than the start, who are within some hops. */
  public Batch keepWithin(Batch candidates, int hops) {
    growFor(candidates, hops);
    if (depth() == hops || frontierSize() == 0) {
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
    return FriendCircle.from(work, personId).new TwoHops();
  }

  /** As {@link #keepWithin} for distinct persons, with their distances as values. */
  public Batch distances(Batch candidates, int hops) {
    growFor(candidates, hops);
    Tally known = ringNumbers();
    Bits tooFar = work.set(persons);
    candidates.valueOf(known);
    for (int i = 0; i < candidates.size(); i++) {
      if (!reached.contains(candidates.row(i))) {
        candidates.setValue(i, probe(candidates.row(i), hops - depth(), tooFar));
      }
    }
    return candidates.keepValues(1, Math.min(hops + 1L, FAR));
  }

  /** The distance of everyone reached so far, and 0 for the others. */
  public Tally ringNumbers() {
    Tally distances = work.tally(persons);
    for (int distance = 1; distance <= depth(); distance++) {
      for (int i = ringEnd(distance - 1), end = ringEnd(distance); i < end; i++) {
        distances.set(members.row(i), distance);
      }
    }
    work.spend(members.size());
    return distances;
  }

  /** The distance of someone not reached, if it is at most {@code hopsLeft} past the last ring. */
  private int probe(int person, int hopsLeft, Bits tooFar) {
    if (hopsLeft <= 0 || frontierSize() == 0) {
      return FAR;
    }
    Rows friends = persons.friends(person);
    if (reached.containsAny(work, friends)) {
      return depth() + 1;
    }
    for (int i = 0; hopsLeft > 1 && i < friends.size(); i++) {
      int friend = friends.get(i);
      work.spend(1);
      if (!tooFar.contains(friend)) {
        if (reached.containsAny(work, persons.friends(friend))) {
          return depth() + 2;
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
    growTo(Math.max(Math.min(hops, 1), hops - 2));
    while (depth() < hops && frontierSize() > 0 && frontierSize() < candidates.size()) {
      grow();
    }
  }

  private void growTo(int hops) {
    while (depth() < hops && frontierSize() > 0) {
      grow();
    }
  }

  private void grow() {
    Work.Scope scope = work.scope();
    Batch frontier = members.slice(members.size() - frontierSize(), members.size());
    Batch ring;
    if (frontier.size() > MORSEL_PERSONS) {
      ring = newOf(frontier.inMorsels(MORSEL_PERSONS).toSet(persons, some -> some.expand(FRIENDS)));
    } else if (frontier.expand(FRIENDS).size() > persons.rowLimit() / Long.SIZE) {
      ring = newOf(frontier.toSet(persons));
    } else {
      // A pass over a whole set would cost more than this narrow ring does.
      ring = frontier.keepOutside(reached).distinct(persons);
    }
    ring.addTo(reached);
    ringEnds.add(members.addAll(ring).size());
    scope.close();
  }

  private Batch newOf(Bits found) {
    found.removeAll(reached);
    return Batches.of(work, found);
  }

  private int depth() {
    return ringEnds.size() - 1;
  }

  private int ringEnd(int distance) {
    return ringEnds.getInt(Math.min(distance, depth()));
  }

  private int frontierSize() {
    return members.size() - (depth() == 0 ? 0 : ringEnds.getInt(depth() - 1));
  }

  private final class TwoHops implements IntPredicate {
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
        growTo(2);
      }
      return isNear;
    }
  }
}
