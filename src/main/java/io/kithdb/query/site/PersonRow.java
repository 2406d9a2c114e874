package io.kithdb.query.site;

import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Persons;
import java.time.Instant;

/**
 * A friend, a member or a liker in a list.
 *
 * @param since when they became a friend, joined, or gave the like
 */
public record PersonRow(long id, String firstName, String lastName, Instant since) {
  /** Takes the date from the entry of a row in a list. */
  static PersonRow of(Persons persons, int person, DatedRows edges, int farEnd) {
    return new PersonRow(
        persons.id(person),
        persons.firstName(person),
        persons.lastName(person),
        Instant.ofEpochMilli(edges.date(edges.indexOf(farEnd))));
  }
}
