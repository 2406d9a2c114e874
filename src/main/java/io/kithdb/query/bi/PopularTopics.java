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
    Rows moderators = Select.residents(graph, country);
    TopK busiest =
        Scan.range(
            graph,
            moderators.size(),
            128,
            () -> new TopK(20, forums.byId()),
            (top, from, to) -> {
              for (int i = from; i < to; i++) {
                Rows moderated = persons.moderatedForums(moderators.get(i));
                for (int j = 0; j < moderated.size(); j++) {
                  Rows written = forums.messages(moderated.get(j));
                  int count = top.admits(written.size()) ? onTopic.countIn(written) : 0;
                  if (count > 0) {
                    top.offer(count, moderated.get(j), moderators.get(i));
                  }
                }
              }
            },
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
}
