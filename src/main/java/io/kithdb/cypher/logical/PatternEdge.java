package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A relationship of a pattern.
 *
 * @param slot the relationship, or with a length the list of them
 * @param lengthSlot the size of that list, or -1 without a length
 * @param routes the ways from the left node to the right one
 * @param length null for exactly one relationship
 * @param clause the number of its MATCH, within which no relationship may be used twice; -1 once
 *     conditions say so
 * @param tests what each step of a variable length must satisfy
 * @param mode which rows a variable length gives
 * @param regular what narrows the trails further, in which case the routes and the length only
 *     bound them
 */
public record PatternEdge(
    int left,
    int right,
    int slot,
    int lengthSlot,
    List<Route> routes,
    @Nullable Length length,
    int clause,
    List<StepTest> tests,
    TrailMode mode,
    @Nullable RegularPath regular) {

  /** A single relationship of a link, which no other has to differ from. */
  public static PatternEdge along(Link link, int start, int end, int slot) {
    List<Route> routes = List.of(Route.of(link, false, false, NodeKinds.ANY));
    return single(start, end, slot, routes, NONE);
  }

  /** A single relationship of a MATCH. */
  public static PatternEdge single(int left, int right, int slot, List<Route> routes, int clause) {
    return new PatternEdge(
        left, right, slot, NONE, routes, null, clause, List.of(), TrailMode.LIST, null);
  }

  public PatternEdge withRoutes(List<Route> fewer) {
    return new PatternEdge(
        left, right, slot, lengthSlot, fewer, length, clause, tests, mode, regular);
  }

  /** This edge with another node at one of its ends. */
  public PatternEdge withEnd(int old, int other) {
    return new PatternEdge(
        left == old ? other : left,
        right == old ? other : right,
        slot,
        lengthSlot,
        routes,
        length,
        clause,
        tests,
        mode,
        regular);
  }

  public PatternEdge withoutClause() {
    return new PatternEdge(
        left, right, slot, lengthSlot, routes, length, NONE, tests, mode, regular);
  }

  public PatternEdge withTest(StepTest test) {
    return withTests(Stream.concat(tests.stream(), Stream.of(test)).toList());
  }

  /**
   * This edge without the tests that read more than some slots, which hold its {@link #required}.
   */
  public PatternEdge withTestsOn(BitSet bound) {
    return withTests(tests.stream().filter(test -> Slots.within(test.reads(), bound)).toList());
  }

  private PatternEdge withTests(List<StepTest> others) {
    return new PatternEdge(
        left, right, slot, lengthSlot, routes, length, clause, others, mode, regular);
  }

  public PatternEdge withMode(TrailMode other) {
    return new PatternEdge(
        left, right, slot, lengthSlot, routes, length, clause, tests, other, regular);
  }

  public PatternEdge withRegular(@Nullable RegularPath other) {
    return new PatternEdge(
        left, right, slot, lengthSlot, routes, length, clause, tests, mode, other);
  }

  /** This edge with the conditions that only it holds rewritten. */
  PatternEdge map(UnaryOperator<Expr> rewrite) {
    return tests.isEmpty() && regular == null
        ? this
        : withTests(tests.stream().map(test -> test.map(rewrite)).toList())
            .withRegular(regular == null ? null : regular.map(rewrite));
  }

  /** Whether it is one relationship repeated, so that a test of each step narrows it. */
  public boolean takesTests() {
    return length != null && regular == null;
  }

  /** Whether it has a selector. */
  public boolean selects() {
    return regular != null && regular.selector().selects();
  }

  /** The most rows that it gives for two ends, if that does not depend on the graph. */
  public double mostPerPair() {
    return mode != TrailMode.LIST
        ? 1
        : selects() ? requireNonNull(regular).selector().count() : Double.POSITIVE_INFINITY;
  }

  public boolean touches(int node) {
    return left == node || right == node;
  }

  public int otherEnd(int node) {
    return left == node ? right : left;
  }

  public BitSet ends() {
    return Slots.of(left, right);
  }

  /** Its own variables. */
  public BitSet slots() {
    return Slots.of(slot, lengthSlot, regular == null ? NONE : regular.cuts());
  }

  /** The variables from outside that its tests read. */
  public BitSet testReads() {
    BitSet slots = required();
    tests.forEach(test -> slots.or(test.reads()));
    return slots;
  }

  /** The variables that must be bound before it is matched. */
  public BitSet required() {
    BitSet slots = regular == null ? new BitSet() : Slots.without(regular.reads(), slots());
    for (StepTest test : tests) {
      if (test.required()) {
        slots.or(test.reads());
      }
    }
    return slots;
  }

  /** The ways from one of its ends to nodes of some kinds at the other. */
  public List<Route> routesFrom(int near, NodeKinds wanted) {
    List<Route> ways = new ArrayList<>(routes.size());
    for (Route route : routes) {
      boolean backward = route.backward() == (near == left);
      ways.add(
          Route.of(
              route.link(), backward, route.bothWays(), length == null ? wanted : NodeKinds.ANY));
    }
    return ways;
  }

  /** The link of its only route, whatever its length, unless it is a regular path. */
  public @Nullable Link soleLink() {
    return routes.size() == 1 && regular == null ? routes.get(0).link() : null;
  }

  /** Its link, if it is one relationship with one route. */
  public @Nullable Link singleLink() {
    return length == null ? soleLink() : null;
  }

  /** Whether it is one relationship, of which two nodes have at most one. */
  public boolean isSimple() {
    return singleLink() != null && routes.get(0).isSimple();
  }

  /** Whether a relationship of its first route may have either of its ends as its start. */
  public boolean isUndirected() {
    return routes.get(0).bothWays() || routes.get(0).link().isMutual();
  }

  /** The node that the relationships of its first route start at. */
  public int start() {
    return routes.get(0).backward() ? right : left;
  }

  public int end() {
    return otherEnd(start());
  }

  /** The end whose key names the other, if it is one relationship that is stored so; else -1. */
  public int holder() {
    Link link = singleLink();
    return link == null || link.key() == null ? NONE : link.pointsAtHolder() ? end() : start();
  }

  /** Whether it may have to differ from another edge, which no condition says yet. */
  public boolean mayClashWith(PatternEdge other) {
    if (clause == NONE || clause != other.clause || slot == other.slot) {
      return false;
    }
    Set<Link> links = routes.stream().map(Route::link).collect(Collectors.toSet());
    return other.routes.stream().anyMatch(route -> links.contains(route.link()));
  }
}
