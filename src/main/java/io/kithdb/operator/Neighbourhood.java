package io.kithdb.operator;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.snb.steps.FriendCircle;
import java.util.Arrays;

/**
 * The persons within some friendship hops of one person, found breadth first. It also knows who is
 * one hop further, at the cost of a look at their friends: the last hop is by far the widest, so a
 * query with few candidates should leave it to {@link #distance}.
 *
 * <p>{@link Table#NONE} is nobody's neighbour. Any other row that is not a person's throws {@link
 * IndexOutOfBoundsException}.
 */
public final class Neighbourhood {
  /** The distance of a person who is further away than is known. */
  public static final int FAR = Integer.MAX_VALUE;

  private final Persons persons;
  private final Domain domain;
  private final int start;
  private final int hops;
  private final int[] members;

  /** For each distance from 0 to the furthest that was searched, the members within it. */
  private final int[] ringEnds;

  /** The distance of each member, and 0 for everyone else. */
  private final Tally distances;

  private Neighbourhood(Graph graph, int start, int hops) {
    Require.nonNegative(hops, "hops");
    this.persons = graph.persons();
    this.domain = Domain.of(persons);
    this.start = domain.checkUnlessNone(start);
    this.hops = hops;
    FriendCircle reach = new FriendCircle(Work.detached(graph), start);
    this.members = reach.within(hops).toArray();
    this.distances = reach.ringNumbers();
    this.ringEnds = reach.ringEnds();
    for (int distance = 1; distance < ringEnds.length; distance++) {
      Arrays.sort(members, ringEnds[distance - 1], ringEnds[distance]);
    }
  }

  /**
   * Searches from a person, who may be {@link Table#NONE}.
   *
   * @throws IllegalArgumentException if the hops are negative
   */
  public static Neighbourhood of(Graph graph, int person, int hops) {
    return new Neighbourhood(graph, person, hops);
  }

  /** The friends and friends of friends of the person with an external id. */
  public static Neighbourhood circle(Graph graph, long personId) {
    return of(graph, graph.persons().find(personId), 2);
  }

  /** Whether a person other than the start is within the hops. O(1). */
  public boolean contains(int person) {
    return person != NONE && distances.get(domain.check(person)) != 0;
  }

  /** Whether a person other than the start is within the hops + 1. O(their friends). */
  public boolean isWithinNextHop(int person) {
    return person != start && distance(person) != FAR;
  }

  /** The persons other than the start who are within the hops, nearest first. */
  public int[] members() {
    return members.clone();
  }

  /**
   * The persons at exactly a distance, ascending.
   *
   * @throws IllegalArgumentException if the distance is not between 1 and the hops
   */
  public int[] at(int distance) {
    if (distance < 1 || distance > hops) {
      throw new IllegalArgumentException("distance must be from 1 to " + hops + ": " + distance);
    }
    return distance < ringEnds.length
        ? Arrays.copyOfRange(members, ringEnds[distance - 1], ringEnds[distance])
        : new int[0];
  }

  /** The fewest hops to a person if that is at most the hops + 1, and otherwise {@link #FAR}. */
  public int distance(int person) {
    if (isReached(person)) {
      return distances.get(person);
    }
    Rows friends = persons.friends(person);
    for (int i = 0; i < friends.size(); i++) {
      if (isReached(friends.get(i))) {
        return hops + 1;
      }
    }
    return FAR;
  }

  private boolean isReached(int person) {
    return contains(person) || (person == start && start != NONE);
  }
}
