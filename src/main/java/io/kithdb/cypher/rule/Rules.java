package io.kithdb.cypher.rule;

import java.util.List;

/** The rules, in the order in which they are applied. A plan is right with any of them left out. */
public final class Rules {
  private static final Rule DROP_UNREAD = new DropUnread();
  private static final Rule INFER_KINDS = new InferKinds();
  private static final Rule MERGE_MATCHES = new MergeMatches();
  private static final Rule PUSH_FILTER = new PushFilterIntoMatch();
  private static final Rule DROP_REDUNDANT_DISTINCT = new DropRedundantDistinct();
  private static final Rule SIMPLIFY_AGGREGATES = new SimplifyAggregates();

  public static final List<Rule> ALL =
      List.of(
          // Read less of each value.
          new InlineCall(),
          new CountSubqueryItems(),
          new CountInsteadOfCollect(),
          new ReadPathLength(),
          DROP_UNREAD,
          // Make the patterns as large as the clauses allow.
          INFER_KINDS,
          new GroupByNode(),
          DROP_REDUNDANT_DISTINCT,
          new AggregateInUnion(),
          new OptionalToAntiJoin(),
          new UnwindToMembership(),
          PUSH_FILTER,
          MERGE_MATCHES,
          new SearchBeforeUnwind(),
          new InlineExists(),
          new DistinctToMembership(),
          // Simplify each pattern.
          new FlattenRounds(),
          new UnrollFixedLength(),
          new TestEachStep(),
          INFER_KINDS,
          new ResolveUniqueness(),
          // Keep independent branches from multiplying.
          new AggregateBranchesApart(),
          DROP_REDUNDANT_DISTINCT,
          SIMPLIFY_AGGREGATES,
          new CallToCount(),
          new RunCallOnce(),
          new BatchCall(),
          new CountOptionalMatch(),
          DROP_REDUNDANT_DISTINCT,
          // Sort as little as possible.
          new SortWithinGroups(),
          new ProjectAfterLimit(),
          new SortForDistinctRows(),
          DROP_UNREAD,
          // Use what the store has followed already.
          new ClimbToRoot(),
          DROP_UNREAD,
          new DropRepeatedEdge(),
          new ComposeEdges(),
          new DropSureLeaf(),
          new ImplyFromOr(),
          new MergeTrails(),
          new SubtractExclusions(),
          new NarrowEdge(),
          // Choose the order, and then make the most of it.
          new BindEndsFirst(),
          new AggregateInBulk(),
          new OrderJoins(),
          new TakeShortcut(),
          new IntersectLists(),
          new CutOffByDate(),
          DROP_REDUNDANT_DISTINCT,
          SIMPLIFY_AGGREGATES,
          new FollowKeysAfterGrouping(),
          new AggregateBelowJoin(),
          new PartitionAggregate(),
          new CutOffByCount(),
          new MemoizeSubquery());

  private Rules() {}
}
