package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Scan;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import java.time.Instant;
import java.util.List;

/**
 * BI 3: the 20 forums moderated from a country that have the most messages with a tag of a class.
 * Ties go by forum id.
 */
public record PopularTopics(String tagClass, String country)
    implements Query<List<PopularTopics.Row>> {
  /** A forum and its messages on the topic. */
  public record Row(
      long forumId,
      String forumTitle,
      Instant forumCreationDate,
      long moderatorId,
      int messageCount) {}

  /** Refuses senseless parameters. */
  public PopularTopics {
    requireNonNull(tagClass, "tagClass");
    requireNonNull(country, "country");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Forums forums = graph.forums();
    RowSet onTopic = Select.messagesOfClass(graph, tagClass);
    int[] moderators = Select.residents(graph, country).toArray();
    TopK busiest =
        Scan.each(
            graph,
            moderators,
            128,
            () -> new TopK(20, forums.byId()),
            (top, moderator) -> offerForums(graph, moderator, onTopic, top),
            TopK::addAll);
    return busiest.map(
        forum ->
            new Row(
                forums.id(forum.row()),
                forums.title(forum.row()),
                forums.creationInstant(forum.row()),
                persons.id(forum.detail()),
                forum.count()));
  }

  private static void offerForums(Graph graph, int moderator, RowSet onTopic, TopK top) {
    Rows moderated = graph.persons().moderatedForums(moderator);
    for (int i = 0; i < moderated.size(); i++) {
      Rows written = graph.forums().messages(moderated.get(i));
      // A forum with too few messages in all cannot have enough on the topic.
      int count = top.admits(written.size()) ? onTopic.countIn(written) : 0;
      if (count > 0) {
        top.offer(count, moderated.get(i), moderator);
      }
    }
  }
}
