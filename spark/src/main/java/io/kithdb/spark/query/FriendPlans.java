package io.kithdb.spark.query;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Pairs;
import io.kithdb.operator.Select;
import io.kithdb.query.bi.InteractionPath;
import io.kithdb.query.bi.InternationalDialog;
import io.kithdb.query.bi.SocialCircleExperts;
import io.kithdb.query.bi.TrustedConnection;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.steps.DialogScores;
import io.kithdb.snb.steps.Experts;
import io.kithdb.snb.steps.PersonPairs;
import io.kithdb.snb.steps.Pricing;
import io.kithdb.snb.steps.Pricings;
import io.kithdb.snb.steps.ReplyPoints;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** The queries that join messages with friendships. Each takes one round of values by pair. */
final class FriendPlans {
  private static final int MORSEL_PERSONS = 32;

  private FriendPlans() {}

  /** BI 10. Every shard finds the same experts, and counts their tags in its own forums. */
  static List<SocialCircleExperts.Row> socialCircleExperts(
      Rounds rounds, SocialCircleExperts query) {
    return rounds.merge(
        work -> {
          Batch experts =
              Experts.near(
                  work,
                  query.personId(),
                  query.country(),
                  query.minPathDistance(),
                  query.maxPathDistance());
          Morsels.Steps countTags = Experts.countTags(experts, query.tagClass());
          return new Packet().tuples(experts.inMorsels(MORSEL_PERSONS).collect(countTags));
        },
        (work, inbox) -> {
          Graph graph = work.graph();
          return inbox
              .tuples(Long::sum)
              .rank(Experts.commonestFirst(graph))
              .listPairs(
                  (expert, tag, count) ->
                      new SocialCircleExperts.Row(
                          graph.persons().id(expert), graph.tags().name(tag), (int) count));
        });
  }

  /** BI 14. Each kind of contact scores once, however many shards have seen it. */
  static List<InternationalDialog.Row> internationalDialog(
      Rounds rounds, InternationalDialog query) {
    return rounds.merge(
        work -> {
          Rows first = Select.residents(work.graph(), query.country1());
          Rows second = Select.residents(work.graph(), query.country2());
          return new Packet().tuples(DialogScores.contactsOfFriends(work, first, second));
        },
        (work, inbox) -> {
          Persons persons = work.graph().persons();
          Batch friends = inbox.tuples((some, others) -> some | others);
          for (int i = 0; i < friends.size(); i++) {
            friends.setValue(i, DialogScores.score(friends.value(i)));
          }
          return PersonPairs.bestOfCities(friends)
              .listPairs(
                  (person1, person2, score) ->
                      new InternationalDialog.Row(
                          persons.id(person1),
                          persons.id(person2),
                          work.graph().places().name(persons.city(person1)),
                          (int) score));
        });
  }

  /** BI 15. The shards score every friendship, and one of them searches. */
  static Double trustedConnection(Rounds rounds, TrustedConnection query) {
    Interval created = Interval.closed(query.startDate(), query.endDate());
    return rounds.merge(
        work -> scores(work, ReplyPoints.halfPoints(work, created.in(work.graph().forums()))),
        (work, inbox) ->
            PersonPairs.cheapestCost(
                work, query.person1Id(), query.person2Id(), pricing(inbox, ReplyPoints::cost)));
  }

  /** BI 19. The shards count every friendship's replies, and one of them searches. */
  static List<InteractionPath.Row> interactionPath(Rounds rounds, InteractionPath query) {
    return rounds.merge(
        work -> scores(work, Pricings.byReplies(replies -> replies)),
        (work, inbox) -> {
          Persons persons = work.graph().persons();
          Pricing pricing =
              pricing(inbox, replies -> replies == 0 ? 0 : PersonPairs.interactionCost(replies));
          return PersonPairs.cheapestBetween(work, query.city1Id(), query.city2Id(), pricing)
              .listPairs(
                  (person1, person2, cost) ->
                      new InteractionPath.Row(
                          persons.id(person1), persons.id(person2), (double) cost));
        });
  }

  /** Each friendship that scores on this shard, once, with the lower row as its key. */
  private static Packet scores(Work work, Pricing scoring) {
    Batch persons = Morsels.scan(work, work.graph().persons()).collect(all -> all);
    return new Packet()
        .tuples(persons.inMorsels(MORSEL_PERSONS).collect(some -> scoresOf(some, scoring)));
  }

  private static Batch scoresOf(Batch persons, Pricing scoring) {
    Work work = persons.work();
    Batch scored = Batches.empty(work).keyByRow().valueOf(0);
    for (int i = 0; i < persons.size(); i++) {
      int person = persons.row(i);
      Work.Scope scope = work.scope();
      Batch friends = Batches.of(work, person).expand(FRIENDS);
      scoring.price(person, friends);
      for (int at = 0; at < friends.size(); at++) {
        if (friends.row(at) > person && friends.value(at) > 0) {
          scored.add(person, friends.row(at), friends.value(at));
        }
      }
      scope.close();
    }
    return scored;
  }

  /** Prices each friendship by the total of its {@link #scores}. */
  private static Pricing pricing(Inbox inbox, LongUnaryOperator costOfScore) {
    Long2LongMap totals = inbox.valuesByPair(Long::sum);
    return (person, friends) ->
        friends.score(
            friend ->
                costOfScore.applyAsLong(
                    totals.get(Pairs.of(Math.min(person, friend), Math.max(person, friend)))));
  }
}
