package io.kithdb.spark.query;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.query.bi.InformationPropagation;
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
import io.kithdb.snb.workload.catalog.Catalog;
import java.io.Serializable;
import java.util.List;

/** Runs each kind of {@link QuerySteps} as rounds on the shards. */
public final class Plans {
  private Plans() {}

  /**
   * Answers a query as one machine would.
   *
   * @throws IllegalArgumentException if it is not sharded
   */
  public static <R> R run(Rounds rounds, Query<R> query) {
    if (query instanceof InformationPropagation propagation) {
      Rounds.Mail counts = PropagationPlan.countEchoes(rounds, propagation);
      return rounds.finish(
          counts,
          (work, inbox) ->
              ((RankingOnly<R>) stepsOf(query))
                  .finish()
                  .apply(work, inbox.sums(work.graph().persons())));
    }
    return runSteps(rounds, () -> stepsOf(query));
  }

  /** Whether a query has a plan. */
  public static boolean isSharded(Query<?> query) {
    return SharedSteps.of(query).isPresent();
  }

  /** Refuses a query that is not sharded, by its name. */
  public static void requireSharded(Query<?> query) {
    stepsOf(query);
  }

  private static <R> R runSteps(Rounds rounds, Recipe<QuerySteps<R>> recipe) {
    QuerySteps<R> steps = recipe.get();
    if (steps instanceof Replicated<R> replicated) {
      return rounds.onOne(replicated.query());
    } else if (steps instanceof Summed) {
      return summed(rounds, () -> (Summed<R>) recipe.get());
    } else if (steps instanceof Paired) {
      return paired(rounds, () -> (Paired<R>) recipe.get());
    } else if (steps instanceof SummedWithPairs) {
      return summedWithPairs(rounds, () -> (SummedWithPairs<R>) recipe.get());
    } else if (steps instanceof Priced) {
      return priced(rounds, () -> (Priced<R>) recipe.get());
    }
    return steps instanceof Combined ? combined(rounds, recipe) : chained(rounds, recipe);
  }

  private static <R> R summed(Rounds rounds, Recipe<Summed<R>> recipe) {
    return rounds.merge(
        work -> new Packet().allSums(recipe.get().count().apply(work)),
        (work, inbox) -> {
          Summed<R> steps = recipe.get();
          return steps.finish().apply(work, inbox.allSums(steps.table().apply(work.graph())));
        });
  }

  private static <R> R paired(Rounds rounds, Recipe<Paired<R>> recipe) {
    return rounds.merge(
        work -> new Packet().tuples(recipe.get().pairs().apply(work)),
        (work, inbox) -> recipe.get().finish().apply(inbox.tuples(recipe.get().merge())));
  }

  private static <R> R summedWithPairs(Rounds rounds, Recipe<SummedWithPairs<R>> recipe) {
    return rounds.merge(
        work ->
            new Packet()
                .allSums(recipe.get().count().apply(work))
                .tuples(recipe.get().pairs().apply(work)),
        (work, inbox) -> {
          List<Tally> sums = inbox.allSums(work.graph().persons());
          return recipe.get().finish().apply(sums, inbox.tuples(Math::max));
        });
  }

  private static <R> R priced(Rounds rounds, Recipe<Priced<R>> recipe) {
    return rounds.merge(
        work -> FriendshipScores.of(work, recipe.get().scores().apply(work)),
        (work, inbox) ->
            recipe
                .get()
                .search()
                .apply(work, FriendshipScores.pricing(inbox, recipe.get().cost())));
  }

  /** The parts are small, so the driver combines them. */
  @SuppressWarnings("unchecked") // The recipe makes the same steps each time.
  private static <P, R> R combined(Rounds rounds, Recipe<QuerySteps<R>> recipe) {
    Recipe<Combined<P, R>> steps = () -> (Combined<P, R>) recipe.get();
    return steps.get().combine().apply(rounds.onEach(new PartQuery<>(steps)));
  }

  @SuppressWarnings("unchecked") // The recipe makes the same steps each time.
  private static <A, R> R chained(Rounds rounds, Recipe<QuerySteps<R>> recipe) {
    Recipe<Chained<A, R>> steps = () -> (Chained<A, R>) recipe.get();
    A found = runSteps(rounds, () -> steps.get().first());
    return runSteps(rounds, () -> steps.get().next().apply(found));
  }

  private static <R> QuerySteps<R> stepsOf(Query<R> query) {
    return SharedSteps.of(query).orElseThrow(() -> notSharded(query));
  }

  private static IllegalArgumentException notSharded(Query<?> query) {
    String sharded = " is not sharded; only the final edition's bi-1 to bi-20 are";
    return new IllegalArgumentException(
        Catalog.ALL.stream()
            .filter(type -> type.type() == query.getClass())
            .map(type -> type.name() + sharded)
            .findFirst()
            .orElse(
                query.getClass().getName().replaceFirst("(.*)\\$\\$Lambda.*", "a lambda of $1")
                    + sharded
                    + ", and queryShards runs a query of your own with a merge"));
  }

  /** Steps cannot be sent to an executor, so it gets a way to make them from their query. */
  private interface Recipe<S> extends Serializable {
    S get();
  }

  private record PartQuery<P, R>(Recipe<Combined<P, R>> steps) implements Query<P> {
    @Override
    public P run(Graph graph) {
      try (Work work = Work.begin(graph)) {
        return steps.get().part().apply(work);
      }
    }
  }
}
