package io.kithdb.spark.query;

import static io.kithdb.snb.batch.EdgeKind.ADMIRERS;

import io.kithdb.engine.Tally;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Select;
import io.kithdb.query.bi.AuthoritativeUsers;
import io.kithdb.query.bi.CentralPersons;
import io.kithdb.query.bi.FakeNews;
import io.kithdb.query.bi.MostActivePosters;
import io.kithdb.query.bi.RelatedTopics;
import io.kithdb.query.bi.TagEvolution;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.steps.PosterActivity;
import io.kithdb.snb.steps.ReplyTags;
import io.kithdb.snb.steps.TagAuthors;
import io.kithdb.snb.steps.TagScores;
import io.kithdb.snb.steps.TagUse;
import java.util.List;

/** The queries that start from tags. Each takes one round of sums by person or by tag. */
final class TagPlans {
  private TagPlans() {}

  /** BI 2. */
  static List<TagEvolution.Row> tagEvolution(Rounds rounds, TagEvolution query) {
    return rounds.merge(
        work -> {
          Tags tags = work.graph().tags();
          Batch counted = TagUse.count(work, query.tagClass(), query.date());
          Tally later = counted.sum(tags);
          Tally earlier = counted.scoreTuples((count, tag, unused) -> count).sum(tags);
          return new Packet().sums(earlier).sums(later);
        },
        (work, inbox) -> {
          Tags tags = work.graph().tags();
          Tally earlier = inbox.sums(tags);
          Tally later = inbox.sums(tags);
          Batch counted = Batches.empty(work).keyByRow().valueOf(0);
          for (int tag : Select.tagsOfClass(work.graph(), query.tagClass()).toArray()) {
            counted.add(earlier.get(tag), tag, later.get(tag));
          }
          return TagUse.mostChanged(counted)
              .listPairs(
                  (count, tag, diff) ->
                      new TagEvolution.Row(tags.name(tag), count, later.get(tag), (int) diff));
        });
  }

  /** BI 5. */
  static List<MostActivePosters.Row> mostActivePosters(Rounds rounds, MostActivePosters query) {
    return rounds.merge(
        work -> {
          PosterActivity own = PosterActivity.onTag(work, query.tag());
          return new Packet().sums(own.written()).sums(own.replies()).sums(own.likes());
        },
        (work, inbox) -> {
          Persons persons = work.graph().persons();
          PosterActivity all =
              new PosterActivity(inbox.sums(persons), inbox.sums(persons), inbox.sums(persons));
          return all.topAuthors(work)
              .list(
                  (author, score) ->
                      new MostActivePosters.Row(
                          persons.id(author),
                          all.replies().get(author),
                          all.likes().get(author),
                          all.written().get(author),
                          score));
        });
  }

  /** BI 6. A liker counts once for an author, however many shards know the pair. */
  static List<AuthoritativeUsers.Row> authoritativeUsers(Rounds rounds, AuthoritativeUsers query) {
    return rounds.merge(
        work -> {
          Persons persons = work.graph().persons();
          TagAuthors authors = TagAuthors.of(work, query.tag());
          return new Packet()
              .sums(authors.all().count(persons))
              .sums(Morsels.scan(work, persons).tally(persons, some -> some.degree(ADMIRERS)))
              .tuples(authors.all().inMorsels(256).collect(authors::likersOf).valueOf(0));
        },
        (work, inbox) -> {
          Persons persons = work.graph().persons();
          Batch authors = Batches.of(work, inbox.sums(persons));
          Tally likesReceived = inbox.sums(persons);
          Batch likers = inbox.tuples(Math::max).valueOf(likesReceived);
          return TagAuthors.rank(authors, likers.toKeys().sum(persons))
              .list((author, score) -> new AuthoritativeUsers.Row(persons.id(author), score));
        });
  }

  /** BI 7. */
  static List<RelatedTopics.Row> relatedTopics(Rounds rounds, RelatedTopics query) {
    return rounds.merge(
        work -> new Packet().sums(ReplyTags.leaving(work, query.tag()).replies()),
        (work, inbox) -> {
          Tags tags = work.graph().tags();
          return new ReplyTags(inbox.sums(tags))
              .commonest(work)
              .list((tag, count) -> new RelatedTopics.Row(tags.name(tag), (int) count));
        });
  }

  /** BI 8. Every shard knows the interests, so they are added after the merge. */
  static List<CentralPersons.Row> centralPersons(Rounds rounds, CentralPersons query) {
    Interval between = Interval.open(query.startDate(), query.endDate());
    return rounds.merge(
        work -> new Packet().sums(TagScores.messages(work, query.tag(), between)),
        (work, inbox) -> {
          Persons persons = work.graph().persons();
          Tally scores = inbox.sums(persons);
          TagScores.addInterest(work, query.tag(), scores);
          return TagScores.mostCentral(work, scores)
              .list(
                  (person, total) ->
                      new CentralPersons.Row(
                          persons.id(person), scores.get(person), total - scores.get(person)));
        });
  }

  /** BI 16. */
  static List<FakeNews.Row> fakeNews(Rounds rounds, FakeNews query) {
    return rounds.merge(
        work ->
            new Packet()
                .sums(TagScores.messages(work, query.tagA(), Interval.days(query.dateA(), 1)))
                .sums(TagScores.messages(work, query.tagB(), Interval.days(query.dateB(), 1))),
        (work, inbox) -> {
          Persons persons = work.graph().persons();
          Tally writtenA = inbox.sums(persons);
          Tally writtenB = inbox.sums(persons);
          return TagScores.loners(work, writtenA, writtenB, query.maxKnowsLimit())
              .list(
                  (person, total) ->
                      new FakeNews.Row(
                          persons.id(person), writtenA.get(person), writtenB.get(person)));
        });
  }
}
