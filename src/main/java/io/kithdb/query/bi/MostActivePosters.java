package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import java.util.List;

/** BI 5: the 100 authors who drew the most activity with messages on a tag. Ties go by id. */
public record MostActivePosters(String tag) implements Query<List<MostActivePosters.Row>> {
  /** An author; the score is messages + 2 * replies + 10 * likes. */
  public record Row(long personId, int replyCount, int likeCount, int messageCount, long score) {}

  /** Refuses senseless parameters. */
  public MostActivePosters {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Rows tagged = Select.messagesWithTag(graph, tag);
    Counts written = new Counts(persons);
    Counts replies = new Counts(persons);
    Counts likes = new Counts(persons);
    for (int i = 0; i < tagged.size(); i++) {
      int message = tagged.get(i);
      int author = messages.creator(message);
      written.add(author, 1);
      replies.add(author, messages.replies(message).size());
      likes.add(author, messages.likers(message).size());
    }

    TopK top = new TopK(100, persons.byId());
    written.forEachKey(
        author ->
            top.offer(
                written.get(author) + 2L * replies.get(author) + 10L * likes.get(author), author));
    return top.map(
        author ->
            new Row(
                persons.id(author.row()),
                replies.get(author.row()),
                likes.get(author.row()),
                written.get(author.row()),
                author.score()));
  }
}
