package io.kithdb.query.bi;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.Groups;
import io.kithdb.operator.Scan;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import java.util.List;

/**
 * BI 6: the 100 authors of messages on a tag whose likers are most liked themselves. Each person
 * who liked one of those messages adds, once, all the likes that they have received. Ties go by id.
 */
public record AuthoritativeUsers(String tag) implements Query<List<AuthoritativeUsers.Row>> {
  /** An author and their authority. */
  public record Row(long personId, long authorityScore) {}

  /** Refuses senseless parameters. */
  public AuthoritativeUsers {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();

    Groups byAuthor = Select.groupByCreator(graph, Select.messagesWithTag(graph, tag));
    Ranking ranking =
        Scan.each(
            graph,
            byAuthor.keys(),
            256,
            () -> new Ranking(graph, byAuthor),
            Ranking::add,
            (own, other) -> own.top.addAll(other.top));
    return ranking.top.map(author -> new Row(persons.id(author.row()), author.score()));
  }

  private static final class Ranking {
    private final Graph graph;
    private final Groups messagesByAuthor;
    private final TopK top;

    /** For each liker, the last author that they were counted for, + 1. */
    private final int[] countedFor;

    Ranking(Graph graph, Groups messagesByAuthor) {
      this.graph = graph;
      this.messagesByAuthor = messagesByAuthor;
      this.top = new TopK(100, graph.persons().byId());
      this.countedFor = new int[graph.persons().rowLimit()];
    }

    void add(int author) {
      long authority = 0;
      for (int entry = messagesByAuthor.first(author);
          entry != NONE;
          entry = messagesByAuthor.next(entry)) {
        Rows likers = graph.messages().likers(messagesByAuthor.value(entry));
        for (int i = 0; i < likers.size(); i++) {
          int liker = likers.get(i);
          if (countedFor[liker] != author + 1) {
            countedFor[liker] = author + 1;
            authority += graph.persons().admirers(liker).size();
          }
        }
      }
      top.offer(authority, author);
    }
  }
}
