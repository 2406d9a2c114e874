package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Neighbourhood;
import io.kithdb.operator.Require;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Scan;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import java.util.Arrays;
import java.util.List;

/**
 * BI 10: the 100 commonest pairs of an expert and a tag. An expert lives in a country, at a
 * shortest distance from a person that lies in a range. Their messages with a tag of a class count
 * towards every tag that they carry. Ties go by tag name, then id.
 */
public record SocialCircleExperts(
    long personId, String country, String tagClass, int minPathDistance, int maxPathDistance)
    implements Query<List<SocialCircleExperts.Row>> {
  /** An expert, a tag, and the messages on the topic that carry it. */
  public record Row(long personId, String tagName, int messageCount) {}

  /** Refuses senseless parameters. */
  public SocialCircleExperts {
    requireNonNull(country, "country");
    requireNonNull(tagClass, "tagClass");
    Require.nonNegative(minPathDistance, "minPathDistance");
    Require.nonNegative(maxPathDistance, "maxPathDistance");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Tags tags = graph.tags();
    int[] experts = experts(graph);
    RowSet onTopic =
        experts.length == 0 ? new RowSet(messages) : Select.messagesOfClass(graph, tagClass);
    TopK pairs =
        Scan.each(
                graph,
                experts,
                32,
                () -> new Ranking(new TopK(100, tags.byName(), persons.byId()), new Counts(tags)),
                (ranking, expert) -> ranking.add(graph, expert, onTopic),
                (own, other) -> own.top.addAll(other.top))
            .top;
    return pairs.map(
        pair -> new Row(persons.id(pair.detail()), tags.name(pair.row()), pair.count()));
  }

  private int[] experts(Graph graph) {
    Neighbourhood near =
        Neighbourhood.of(graph, graph.persons().find(personId), Math.max(0, maxPathDistance - 1));
    return Arrays.stream(Select.residents(graph, country).toArray())
        .filter(
            person -> {
              int distance = near.distance(person);
              return distance != Neighbourhood.FAR
                  && distance >= Math.max(1, minPathDistance)
                  && distance <= maxPathDistance;
            })
        .toArray();
  }

  /** One worker's best pairs, and its counts for the expert at hand. */
  private record Ranking(TopK top, Counts byTag) {
    void add(Graph graph, int expert, RowSet onTopic) {
      countTags(graph.messages(), graph.persons().posts(expert), onTopic);
      countTags(graph.messages(), graph.persons().comments(expert), onTopic);
      byTag.forEachKey(tag -> top.offer(byTag.get(tag), tag, expert));
      byTag.clear();
    }

    private void countTags(Messages messages, Rows written, RowSet onTopic) {
      for (int i = 0; i < written.size(); i++) {
        if (onTopic.contains(written.get(i))) {
          byTag.addEach(messages.tags(written.get(i)));
        }
      }
    }
  }
}
