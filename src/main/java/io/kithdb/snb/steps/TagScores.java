package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;
import static io.kithdb.snb.batch.EdgeKind.TAGGED;
import static io.kithdb.snb.batch.IntProperty.CREATOR;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;

/** Each person's score for a tag: the steps of BI 8 and 16. */
public final class TagScores {
  private TagScores() {}

  /** Each person's messages with a tag in an interval. */
  public static Tally messages(Work work, String tag, Interval interval) {
    Graph graph = work.graph();
    return Batches.of(work, graph.tags().findByName(tag))
        .expand(TAGGED, interval.in(graph.messages()))
        .follow(CREATOR)
        .count(graph.persons());
  }

  /** Adds 100 to the score of each person who is interested in a tag. */
  public static void addInterest(Work work, String tag, Tally scores) {
    Tags tags = work.graph().tags();
    Batches.of(work, tags.interestedPersons(tags.findByName(tag))).addEachTo(scores, 100);
  }

  /** The 100 persons with a score whose own score and their friends' add up to the most. */
  public static Ranking mostCentral(Work work, Tally scores) {
    return Batches.of(work, scores)
        .inMorsels(512)
        .rank(
            Order.highestScore().then(Tie.id(work.graph().persons())).limit(100),
            scored -> scored.sumOver(FRIENDS, scores).plus(scores));
  }

  /**
   * The 20 persons whose two scores add up to the most, among those who have both, and have for
   * each at most a number of friends who have it too.
   */
  public static Ranking loners(Work work, Tally first, Tally second, int mostFriends) {
    Persons persons = work.graph().persons();
    Batch scored = Batches.of(work, first);
    Bits hasFirst = scored.toSet(persons);
    Bits hasSecond = Batches.of(work, second).toSet(persons);
    return scored
        .keepIn(hasSecond)
        .degreeIn(FRIENDS, hasFirst)
        .keepValues(0, mostFriends + 1L)
        .degreeIn(FRIENDS, hasSecond)
        .keepValues(0, mostFriends + 1L)
        .valueOf(first)
        .plus(second)
        .rank(Order.highestScore().then(Tie.id(persons)).limit(20));
  }
}
