package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;

import io.kithdb.engine.Tally;
import io.kithdb.snb.batch.Batch;

/**
 * Some persons, numbered from 0 with the best connected first. A search that looks only from each
 * person to those before them never walks a hub's friends once for each of those friends.
 */
final class DegreeOrder {
  /** The persons in order, with their numbers of friends as values. */
  final Batch persons;

  /** Each person's number + 1, and 0 for outsiders. */
  private final Tally numbers;

  DegreeOrder(Batch distinct) {
    persons = distinct.degree(FRIENDS).sortByValueDescending();
    numbers = distinct.work().tally(distinct.work().graph().persons());
    for (int i = 0; i < persons.size(); i++) {
      numbers.set(persons.row(i), i + 1);
    }
  }

  int size() {
    return persons.size();
  }

  /** A person's number, or -1 for an outsider. */
  int number(int person) {
    return numbers.get(person) - 1;
  }
}
