package io.kithdb.query.interactive;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Neighbourhood;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Scan;
import io.kithdb.operator.TopK;
import java.time.LocalDate;
import java.util.List;

/**
 * IC 5: the 20 forums that persons within two hops joined after a date, by the number of posts that
 * those joiners have there. Ties go by forum id.
 */
public record NewGroups(long personId, LocalDate minDate) implements Query<List<NewGroups.Row>> {
  /** A forum and the posts of those who joined it. */
  public record Row(String forumTitle, int postCount) {}

  /** Refuses senseless parameters. */
  public NewGroups {
    requireNonNull(minDate, "minDate");
  }

  @Override
  public List<Row> run(Graph graph) {
    Forums forums = graph.forums();
    int[] circle = Neighbourhood.circle(graph, personId).members();
    Interval recently = Interval.after(minDate);
    Joins joins =
        Scan.each(
            graph,
            circle,
            128,
            () -> new Joins(forums),
            (found, person) -> found.add(graph, person, recently),
            Joins::addAll);

    TopK top = new TopK(20, forums.byId());
    for (int forum : joins.joined.toArray()) {
      top.offer(joins.posts.get(forum), forum);
    }
    return top.map(forum -> new Row(forums.title(forum.row()), forum.count()));
  }

  private static final class Joins {
    private final RowSet joined;
    private final Counts posts;

    /** For each forum, the last person seen to join it, + 1. */
    private final int[] lastJoiner;

    Joins(Forums forums) {
      joined = new RowSet(forums);
      posts = new Counts(forums);
      lastJoiner = new int[forums.rowLimit()];
    }

    void add(Graph graph, int person, Interval recently) {
      DatedRows memberships = graph.persons().memberships(person);
      for (int i = 0; i < memberships.size(); i++) {
        if (recently.contains(memberships.date(i))) {
          joined.add(memberships.get(i));
          lastJoiner[memberships.get(i)] = person + 1;
        }
      }
      Rows written = graph.persons().posts(person);
      for (int i = 0; i < written.size(); i++) {
        int forum = graph.messages().forum(written.get(i));
        if (lastJoiner[forum] == person + 1) {
          posts.add(forum, 1);
        }
      }
    }

    void addAll(Joins other) {
      joined.addAll(other.joined);
      posts.addAll(other.posts);
    }
  }
}
