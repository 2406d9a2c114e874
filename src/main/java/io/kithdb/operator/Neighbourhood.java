package io.kithdb.operator;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The persons within some friendship hops of one person, found breadth first. It also knows who is
 * one hop further, at the cost of a look at their friends: the last hop is by far the widest, so a
 * query with few candidates should leave it to {@link #distance}.
 */
public final class Neighbourhood {
  /** The distance of a person who is further away than is known. */
  public static final int FAR = Integer.MAX_VALUE;

  private final Persons persons;
  private final RowSet reached;
  private final int start;

  /** The persons at each distance from 1 up, ascending. */
  private final List<int[]> rings = new ArrayList<>();

  private Neighbourhood(Graph graph, int start, int hops) {
    this.persons = graph.persons();
    this.reached = new RowSet(persons);
    this.start = start;
    if (start == NONE) {
      return;
    }
    reached.add(start);
    int[] ring = {start};
    RowSet next = new RowSet(persons);
    while (rings.size() < hops && ring.length > 0) {
      graph.workers().checkCancelled();
      for (int person : ring) {
        next.addAll(persons.friends(person));
      }
      next.removeAll(reached);
      reached.addAll(next);
      ring = next.toArray();
      rings.add(ring);
    }
  }

  /** Searches from a person, who may be {@link Table#NONE}. */
  public static Neighbourhood of(Graph graph, int person, int hops) {
    return new Neighbourhood(graph, person, hops);
  }

  /** The friends and friends of friends of the person with an external id. */
  public static Neighbourhood circle(Graph graph, long personId) {
    return of(graph, graph.persons().find(personId), 2);
  }

  /** Whether a person other than the start is within the hops. O(1). */
  public boolean contains(int person) {
    return person != start && reached.contains(person);
  }

  /** Whether a person other than the start is within the hops + 1. O(their friends). */
  public boolean isWithinNextHop(int person) {
    return person != start && distance(person) != FAR;
  }

  /** The persons other than the start who are within the hops, nearest first. */
  public int[] members() {
    IntArrayList members = new IntArrayList();
    rings.forEach(ring -> members.addElements(members.size(), ring));
    return members.toIntArray();
  }

  /** The persons at exactly a distance between 1 and the hops. */
  public int[] at(int distance) {
    return distance <= rings.size() ? rings.get(distance - 1).clone() : new int[0];
  }

  /** The fewest hops to a person if that is at most the hops + 1, and otherwise {@link #FAR}. */
  public int distance(int person) {
    if (!reached.contains(person)) {
      return reached.containsAny(persons.friends(person)) ? rings.size() + 1 : FAR;
    }
    if (person == start) {
      return 0;
    }
    int ring = 0;
    while (Arrays.binarySearch(rings.get(ring), person) < 0) {
      ring++;
    }
    return ring + 1;
  }
}
