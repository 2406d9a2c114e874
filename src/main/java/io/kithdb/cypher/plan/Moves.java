package io.kithdb.cypher.plan;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.match.NodeLookup;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lists and prices the moves that can come next in matching a pattern. */
final class Moves {
  /** A key that is expected to find no more nodes than this picks one out. */
  static final double ABOUT_ONE = 1.5;

  /** Nodes that a pattern has joined in one way are more likely than others to be joined again. */
  private static final double AFFINITY = 0.7;

  /** The rows of a table past which reading at one of them mostly misses the cache. */
  private static final double CACHED_ROWS = 250_000;

  private final Pattern pattern;
  private final List<Restriction> restrictions;
  private final Estimates estimates;
  private final Scope scope;
  private final Popularity popularity;
  private final boolean plain;
  private final Map<Integer, List<PatternEdge>> hopsAt = new HashMap<>();
  private final Map<Integer, List<Restriction>> restrictionsAt = new HashMap<>();

  /** For the slot of each hop, its ways to its left and its right end, without any dates. */
  private final Map<Integer, List<Move.Walk>> walks = new HashMap<>();

  Moves(Pattern pattern, List<Restriction> restrictions, Pipeline pipeline) {
    this.pattern = pattern;
    this.restrictions = restrictions;
    this.estimates = pipeline.planning().estimates();
    this.scope = pipeline.scope();
    this.popularity = new Popularity(pattern, restrictions, pipeline);
    this.plain = pipeline.planning().isPlain();
    for (int node : pattern.nodes.keySet()) {
      hopsAt.put(node, pattern.hops.stream().filter(hop -> hop.touches(node)).toList());
    }
    for (Restriction each : restrictions) {
      each.sources().stream()
          .forEach(
              slot -> restrictionsAt.computeIfAbsent(slot, any -> new ArrayList<>()).add(each));
    }
    for (PatternEdge hop : pattern.hops) {
      walks.put(hop.slot(), List.of(walk(hop, hop.left()), walk(hop, hop.right())));
    }
  }

  /** The hops that lead to a node from one that is bound. */
  List<Move> walksTo(int node, BitSet bound) {
    List<Move> moves = new ArrayList<>();
    for (PatternEdge hop : requireNonNull(hopsAt.get(node))) {
      if (bound.get(hop.otherEnd(node))) {
        moves.add(withDates(walkTo(hop, node), bound));
      }
    }
    return moves;
  }

  Move scan(int node, BitSet bound) {
    List<Restriction> dates = datesOf(node, bound);
    double rows = estimates.count(wholeTables(pattern.kinds(node))) * shareOf(dates);
    return new Move.Scan(node, dates, rows, CostModel.SEARCH + rows * CostModel.LIST_ENTRY / 2);
  }

  /** The keys that can find a node, for some rows. */
  List<Move.Seek> seeks(int node, BitSet bound, double rows) {
    List<Move.Seek> moves = new ArrayList<>();
    for (Restriction restriction : restrictionsOf(node)) {
      for (Restriction.Key key : restriction.keys()) {
        if (key.node() == node
            && !restriction.test().last()
            && Slots.within(key.sources(), bound)) {
          moves.add(seek(restriction, key, rows));
        }
      }
    }
    return moves;
  }

  /**
   * What can be tested before any node is bound. The bound slots grow by the hops that it matches.
   */
  List<Move> atStart(BitSet bound) {
    List<Move> moves = new ArrayList<>();
    for (int node : pattern.nodes.keySet()) {
      if (bound.get(node) && !scope.holds(node, pattern.kinds(node)) && !isTestedByHop(node)) {
        moves.add(new Move.Kinds(node, 1, CostModel.READ));
      }
    }
    moves.addAll(checks(new ArrayList<>(), restrictions, pattern.hops, bound, null));
    return moves;
  }

  /** What can be tested once a move has bound a node. The bound slots grow by what both bind. */
  List<Move> after(Move move, int node, BitSet bound) {
    bound.set(node);
    List<Move> moves = new ArrayList<>();
    NodeKinds wanted = pattern.kinds(node);
    NodeKinds given = move instanceof Move.Scan ? wholeTables(wanted) : wanted;
    if (move instanceof Move.Walk walk) {
      bound.set(walk.hop().slot());
      given = yieldOf(walk);
    }
    if (!wanted.containsAll(given)) {
      moves.add(new Move.Kinds(node, estimates.share(wanted, given), CostModel.READ));
    }
    List<PatternEdge> hops = requireNonNull(hopsAt.get(node));
    Set<Restriction> due = new TreeSet<>(Comparator.comparingInt(Restriction::number));
    due.addAll(restrictionsOf(node));
    for (PatternEdge hop : hops) {
      due.addAll(bound.get(hop.otherEnd(node)) ? restrictionsOf(hop.slot()) : List.of());
    }
    return checks(moves, due, hops, bound, move);
  }

  /**
   * Adds the restrictions and hops that have all they need, and puts cheap, selective moves first.
   */
  private List<Move> checks(
      List<Move> moves,
      Collection<Restriction> candidates,
      List<PatternEdge> hops,
      BitSet bound,
      @Nullable Move made) {
    BitSet beforeHops = (BitSet) bound.clone();
    for (PatternEdge hop : hops) {
      if (bound.get(hop.left()) && bound.get(hop.right()) && !bound.get(hop.slot())) {
        moves.add(close(hop));
        bound.set(hop.slot());
      }
    }
    List<Move> later = new ArrayList<>();
    for (Restriction each : candidates) {
      if (!each.test().last() && Slots.within(each.sources(), bound) && !isUsedBy(made, each)) {
        // A test that can fail waits for all that were written before it, which may guard it.
        boolean movable = !plain && Slots.within(each.sources(), beforeHops) && !each.mayFail();
        double nanos = each.isWindow() ? CostModel.LIST_ENTRY : each.nanos();
        (movable ? moves : later).add(new Move.Test(each, each.share(), nanos));
      }
    }
    moves.sort(Comparator.comparingDouble(move -> (move.fanOut() - 1) / move.nanos()));
    moves.addAll(later);
    return moves;
  }

  private static boolean isUsedBy(@Nullable Move move, Restriction restriction) {
    List<Restriction> used =
        move instanceof Move.Scan scan
            ? scan.dates()
            : move instanceof Move.Walk walk
                ? walk.dates()
                : move instanceof Move.Seek seek ? List.of(seek.restriction()) : List.of();
    return used.stream().anyMatch(each -> each.number() == restriction.number());
  }

  /** A step along one link drops a row whose node is not of that link's table. */
  private boolean isTestedByHop(int node) {
    NodeKinds kinds = pattern.kinds(node);
    return !plain
        && kinds.equals(wholeTables(kinds))
        && requireNonNull(hopsAt.get(node)).stream().anyMatch(hop -> hop.onlyLink() != null);
  }

  private Move.Seek seek(Restriction restriction, Restriction.Key key, double rows) {
    NodeKinds kinds = pattern.kinds(key.node());
    double found = estimates.count(kinds) * restriction.share();
    double values = key.isList() ? scope.listSize(key.value()) : 1;
    double nanos = values * CostModel.SEARCH + found * CostModel.KEEP;
    String name = key.property();
    if (name != null
        && !estimates.properties(kinds, name).stream().allMatch(NodeLookup::isIndexed)) {
      nanos += estimates.count(wholeTables(kinds)) * CostModel.INDEX / Math.max(1, rows);
    }
    return new Move.Seek(restriction, key, found, nanos);
  }

  /** Whether a walk leads to a leaf of the pattern that {@link Folding} will count. */
  boolean isOnlyCounted(Move.Walk walk, Needs later) {
    BitSet own = Slots.of(walk.far(), walk.hop().slot());
    BitSet allowed = Slots.union(own, scope.bound());
    return later.rows() != Needs.Rows.LISTED
        && walk.way() != Move.Way.KEY
        && requireNonNull(hopsAt.get(walk.far())).size() == 1
        && !pattern.sources(later.values()).intersects(own)
        && own.stream()
            .allMatch(
                slot ->
                    restrictionsOf(slot).stream()
                        .allMatch(each -> Slots.within(each.sources(), allowed)));
  }

  /** Stops the search of a query that is out of time. */
  void checkCancelled() {
    estimates.checkCancelled();
  }

  double count(int node) {
    return estimates.count(pattern.kinds(node));
  }

  private List<Restriction> restrictionsOf(int slot) {
    return restrictionsAt.getOrDefault(slot, List.of());
  }

  private Move.Walk walkTo(PatternEdge hop, int far) {
    return requireNonNull(walks.get(hop.slot())).get(far == hop.left() ? 0 : 1);
  }

  private Move.Walk walk(PatternEdge hop, int far) {
    NodeKinds near = pattern.kinds(hop.otherEnd(far));
    NodeKinds wanted = pattern.kinds(far);
    List<Route> routes = hop.routesFrom(hop.otherEnd(far), wanted);
    Move.Way way = wayOf(hop, routes);
    Length length = hop.length();
    boolean inBulk = way == Move.Way.KEY || way == Move.Way.LISTS;
    NodeKinds given = inBulk ? routes.get(0).yields() : wanted;
    double nearCount = estimates.count(near);
    double fanOut =
        (length == null
                ? estimates.relationships(routes, near, given)
                : estimates.trails(routes, length, near, wanted))
            / nearCount;
    double skew = popularity.risk(hop, hop.otherEnd(far));
    fanOut *= popularity.factor(hop);
    double misses = nearCount > CACHED_ROWS ? 2 : 0.7;
    double building = 0;
    for (Route route : routes) {
      building += way != Move.Way.THREAD && route.lacksIndex() ? estimates.count(route.far()) : 0;
    }
    double nanos =
        switch (way) {
          case KEY -> CostModel.READ * misses;
          case LISTS ->
              CostModel.OPEN_LIST * misses * routes.get(0).lists().size()
                  + fanOut * skew * CostModel.LIST_ENTRY;
          case GENERAL -> CostModel.WALK * (routes.size() + fanOut * skew + 2 * building);
          case THREAD, TRAILS -> CostModel.WALK * (2 + 2 * fanOut * skew + 2 * building);
        };
    return new Move.Walk(hop, far, way, List.of(), fanOut, nanos, skew);
  }

  private Move.Way wayOf(PatternEdge hop, List<Route> routes) {
    if (hop.length() != null) {
      return Move.Way.TRAILS;
    } else if (plain || routes.size() != 1 || routes.get(0).checksDirection()) {
      return Move.Way.GENERAL;
    } else if (routes.get(0).lacksIndex()) {
      return Link.THREAD_ROOT.equals(hop.onlyLink()) ? Move.Way.THREAD : Move.Way.GENERAL;
    }
    return routes.get(0).key() != null ? Move.Way.KEY : Move.Way.LISTS;
  }

  private NodeKinds yieldOf(Move.Walk walk) {
    NodeKinds wanted = pattern.kinds(walk.far());
    return walk.way() == Move.Way.KEY || walk.way() == Move.Way.LISTS
        ? walk.hop().routesFrom(walk.hop().otherEnd(walk.far()), wanted).get(0).yields()
        : wanted;
  }

  private Move withDates(Move.Walk walk, BitSet bound) {
    List<Restriction> dates = walk.way() == Move.Way.LISTS ? datesOf(walk.far(), bound) : List.of();
    if (dates.isEmpty()) {
      return walk;
    }
    double fanOut = walk.fanOut() * shareOf(dates);
    double saved = (walk.fanOut() - fanOut) * walk.skew() * CostModel.LIST_ENTRY;
    double search = Math.min(2 * CostModel.SEARCH, CostModel.READ * (1 + walk.fanOut()));
    return new Move.Walk(
        walk.hop(),
        walk.far(),
        walk.way(),
        dates,
        fanOut,
        walk.nanos() - saved + search,
        walk.skew());
  }

  private Move close(PatternEdge hop) {
    Move.Walk rightwards = walkTo(hop, hop.right());
    Move.Walk leftwards = walkTo(hop, hop.left());
    Move.Walk walk = leftwards.nanos() < rightwards.nanos() ? leftwards : rightwards;
    double share = Math.pow(rightwards.fanOut() / estimates.count(yieldOf(rightwards)), AFFINITY);
    double nanos =
        hop.length() != null
            ? walk.nanos()
            : walk.way() == Move.Way.KEY
                ? walk.nanos()
                : hop.routes().size()
                    * (isSteady(hop.left()) || isSteady(hop.right())
                        ? CostModel.READ
                        : CostModel.SEARCH);
    return new Move.Close(hop, hop.otherEnd(walk.far()), share, nanos + 1);
  }

  /** Whether all rows are expected to share a node, so that its list can serve them as a set. */
  private boolean isSteady(int node) {
    return scope.areSteady(Slots.of(node))
        || restrictionsOf(node).stream()
            .filter(each -> each.share() * count(node) <= ABOUT_ONE)
            .flatMap(each -> each.keys().stream())
            .anyMatch(key -> key.node() == node && !key.isList() && scope.areSteady(key.sources()));
  }

  private List<Restriction> datesOf(int node, BitSet bound) {
    List<Restriction> dates = new ArrayList<>();
    for (Restriction each : plain ? List.<Restriction>of() : restrictionsOf(node)) {
      boolean ready =
          each.dates().stream()
              .anyMatch(date -> date.node() == node && Slots.within(date.sources(), bound));
      if (ready && !each.test().last()) {
        dates.add(each);
      }
    }
    return dates;
  }

  private static double shareOf(List<Restriction> restrictions) {
    return restrictions.stream().mapToDouble(Restriction::share).reduce(1, (a, b) -> a * b);
  }

  private static NodeKinds wholeTables(NodeKinds kinds) {
    return kinds.tables().stream().map(NodeKinds::of).reduce(NodeKinds.EMPTY, NodeKinds::or);
  }
}
