package io.kithdb.query.bi;

import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Groups;
import io.kithdb.operator.TopK;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Ranks pairs of strangers by their mutual friends, one person's pairs at a time. For one thread.
 */
final class MutualFriends {
  final TopK top;

  private final Persons persons;
  private final Groups candidatesByFriend;
  private final Counts counts;
  private final IntArrayList touched = new IntArrayList();

  /** Takes, for each person, the candidates who are their friends, in one order for all groups. */
  MutualFriends(Persons persons, Groups candidatesByFriend, TopK top) {
    this.persons = persons;
    this.candidatesByFriend = candidatesByFriend;
    this.counts = new Counts(persons);
    this.top = top;
  }

  /**
   * Pairs a candidate with each one before them in the groups who shares a friend with them and is
   * not their friend. A pair is offered both ways round, scored by the friends that it shares.
   */
  void offerStrangers(int person) {
    Rows friends = persons.friends(person);
    if (!top.admits(friends.size())) {
      return;
    }
    for (int i = 0; i < friends.size(); i++) {
      for (int entry = candidatesByFriend.first(friends.get(i));
          candidatesByFriend.value(entry) != person;
          entry = candidatesByFriend.next(entry)) {
        int candidate = candidatesByFriend.value(entry);
        if (counts.add(candidate, 1) == 1) {
          touched.add(candidate);
        }
      }
    }
    counts.reset(friends);
    while (!touched.isEmpty()) {
      int candidate = touched.popInt();
      int shared = counts.get(candidate);
      if (shared > 0) {
        top.offer(shared, person, candidate);
        top.offer(shared, candidate, person);
      }
      counts.reset(candidate);
    }
  }
}
