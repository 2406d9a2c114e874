package io.kithdb.query.interactive;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/** IS 1: the profile of a person. */
public record PersonProfile(long personId) implements Query<Optional<PersonProfile.Row>> {
  /** A profile. */
  public record Row(
      String firstName,
      String lastName,
      LocalDate birthday,
      String locationIp,
      String browserUsed,
      long cityId,
      String gender,
      Instant creationDate) {}

  @Override
  public Optional<Row> run(Graph graph) {
    Persons persons = graph.persons();
    int person = persons.find(personId);
    if (person == NONE) {
      return Optional.empty();
    }
    return Optional.of(
        new Row(
            persons.firstName(person),
            persons.lastName(person),
            persons.birthday(person),
            persons.locationIp(person),
            persons.browserUsed(person),
            graph.places().id(persons.city(person)),
            persons.gender(person),
            persons.creationInstant(person)));
  }
}
