package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.ADMIRERS;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Table;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.GroupedBatch;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.steps.Pricings;
import io.kithdb.snb.steps.QuerySteps;
import io.kithdb.snb.steps.QuerySteps.Chained;
import io.kithdb.snb.steps.QuerySteps.Combined;
import io.kithdb.snb.steps.QuerySteps.Paired;
import io.kithdb.snb.steps.QuerySteps.Priced;
import io.kithdb.snb.steps.QuerySteps.RankingOnly;
import io.kithdb.snb.steps.QuerySteps.Replicated;
import io.kithdb.snb.steps.QuerySteps.Summed;
import io.kithdb.snb.steps.QuerySteps.SummedWithPairs;
import io.kithdb.snb.steps.SharedSteps;
import io.kithdb.snb.summary.MessageCounts;
import io.kithdb.snb.summary.MessageTotals;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the steps of each query fit together on shards. {@link SharedSteps} loads it. */
final class BiSteps implements SharedSteps.Provider {
  private static final int MORSEL_ROWS = 128;

  private static final Map<Class<?>, Function<Query<?>, QuerySteps<?>>> STEPS =
      Map.ofEntries(
          entry(PostingSummary.class, BiSteps::postingSummary),
          entry(TagEvolution.class, BiSteps::tagEvolution),
          entry(PopularTopics.class, BiSteps::popularTopics),
          entry(TopMessageCreators.class, BiSteps::topMessageCreators),
          entry(MostActivePosters.class, BiSteps::mostActivePosters),
          entry(AuthoritativeUsers.class, BiSteps::authoritativeUsers),
          entry(
              RelatedTopics.class,
              query -> summed(Graph::tags, query::repliesByTag, RelatedTopics::commonest)),
          entry(
              CentralPersons.class,
              query -> summed(Graph::persons, query::messagesByAuthor, query::mostCentral)),
          entry(ThreadInitiators.class, BiSteps::threadInitiators),
          entry(SocialCircleExperts.class, BiSteps::socialCircleExperts),
          entry(FriendTriangles.class, Replicated::new),
          entry(
              MessageCountHistogram.class,
              query ->
                  summed(
                      Graph::persons,
                      query::shortMessagesByAuthor,
                      MessageCountHistogram::histogram)),
          entry(
              Zombies.class,
              query -> new Chained<>(findZombies(query), found -> rankZombies(query, found))),
          entry(
              InternationalDialog.class,
              query ->
                  new Paired<>(
                      query::contactsOfFriends,
                      (some, others) -> some | others,
                      InternationalDialog::bestOfCities)),
          entry(
              TrustedConnection.class,
              query ->
                  new Priced<>(query::halfPoints, TrustedConnection::cost, query::cheapestCost)),
          entry(FakeNews.class, BiSteps::fakeNews),
          entry(InformationPropagation.class, query -> new RankingOnly<>(BiSteps::mostEchoed)),
          entry(FriendRecommendation.class, Replicated::new),
          entry(InteractionPath.class, BiSteps::interactionPath),
          entry(Recruitment.class, Replicated::new));

  @Override
  public @Nullable QuerySteps<?> stepsOf(Query<?> query) {
    Function<Query<?>, QuerySteps<?>> steps = STEPS.get(query.getClass());
    return steps == null ? null : steps.apply(query);
  }

  private static QuerySteps<List<PostingSummary.Row>> postingSummary(PostingSummary query) {
    return new Combined<>(
        work -> query.totalsBefore(work).toArray(),
        parts -> PostingSummary.rows(MessageTotals.sum(parts)));
  }

  /** A shard cannot tell which tags are contenders, so it counts them all. */
  private static QuerySteps<List<TagEvolution.Row>> tagEvolution(TagEvolution query) {
    return new Summed<>(
        Graph::tags,
        work -> {
          Graph graph = work.graph();
          Batch counted =
              query
                  .tagsOfClass(work)
                  .inMorsels(MORSEL_ROWS)
                  .collect(query.countInWindows(graph.messages()));
          Tally later = counted.sum(graph.tags());
          return List.of(
              counted.scoreTuples((earlier, tag, unused) -> earlier).sum(graph.tags()), later);
        },
        (work, windows) -> {
          Batch counted = Batches.empty(work).keyByRow().valueOf(0);
          for (int tag : query.tagsOfClass(work).toArray()) {
            counted.add(windows.get(0).get(tag), tag, windows.get(1).get(tag));
          }
          return TagEvolution.mostChanged(counted);
        });
  }

  /** A forum is whole on one shard, so the best of all are among each shard's best. */
  private static QuerySteps<List<PopularTopics.Row>> popularTopics(PopularTopics query) {
    return new Combined<List<PopularTopics.Row>, List<PopularTopics.Row>>(
        work -> query.run(work.graph()),
        parts ->
            bestForums(parts, PopularTopics.Row::messageCount, PopularTopics.Row::forumId)
                .limit(PopularTopics.LIMIT)
                .toList());
  }

  private static QuerySteps<List<TopMessageCreators.Row>> topMessageCreators(
      TopMessageCreators query) {
    QuerySteps<long[]> popular =
        new Combined<List<PopularForum>, long[]>(
            work ->
                query
                    .popularForums(work)
                    .list(
                        (forum, members) ->
                            new PopularForum(work.graph().forums().id(forum), members)),
            parts ->
                bestForums(parts, PopularForum::members, PopularForum::id)
                    .limit(TopMessageCreators.POPULAR_FORUMS)
                    .mapToLong(PopularForum::id)
                    .toArray());
    return new Chained<>(popular, BiSteps::topWriters);
  }

  private static QuerySteps<List<TopMessageCreators.Row>> topWriters(long[] forumIds) {
    return new Summed<>(
        Graph::persons,
        work -> {
          int[] rows = LongStream.of(forumIds).mapToInt(work.graph().forums()::find).toArray();
          Batch forums = Batches.of(work, rows).except(Table.NONE);
          Batch members = Batches.of(work, TopMessageCreators.membersOf(forums));
          return List.of(
              members.count(work.graph().persons()), TopMessageCreators.messagesByAuthor(forums));
        },
        (work, sums) -> {
          Bits members = Batches.of(work, sums.get(0)).toSet(work.graph().persons());
          return TopMessageCreators.topWriters(work, members, sums.get(1));
        });
  }

  private static QuerySteps<List<MostActivePosters.Row>> mostActivePosters(
      MostActivePosters query) {
    return new Summed<>(
        Graph::persons,
        work -> {
          MostActivePosters.TagActivity own = query.activity(work);
          return List.of(own.messages(), own.replies(), own.likes());
        },
        (work, sums) ->
            MostActivePosters.topAuthors(
                work, new MostActivePosters.TagActivity(sums.get(0), sums.get(1), sums.get(2))));
  }

  /** A liker counts once for an author, however many shards know the pair. */
  private static QuerySteps<List<AuthoritativeUsers.Row>> authoritativeUsers(
      AuthoritativeUsers query) {
    return new SummedWithPairs<>(
        work -> {
          Persons persons = work.graph().persons();
          Tally likesReceived =
              Morsels.scan(work, persons).tally(persons, some -> some.degree(ADMIRERS));
          return List.of(query.taggedByAuthor(work).keys().count(persons), likesReceived);
        },
        work -> {
          GroupedBatch byAuthor = query.taggedByAuthor(work);
          return byAuthor
              .keys()
              .inMorsels(MORSEL_ROWS)
              .collect(authors -> AuthoritativeUsers.likersOf(authors, byAuthor))
              .valueOf(0);
        },
        (sums, likersByAuthor) -> {
          Work work = likersByAuthor.work();
          Tally authority = likersByAuthor.valueOf(sums.get(1)).sumByKey(work.graph().persons());
          return AuthoritativeUsers.topAuthors(Batches.of(work, sums.get(0)), authority);
        });
  }

  /** A thread is whole on one shard. */
  private static QuerySteps<List<ThreadInitiators.Row>> threadInitiators(ThreadInitiators query) {
    return new Summed<>(
        Graph::persons,
        work -> {
          Graph graph = work.graph();
          Window window = query.window(graph);
          Tally messages = MessageCounts.byInitiator(work, window);
          Batch threads =
              Batches.of(work, messages)
                  .score(person -> ThreadInitiators.threads(graph, window, person));
          return List.of(messages, threads.sum(graph.persons()));
        },
        (work, sums) -> ThreadInitiators.topInitiators(work, sums.get(0), sums.get(1)::get));
  }

  /** Every shard finds the same experts, and counts their tags in its own forums. */
  private static QuerySteps<List<SocialCircleExperts.Row>> socialCircleExperts(
      SocialCircleExperts query) {
    return new Paired<>(
        work -> {
          Batch experts = query.experts(work);
          return experts.inMorsels(32).collect(query.countTags(experts));
        },
        Long::sum,
        pairs -> {
          Graph graph = pairs.work().graph();
          return SocialCircleExperts.rows(
              graph, pairs.rank(SocialCircleExperts.commonestFirst(graph)));
        });
  }

  private static QuerySteps<int[]> findZombies(Zombies query) {
    return summed(
        Graph::persons,
        work -> {
          Persons persons = work.graph().persons();
          Window written = Interval.before(query.endDate()).in(work.graph().messages());
          return query
              .earlyResidents(work)
              .score(
                  person ->
                      Zombies.messagesUpTo(query.months(persons, person), persons, person, written))
              .sum(persons);
        },
        (work, written) ->
            query
                .earlyResidents(work)
                .keep(person -> written.get(person) < query.months(work.graph().persons(), person))
                .toArray());
  }

  private static QuerySteps<List<Zombies.Row>> rankZombies(Zombies query, int[] zombies) {
    return new Summed<>(
        Graph::persons,
        work -> {
          Zombies.Likes own = query.likesOf(Batches.of(work, zombies));
          return List.of(own.fromZombies(), own.fromAll());
        },
        (work, sums) ->
            Zombies.topZombies(
                Batches.of(work, zombies), new Zombies.Likes(sums.get(0), sums.get(1))));
  }

  private static QuerySteps<List<FakeNews.Row>> fakeNews(FakeNews query) {
    return new Summed<>(
        Graph::persons,
        work ->
            List.of(
                FakeNews.messagesByAuthor(work, query.tagA(), query.dateA()),
                FakeNews.messagesByAuthor(work, query.tagB(), query.dateB())),
        (work, days) -> query.topLoners(work, days.get(0), days.get(1)));
  }

  private static List<InformationPropagation.Row> mostEchoed(Work work, Tally echoes) {
    Persons persons = work.graph().persons();
    return InformationPropagation.rows(
        persons, Batches.of(work, echoes).rank(InformationPropagation.mostEchoedFirst(persons)));
  }

  private static QuerySteps<List<InteractionPath.Row>> interactionPath(InteractionPath query) {
    return new Priced<>(
        work -> Pricings.byReplies(replies -> replies),
        replies -> replies == 0 ? 0 : InteractionPath.cost(replies),
        query::cheapestPairs);
  }

  private static <R> QuerySteps<R> summed(
      Function<Graph, Table> table,
      Function<Work, Tally> count,
      BiFunction<Work, Tally, R> finish) {
    return new Summed<>(
        table, work -> List.of(count.apply(work)), (work, sums) -> finish.apply(work, sums.get(0)));
  }

  /** The forums of all shards, with the highest score first and then by id. */
  private static <T> Stream<T> bestForums(
      List<List<T>> parts, ToLongFunction<T> score, ToLongFunction<T> id) {
    return parts.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingLong(score).reversed().thenComparingLong(id));
  }

  private static <R, Q extends Query<R>>
      Map.Entry<Class<?>, Function<Query<?>, QuerySteps<?>>> entry(
          Class<Q> type, Function<Q, QuerySteps<R>> steps) {
    return Map.entry(type, query -> steps.apply(type.cast(query)));
  }

  private record PopularForum(long id, long members) {}
}
