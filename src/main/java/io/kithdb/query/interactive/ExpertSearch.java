package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.EdgeKind.COMMENTS;
import static io.kithdb.snb.batch.EdgeKind.TAGS;
import static io.kithdb.snb.batch.IntProperty.PARENT;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.Topics;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.List;

/**
 * IC 12: the 20 friends with the most direct replies to posts that carry a tag of a class, or of
 * any class below it. Ties go by id.
 */
public record ExpertSearch(long personId, String tagClassName)
    implements Query<List<ExpertSearch.Row>> {
  /** A friend, the sorted tags that made their replies count, and those replies. */
  public record Row(
      long personId, String firstName, String lastName, List<String> tagNames, int replyCount) {
    /** Copies the lists. */
    public Row {
      tagNames = List.copyOf(tagNames);
    }
  }

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tagClassName} is null
   */
  public ExpertSearch {
    requireNonNull(tagClassName, "tagClassName");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Tags tags = graph.tags();
    try (Work work = Work.begin(graph)) {
      Bits topics = Topics.tagsBelow(work, tagClassName).toSet(tags);
      Batch answered =
          Batches.of(work, persons.friends(persons.find(personId)))
              .inMorsels(8)
              .collect(
                  friends ->
                      friends
                          .keyByRow()
                          .expand(COMMENTS)
                          .follow(PARENT)
                          .keepPosts()
                          .keepLinkedTo(TAGS, topics));
      Ranking experts =
          Batches.of(work, answered.swap().count(persons))
              .rank(Order.highestScore().then(Tie.id(persons)).limit(20));
      Batch expertTags =
          answered
              .keepIn(experts.tuples(work).toSet(persons))
              .swap()
              .distinctPerKey(graph.messages())
              .expand(TAGS)
              .keepIn(topics)
              .distinctPerKey(tags);
      Int2ObjectMap<List<String>> tagNames = Topics.namesByKey(expertTags);
      return experts.list(
          (friend, replyCount) ->
              new Row(
                  persons.id(friend),
                  persons.firstName(friend),
                  persons.lastName(friend),
                  tagNames.get(friend),
                  (int) replyCount));
    }
  }
}
