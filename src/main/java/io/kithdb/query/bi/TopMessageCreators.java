package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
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
    Messages messages = graph.messages();
    Forums forums = graph.forums();
    int[] popular = popularForums(graph).rows();
    Counts written =
        Scan.each(
            graph,
            popular,
            4,
            () -> new Counts(persons),
            (counts, forum) -> counts.addCreators(messages, forums.messages(forum)),
            Counts::addAll);
    RowSet members = new RowSet(persons);
    for (int forum : popular) {
      members.addAll(forums.members(forum));
    }

    TopK top = new TopK(100, persons.byId());
    for (int member : members.toArray()) {
      top.offer(written.get(member), member);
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
}
