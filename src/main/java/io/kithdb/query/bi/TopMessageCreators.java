package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Interval;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Scan;
import io.kithdb.operator.TopK;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 4: among the members of the 100 most popular forums created after a date, the 100 who wrote
 * most in those forums. A forum's popularity is its largest number of members from one country.
 * Ties go by id.
 */
public record TopMessageCreators(LocalDate date) implements Query<List<TopMessageCreators.Row>> {

  /** A member and their messages in the popular forums. */
  public record Row(
      long personId, String firstName, String lastName, Instant creationDate, int messageCount) {}

  /** Refuses senseless parameters. */
  public TopMessageCreators {
    requireNonNull(date, "date");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Activity activity =
        Scan.each(
            graph,
            popularForums(graph).rows(),
            4,
            () -> new Activity(new RowSet(persons), new Counts(persons)),
            (own, forum) -> own.add(graph, forum),
            Activity::addAll);
    TopK top = new TopK(100, persons.byId());
    for (int member : activity.members.toArray()) {
      top.offer(activity.written.get(member), member);
    }
    return top.map(
        member ->
            new Row(
                persons.id(member.row()),
                persons.firstName(member.row()),
                persons.lastName(member.row()),
                persons.creationInstant(member.row()),
                member.count()));
  }

  private TopK popularForums(Graph graph) {
    Forums forums = graph.forums();
    return Scan.rows(
        graph,
        Interval.after(date).in(forums),
        () -> new TopK(100, forums.byId()),
        (top, from, to) -> {
          Counts byCountry = new Counts(graph.places());
          for (int forum = from; forum < to; forum++) {
            int bound = forums.nationalMembershipBound(forum);
            if (top.admits(bound) && bound > 0) {
              top.offer(largestCountry(graph.persons(), forums.members(forum), byCountry), forum);
            }
          }
        },
        TopK::addAll);
  }

  private static int largestCountry(Persons persons, Rows members, Counts byCountry) {
    byCountry.clear();
    int largest = 0;
    for (int i = 0; i < members.size(); i++) {
      largest = Math.max(largest, byCountry.add(persons.country(members.get(i)), 1));
    }
    return largest;
  }

  /** The members of some forums, and the messages that each person wrote in them. */
  private record Activity(RowSet members, Counts written) {
    void add(Graph graph, int forum) {
      members.addAll(graph.forums().members(forum));
      written.addCreators(graph.messages(), graph.forums().messages(forum));
    }

    void addAll(Activity other) {
      members.addAll(other.members);
      written.addAll(other.written);
    }
  }
}
