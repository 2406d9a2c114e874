package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.EdgeKind.COMMENTS;
import static io.kithdb.snb.batch.EdgeKind.TAGGED_POSTS;
import static io.kithdb.snb.batch.EdgeKind.TAGS;
import static io.kithdb.snb.batch.Shortcut.ANSWERED_POSTS;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Morsels;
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
      Batch ofClass = Topics.tagsBelow(work, tagClassName);
      Bits topics = ofClass.toSet(tags);
      Batch friends = Batches.of(work, persons.friends(persons.find(personId)));
      Morsels.Steps onTopic =
          Topics.keepWithAny(ofClass, TAGGED_POSTS, friends.copy().degree(COMMENTS).total() / 3);
      Batch answered =
          friends
              .inMorsels(16)
              .collect(some -> onTopic.apply(some.keyByRow().expand(ANSWERED_POSTS)));
      Ranking experts =
          Batches.of(work, answered.swap().sum(persons))
              .rank(Order.highestScore().then(Tie.id(persons)).limit(20));
      Batch expertTags =
          answered
              .keepIn(experts.tuples(work).toSet(persons))
              .swap()
              .withoutValues()
              .expand(TAGS)
              .keepIn(topics);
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
