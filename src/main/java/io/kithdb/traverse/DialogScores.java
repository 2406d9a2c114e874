package io.kithdb.traverse;

import static io.kithdb.batch.Hop.FRIENDS;
import static io.kithdb.batch.Property.CREATOR;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Bits;
import io.kithdb.batch.Tally;
import io.kithdb.batch.Work;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;

/**
 * Scores pairs of persons from two countries. A pair earns 4 if the first replied to the second, 1
 * for the reverse, 10 if the first likes a message of the second, and 1 for the reverse. Pairs have
 * the first person as their key and the second as their row.
 */
public final class DialogScores {
  private static final int MORSEL_PERSONS = 16;

  private final Persons persons;
  private final boolean friendsOnly;
  private final int friendBonus;

  /** Contacts are known from either end, so only the smaller country is walked. */
  private final boolean fromFirst;

  private final Batch walked;
  private final Bits partners;

  private DialogScores(Work work, Rows first, Rows second, boolean friendsOnly, int friendBonus) {
    this.persons = work.graph().persons();
    this.friendsOnly = friendsOnly;
    this.friendBonus = friendBonus;
    this.fromFirst = first.size() <= second.size();
    this.walked = work.batch(fromFirst ? first : second);
    this.partners = work.batch(fromFirst ? second : first).toSet(persons);
  }

  /** Every pair of friends, with its score. */
  public static Batch ofFriends(Work work, Rows first, Rows second) {
    return new DialogScores(work, first, second, true, 0).pairs();
  }

  /** Every pair of different persons with a contact of any kind. Friends get a bonus. */
  public static Batch ofContacts(Work work, Rows first, Rows second, int friendBonus) {
    return new DialogScores(work, first, second, false, friendBonus).pairs();
  }

  /** A new batch with the best pair for each city of a first person. Ties go to the lowest ids. */
  public static Batch bestPerCity(Batch pairs) {
    Work work = pairs.work();
    Persons persons = work.graph().persons();
    // For each city, the position of its best pair so far, + 1.
    Tally best = work.tally(work.graph().places());
    for (int i = 0; i < pairs.size(); i++) {
      int city = persons.city(pairs.key(i));
      if (best.get(city) == 0 || beats(persons, pairs, i, best.get(city) - 1)) {
        best.set(city, i + 1);
      }
      work.spend(4);
    }
    Batch cities = best.rows(work);
    Batch winners = work.batch();
    for (int i = 0; i < cities.size(); i++) {
      int at = (int) cities.value(i) - 1;
      winners.add(pairs.key(at), pairs.row(at), pairs.value(at));
    }
    return winners;
  }

  private static boolean beats(Persons persons, Batch pairs, int one, int other) {
    if (pairs.value(one) != pairs.value(other)) {
      return pairs.value(one) > pairs.value(other);
    }
    return pairs.key(one) != pairs.key(other)
        ? persons.id(pairs.key(one)) < persons.id(pairs.key(other))
        : persons.id(pairs.row(one)) < persons.id(pairs.row(other));
  }

  private Batch pairs() {
    if (friendsOnly) {
      walked.keepLinkedTo(FRIENDS, partners);
    }
    return walked.inMorsels(MORSEL_PERSONS).collect(this::pairsOf);
  }

  private Batch pairsOf(Batch some) {
    Batch pairs = some.work().batch();
    for (int i = 0; i < some.size(); i++) {
      Work.Scope scope = some.work().scope();
      addPairs(some.row(i), pairs);
      scope.close();
    }
    return pairs;
  }

  private void addPairs(int person, Batch pairs) {
    Work work = pairs.work();
    Batch friends = work.batch(persons.friends(person)).keepIn(partners);
    Bits isFriend = friends.toSet(persons);
    Bits eligible = friendsOnly ? isFriend : partners;
    Tally scores = work.tally(persons);
    Batch others = work.batch();
    award(scores, others.addPartners(persons.comments(person)), eligible, fromFirst ? 4 : 1);
    others.clear().addPartners(persons.repliesReceived(person));
    award(scores, others, eligible, fromFirst ? 1 : 4);
    others.reset(persons.likedMessages(person)).follow(CREATOR);
    award(scores, others, eligible, fromFirst ? 10 : 1);
    award(scores, others.reset(persons.admirers(person)), eligible, fromFirst ? 1 : 10);

    Batch contacts =
        friendsOnly ? friends : friends.addAll(scores.rows(work).rowsOnly()).distinct(persons);
    contacts.except(person);
    for (int i = 0; i < contacts.size(); i++) {
      int other = contacts.row(i);
      long score = (long) scores.get(other) + (isFriend.contains(other) ? friendBonus : 0);
      pairs.add(fromFirst ? person : other, fromFirst ? other : person, score);
    }
  }

  private void award(Tally scores, Batch others, Bits eligible, int points) {
    scores.addEach(others.keepIn(eligible).distinct(persons), points);
  }
}
