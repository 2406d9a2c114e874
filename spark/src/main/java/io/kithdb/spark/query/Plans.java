package io.kithdb.spark.query;

import io.kithdb.graph.Query;
import io.kithdb.query.bi.AuthoritativeUsers;
import io.kithdb.query.bi.CentralPersons;
import io.kithdb.query.bi.FakeNews;
import io.kithdb.query.bi.FriendRecommendation;
import io.kithdb.query.bi.FriendTriangles;
import io.kithdb.query.bi.InformationPropagation;
import io.kithdb.query.bi.InteractionPath;
import io.kithdb.query.bi.InternationalDialog;
import io.kithdb.query.bi.MessageCountHistogram;
import io.kithdb.query.bi.MostActivePosters;
import io.kithdb.query.bi.PopularTopics;
import io.kithdb.query.bi.PostingSummary;
import io.kithdb.query.bi.Recruitment;
import io.kithdb.query.bi.RelatedTopics;
import io.kithdb.query.bi.SocialCircleExperts;
import io.kithdb.query.bi.TagEvolution;
import io.kithdb.query.bi.ThreadInitiators;
import io.kithdb.query.bi.TopMessageCreators;
import io.kithdb.query.bi.TrustedConnection;
import io.kithdb.query.bi.Zombies;
import io.kithdb.snb.workload.catalog.Catalog;
import java.util.Map;

/** How each built-in query that is sharded runs. */
public final class Plans {
  private static final Map<Class<?>, Plan<Query<?>, ?>> PLANS =
      Map.ofEntries(
          plan(PostingSummary.class, MessagePlans::postingSummary),
          plan(TagEvolution.class, TagPlans::tagEvolution),
          plan(PopularTopics.class, ForumPlans::popularTopics),
          plan(TopMessageCreators.class, ForumPlans::topMessageCreators),
          plan(MostActivePosters.class, TagPlans::mostActivePosters),
          plan(AuthoritativeUsers.class, TagPlans::authoritativeUsers),
          plan(RelatedTopics.class, TagPlans::relatedTopics),
          plan(CentralPersons.class, TagPlans::centralPersons),
          plan(ThreadInitiators.class, MessagePlans::threadInitiators),
          plan(SocialCircleExperts.class, FriendPlans::socialCircleExperts),
          plan(FriendTriangles.class, Rounds::onOne),
          plan(MessageCountHistogram.class, MessagePlans::messageCountHistogram),
          plan(Zombies.class, MessagePlans::zombies),
          plan(InternationalDialog.class, FriendPlans::internationalDialog),
          plan(TrustedConnection.class, FriendPlans::trustedConnection),
          plan(FakeNews.class, TagPlans::fakeNews),
          plan(InformationPropagation.class, PropagationPlan::run),
          plan(FriendRecommendation.class, Rounds::onOne),
          plan(InteractionPath.class, FriendPlans::interactionPath),
          plan(Recruitment.class, Rounds::onOne));

  private Plans() {}

  /**
   * Answers a query as one machine would.
   *
   * @throws IllegalArgumentException if it is not sharded
   */
  @SuppressWarnings("unchecked") // Each plan was entered with the result type of its query.
  public static <R> R run(Rounds rounds, Query<R> query) {
    return (R) planOf(query).run(rounds, query);
  }

  /** Whether a query has a plan. */
  public static boolean isSharded(Query<?> query) {
    return PLANS.containsKey(query.getClass());
  }

  /** Refuses a query that is not sharded, by its name. */
  public static void requireSharded(Query<?> query) {
    planOf(query);
  }

  private static Plan<Query<?>, ?> planOf(Query<?> query) {
    Plan<Query<?>, ?> plan = PLANS.get(query.getClass());
    if (plan != null) {
      return plan;
    }
    String sharded = " is not sharded; only the final edition's bi-1 to bi-20 are";
    throw new IllegalArgumentException(
        Catalog.ALL.stream()
            .filter(type -> type.type() == query.getClass())
            .map(type -> type.name() + sharded)
            .findFirst()
            .orElse(
                query.getClass().getName().replaceFirst("(.*)\\$\\$Lambda.*", "a lambda of $1")
                    + sharded
                    + ", and queryShards runs a query of your own with a merge"));
  }

  private static <R, Q extends Query<R>> Map.Entry<Class<?>, Plan<Query<?>, ?>> plan(
      Class<Q> type, Plan<Q, R> plan) {
    Plan<Query<?>, R> untyped = (rounds, query) -> plan.run(rounds, type.cast(query));
    return Map.entry(type, untyped);
  }

  private interface Plan<Q, R> {
    R run(Rounds rounds, Q query);
  }
}
