package io.kithdb.snb.steps;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Table;
import io.kithdb.snb.batch.Batch;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * A built-in query taken apart for a graph that lies on shards, each with all persons and tags and
 * with some of the forums. Each kind names the steps that read one shard's messages, and those that
 * finish from what all shards have found. The steps themselves are in the query's own file.
 *
 * @param <R> the result
 */
public sealed interface QuerySteps<R> {
  /** Each shard has a small part of the result, and combining the parts needs no graph. */
  record Combined<P, R>(Function<Work, P> part, Function<List<P>, R> combine)
      implements QuerySteps<R> {}

  /** Each shard has some tallies of one table, which are added up, the first to the first. */
  record Summed<R>(
      Function<Graph, Table> table,
      Function<Work, List<Tally>> count,
      BiFunction<Work, List<Tally>, R> finish)
      implements QuerySteps<R> {}

  /** Each shard has values for pairs of a key and a row, and those of one pair are merged. */
  record Paired<R>(Function<Work, Batch> pairs, LongBinaryOperator merge, Function<Batch, R> finish)
      implements QuerySteps<R> {}

  /** Each shard has tallies of persons, which are added up, and pairs, which count once. */
  record SummedWithPairs<R>(
      Function<Work, List<Tally>> count,
      Function<Work, Batch> pairs,
      BiFunction<List<Tally>, Batch, R> finish)
      implements QuerySteps<R> {}

  /** Each shard scores every friendship, and a search prices each by the total of its scores. */
  record Priced<R>(
      Function<Work, Pricing> scores, LongUnaryOperator cost, BiFunction<Work, Pricing, R> search)
      implements QuerySteps<R> {}

  /** The result of some steps decides the next ones. */
  record Chained<A, R>(QuerySteps<A> first, Function<A, QuerySteps<R>> next)
      implements QuerySteps<R> {}

  /** Only the ranking of persons by a count is shared: the counting joins two shards. */
  record RankingOnly<R>(BiFunction<Work, Tally, R> finish) implements QuerySteps<R> {}

  /** The query reads only what every shard has, so any one of them can run it. */
  record Replicated<R>(Query<R> query) implements QuerySteps<R> {}
}
