package io.kithdb.query.interactive;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Affiliations;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.RowOrder;
import io.kithdb.operator.Neighbourhood;
import io.kithdb.operator.TopK;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * IC 1: the 20 nearest persons with a first name, at most 3 hops from a person. Ties go by last
 * name, then id.
 */
public record FriendsWithName(long personId, String firstName)
    implements Query<List<FriendsWithName.Row>> {
  /** A person; the lists are sorted. */
  public record Row(
      long personId,
      String lastName,
      int distance,
      LocalDate birthday,
      Instant creationDate,
      String gender,
      String browserUsed,
      String locationIp,
      List<String> emails,
      List<String> languages,
      String cityName,
      List<Organisation> universities,
      List<Organisation> companies) {
    /** Copies the lists. */
    public Row {
      emails = List.copyOf(emails);
      languages = List.copyOf(languages);
      universities = List.copyOf(universities);
      companies = List.copyOf(companies);
    }
  }

  /** Refuses senseless parameters. */
  public FriendsWithName {
    requireNonNull(firstName, "firstName");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Neighbourhood circle = Neighbourhood.circle(graph, personId);
    TopK top = new TopK(20, RowOrder.byText(persons::lastName).then(persons.byId()));
    for (int namesake : persons.withFirstName(firstName).toArray()) {
      int distance = circle.distance(namesake);
      if (distance > 0 && distance != Neighbourhood.FAR) {
        top.offer(-distance, namesake);
      }
    }
    return top.map(
        found -> {
          int person = found.row();
          return new Row(
              persons.id(person),
              persons.lastName(person),
              -found.count(),
              persons.birthday(person),
              persons.creationInstant(person),
              persons.gender(person),
              persons.browserUsed(person),
              persons.locationIp(person),
              persons.emails(person),
              persons.languages(person),
              graph.places().name(persons.city(person)),
              describe(graph, persons.universities(person)),
              describe(graph, persons.companies(person)));
        });
  }

  private static List<Organisation> describe(Graph graph, Affiliations affiliations) {
    Organisations organisations = graph.organisations();
    TopK all = new TopK(Integer.MAX_VALUE, organisations.byName().then(organisations.byId()));
    for (int i = 0; i < affiliations.size(); i++) {
      all.offer(0, affiliations.get(i), affiliations.year(i));
    }
    return all.map(
        at ->
            new Organisation(
                organisations.name(at.row()),
                at.detail(),
                graph.places().name(organisations.place(at.row()))));
  }

  /** A university with a class year, or a company with the first year of work there. */
  public record Organisation(String organizationName, int year, String placeName) {}
}
