package io.kithdb.query.bi;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Groups;
import io.kithdb.operator.TopK;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Counts, for one person at a time, the friends shared with each of a fixed set of candidates. */
final class MutualFriends {
  private final Persons persons;

  /** For each person, the candidates who are their friends. */
  private final Groups candidatesByFriend;

  private final Counts counts;
  private final IntArrayList touched = new IntArrayList();

  /** Indexes the candidates. O(persons + the candidates' friendships). */
  MutualFriends(Graph graph, Rows candidates) {
    this.persons = graph.persons();
    this.candidatesByFriend = new Groups(persons);
    this.counts = new Counts(persons);
    for (int i = 0; i < candidates.size(); i++) {
      Rows friends = persons.friends(candidates.get(i));
      for (int j = 0; j < friends.size(); j++) {
        candidatesByFriend.add(friends.get(j), candidates.get(i));
      }
    }
  }

  /**
   * Offers each candidate who shares a friend with the person, and is neither that person nor their
   * friend. The score is the number shared, the row the person and the detail the candidate.
   */
  void offerStrangers(int person, TopK top) {
    Rows friends = persons.friends(person);
    if (!top.admits(friends.size())) {
      return;
    }
    for (int i = 0; i < friends.size(); i++) {
      for (int entry = candidatesByFriend.first(friends.get(i));
          entry != NONE;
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
      if (candidate != person && counts.get(candidate) > 0) {
        top.offer(counts.get(candidate), person, candidate);
      }
      counts.reset(candidate);
    }
  }
}
