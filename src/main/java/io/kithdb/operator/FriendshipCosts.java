package io.kithdb.operator;

import io.kithdb.graph.Affiliations;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Replies;
import java.util.function.IntToLongFunction;

/** The ways in which SNB prices a friendship. */
public final class FriendshipCosts {
  private FriendshipCosts() {}

  /**
   * Prices a friendship by its number of direct replies, in both directions. Friends who never
   * replied to each other are not linked.
   */
  public static EdgeCosts byReplies(Graph graph, IntToLongFunction costOfReplies) {
    Persons persons = graph.persons();
    Counts replies = new Counts(persons);
    return (person, friends, costs) -> {
      // Only the friends' counts are read, so only theirs need a reset.
      replies.reset(friends);
      countPartners(persons.comments(person), replies);
      countPartners(persons.repliesReceived(person), replies);
      for (int i = 0; i < friends.size(); i++) {
        int count = replies.get(friends.get(i));
        costs[i] = count == 0 ? EdgeCosts.UNUSABLE : costOfReplies.applyAsLong(count);
      }
    };
  }

  /**
   * Prices a friendship at 1 + the least difference in class years at a shared university. Friends
   * who share none are not linked.
   */
  public static EdgeCosts byClassYears(Graph graph) {
    Persons persons = graph.persons();
    return (person, friends, costs) -> {
      Affiliations own = persons.universities(person);
      for (int i = 0; i < friends.size(); i++) {
        costs[i] = classYearCost(own, persons.universities(friends.get(i)));
      }
    };
  }

  private static void countPartners(Replies replies, Counts counts) {
    for (int i = 0; i < replies.size(); i++) {
      counts.add(replies.partner(i), 1);
    }
  }

  private static long classYearCost(Affiliations own, Affiliations theirs) {
    long cost = Long.MAX_VALUE;
    for (int i = 0; i < own.size(); i++) {
      int shared = theirs.indexOf(own.get(i));
      if (shared >= 0) {
        cost = Math.min(cost, 1 + Math.abs((long) own.year(i) - theirs.year(shared)));
      }
    }
    return cost == Long.MAX_VALUE ? EdgeCosts.UNUSABLE : cost;
  }
}
