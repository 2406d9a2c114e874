package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;
import static io.kithdb.snb.batch.IntProperty.CREATOR;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.EdgeKind;
import java.util.List;

/**
 * Finds the kinds of contact between persons from two countries. A pair has the first person as its
 * key, the second as its row, and a bit for each kind as its value. The bits from several parts of
 * a graph can be joined with "or" before {@link DialogPoints} scores them.
 */
public final class Contacts {
  private static final int MORSEL_PERSONS = 16;

  /** Searching two lists of admirers costs about as much as reading this many likes. */
  private static final int LIKES_PER_SEARCH = 48;

  static final int FIRST_REPLIED = 1;
  static final int SECOND_REPLIED = 2;
  static final int FIRST_LIKES = 4;
  static final int SECOND_LIKES = 8;
  static final int ARE_FRIENDS = 16;

  private static final List<EdgeKind> READ_LISTS =
      List.of(EdgeKind.COMMENTS, EdgeKind.REPLIES_RECEIVED, EdgeKind.LIKED, EdgeKind.ADMIRERS);

  private final Persons persons;
  private final boolean friendsOnly;

  /** Contacts are known from either end, so only the smaller country is walked. */
  private final boolean fromFirst;

  private final Batch walked;
  private final Bits partners;

  private Contacts(Work work, Rows first, Rows second, boolean friendsOnly) {
    this.persons = work.graph().persons();
    this.friendsOnly = friendsOnly;
    this.fromFirst = first.size() <= second.size();
    this.walked = Batches.of(work, fromFirst ? first : second);
    this.partners = Batches.of(work, fromFirst ? second : first).toSet(persons);
  }

  /** Every pair of friends. */
  public static Batch ofFriends(Work work, Rows first, Rows second) {
    return new Contacts(work, first, second, true).pairs();
  }

  /** Every pair of different persons with a contact of any kind, friendship included. */
  public static Batch ofAnyone(Work work, Rows first, Rows second) {
    return new Contacts(work, first, second, false).pairs();
  }

  /**
   * A new batch with the best scored pair for each first person's city. Ties go to the lowest ids.
   */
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
    Batch cities = Batches.of(work, best);
    Batch winners = Batches.empty(work);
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
    for (EdgeKind read : READ_LISTS) {
      some.prefetch(read);
    }
    Batch pairs = Batches.empty(some.work());
    for (int i = 0; i < some.size(); i++) {
      Work.Scope scope = some.work().scope();
      addPairs(some.row(i), pairs);
      scope.close();
    }
    return pairs;
  }

  private void addPairs(int person, Batch pairs) {
    Work work = pairs.work();
    Batch friends = Batches.of(work, persons.friends(person)).keepIn(partners);
    Bits eligible = friendsOnly ? friends.toSet(persons) : partners;
    Tally kinds = friends.addEachTo(work.tally(persons), ARE_FRIENDS);
    Batch others = Batches.empty(work).addPartners(persons.comments(person));
    note(kinds, others, eligible, fromFirst ? FIRST_REPLIED : SECOND_REPLIED);
    others.clear().addPartners(persons.repliesReceived(person));
    note(kinds, others, eligible, fromFirst ? SECOND_REPLIED : FIRST_REPLIED);
    int likes = fromFirst ? FIRST_LIKES : SECOND_LIKES;
    int isLiked = fromFirst ? SECOND_LIKES : FIRST_LIKES;
    Rows liked = persons.likedMessages(person);
    Rows admirers = persons.admirers(person);
    if (friendsOnly && (long) LIKES_PER_SEARCH * friends.size() < liked.size() + admirers.size()) {
      friends
          .copy()
          .prefetch(EdgeKind.ADMIRERS)
          .keep(other -> persons.admirers(other).contains(person))
          .addEachTo(kinds, likes);
      friends.copy().keep(admirers::contains).addEachTo(kinds, isLiked);
    } else {
      note(kinds, others.reset(liked).follow(CREATOR), eligible, likes);
      note(kinds, others.reset(admirers), eligible, isLiked);
    }
    Batch contacts = friendsOnly ? friends : Batches.of(work, kinds).except(person);
    for (int i = 0; i < contacts.size(); i++) {
      int other = contacts.row(i);
      pairs.add(fromFirst ? person : other, fromFirst ? other : person, kinds.get(other));
    }
  }

  private void note(Tally kinds, Batch others, Bits eligible, int kind) {
    others.keepIn(eligible).distinct(persons).addEachTo(kinds, kind);
  }
}
