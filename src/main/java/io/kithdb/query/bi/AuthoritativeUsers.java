package io.kithdb.query.bi;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.Groups;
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
    Messages messages = graph.messages();
    Groups byAuthor = Select.groupByCreator(graph, Select.messagesWithTag(graph, tag));
    int[] countedFor = new int[persons.rowLimit()];
    TopK top = new TopK(100, persons.byId());
    for (int author : byAuthor.keys()) {
      graph.workers().checkCancelled();
      long authority = 0;
      for (int entry = byAuthor.first(author); entry != NONE; entry = byAuthor.next(entry)) {
        Rows likers = messages.likers(byAuthor.value(entry));
        for (int i = 0; i < likers.size(); i++) {
          int liker = likers.get(i);
          if (countedFor[liker] != author + 1) {
            countedFor[liker] = author + 1;
            authority += persons.admirers(liker).size();
          }
        }
      }
      top.offer(authority, author);
    }
    return top.map(author -> new Row(persons.id(author.row()), author.score()));
  }
}
