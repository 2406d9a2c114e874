package io.kithdb.query.interactive;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.FriendCircle;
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

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code firstName} is null
   */
  public FriendsWithName {
    requireNonNull(firstName, "firstName");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    try (Work work = Work.begin(graph)) {
      return FriendCircle.from(work, personId)
          .distances(Batches.of(work, persons.withFirstName(firstName)), 3)
          .rank(
              Order.lowestScore().then(Tie.text(persons::lastName)).then(Tie.id(persons)).limit(20))
          .list(
              (person, distance) ->
                  new Row(
                      persons.id(person),
                      persons.lastName(person),
                      (int) distance,
                      persons.birthday(person),
                      persons.creationInstant(person),
                      persons.gender(person),
                      persons.browserUsed(person),
                      persons.locationIp(person),
                      persons.emails(person),
                      persons.languages(person),
                      graph.places().name(persons.city(person)),
                      describe(work, persons.universities(person)),
                      describe(work, persons.companies(person))));
    }
  }

  /** In the order of the organisations' names, and then of their ids. */
  private static List<Organisation> describe(Work work, Affiliations affiliations) {
    Organisations organisations = work.graph().organisations();
    Ranking sorted =
        new Ranking(work, Order.by(Tie.name(organisations)).then(Tie.id(organisations)));
    for (int i = 0; i < affiliations.size(); i++) {
      sorted.offer(affiliations.year(i), affiliations.get(i), 0);
    }
    return sorted.listPairs(
        (year, organisation, unscored) ->
            new Organisation(
                organisations.name(organisation),
                year,
                work.graph().places().name(organisations.place(organisation))));
  }

  /** A university with a class year, or a company with the first year of work there. */
  public record Organisation(String organizationName, int year, String placeName) {}
}
