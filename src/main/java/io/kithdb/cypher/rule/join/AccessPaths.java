package io.kithdb.cypher.rule.join;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.DateBound;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.ListFacts;
import io.kithdb.cypher.logical.ListOptions;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.EdgeAccess;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.NodeScan;
import io.kithdb.cypher.logical.PatternOperator.NodeSeek;
import io.kithdb.cypher.logical.PatternOperator.SeekBy;
import io.kithdb.cypher.logical.PatternOperator.VarExpand;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.VariableFacts;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ways to bind one more node of a pattern, each followed by all that can then be tested. */
final class AccessPaths {
  /** Fewer rows than this are not worth sharing among threads, or partitioning by. */
  static final double FEW_ROWS = 16;

  private final QueryGraph graph;
  private final Demand demand;
  private final Statistics statistics;
  private final SlotTable slots;
  private final List<Restriction> restrictions;
  private final Popularity popularity;
  private final ReadyChecks checks;
  private final PropertyPaths byProperties;
  private final BitSet read;
  private final Map<Integer, List<Traversal>> arrivals = new HashMap<>();

  AccessPaths(QueryGraph graph, Facts input, Facts matches, Demand demand, SearchContext context) {
    this.graph = graph;
    this.demand = demand;
    this.statistics = context.statistics();
    this.slots = context.slots();
    this.restrictions = Restriction.allOf(graph, matches, statistics);
    this.byProperties = new PropertyPaths(graph, demand, restrictions, statistics);
    this.popularity = new Popularity(graph, restrictions, input, context);
    this.read = Slots.union(demand.slots(), graph.tested());
    for (int node : graph.nodes().keySet()) {
      arrivals.put(
          node,
          graph.edgesAt(node).stream()
              .map(edge -> Traversal.of(edge, edge.otherEnd(node), graph, popularity, statistics))
              .toList());
    }
    this.checks = new ReadyChecks(graph, input.bound(), restrictions, arrivals, context);
  }

  List<Restriction> restrictions() {
    return restrictions;
  }

  /** A plan with all that it can test before it binds another node. */
  PartialPlan checked(PartialPlan candidate) {
    return checks.addTo(candidate);
  }

  /** The walks to a node from those that are bound. */
  List<PartialPlan> walks(PartialPlan from, int node) {
    List<PartialPlan> found = new ArrayList<>();
    for (Traversal way : requireNonNull(arrivals.get(node))) {
      if (isOpen(way, from)) {
        found.add(
            arrived(
                way.edge().length() == null
                    ? labelled(expand(from, again(way, from)), way)
                    : varExpand(from, way),
                node));
      }
    }
    return found;
  }

  private static boolean isOpen(Traversal way, PartialPlan from) {
    return from.done().get(way.near()) && Slots.within(way.edge().required(), from.done());
  }

  /** The seeks of a node; unless it may multiply the rows, only those that find few. */
  List<PartialPlan> seeks(PartialPlan from, int node, boolean mayMultiply) {
    List<PartialPlan> found = new ArrayList<>();
    NodeKinds kinds = graph.kinds(node);
    for (Restriction restriction : restrictions) {
      for (Restriction.SeekKey key : restriction.keys()) {
        double values = key.isList() ? ListFacts.of(key.value(), from.facts()).size() : 1;
        boolean isExact = key.by() != SeekBy.RELATIONSHIP;
        double fanOut =
            key.by() == SeekBy.NODE || !isExact
                ? values
                : statistics.count(kinds) * restriction.share();
        if (key.node() == node
            && Slots.within(key.sources(), from.done())
            && (mayMultiply || !key.isList() || fanOut < FEW_ROWS)) {
          NodeSeek seek =
              new NodeSeek(
                  node,
                  kinds,
                  key.by(),
                  key.property(),
                  key.value(),
                  key.isList(),
                  restriction.condition().at());
          double nanos =
              (key.isList() ? CostModel.SEARCH + values * CostModel.WALK : 0)
                  + (key.by() == SeekBy.NODE ? 0 : values * CostModel.SEARCH)
                  + fanOut * CostModel.LIST_ENTRY;
          found.add(
              arrived(
                  from.then(seek, fanOut, nanos, statistics)
                      .havingTested(isExact ? List.of(restriction) : List.of()),
                  node));
        }
      }
    }
    for (PartialPlan seek : byProperties.seeks(from, node)) {
      if (mayMultiply || seek.rows() < FEW_ROWS * from.rows()) {
        found.add(arrived(seek, node));
      }
    }
    return found;
  }

  PartialPlan scan(PartialPlan from, int node) {
    List<Restriction> dates = datesOf(node, from);
    PartialPlan skipping =
        dates.isEmpty() && !leadsByDate(node) ? byProperties.skippingScan(from, node) : null;
    if (skipping != null) {
      return arrived(skipping, node);
    }
    NodeKinds tables = graph.kinds(node).wholeTables();
    double rows = statistics.count(tables) * Restriction.shareOf(dates);
    NodeScan scan =
        new NodeScan(
            node,
            tables,
            boundsOf(dates, node, from),
            false,
            dates.isEmpty() ? byProperties.hints(node) : List.of());
    PartialPlan next =
        from.then(scan, rows, CostModel.SEARCH + rows * CostModel.LIST_ENTRY / 4, statistics)
            .havingTested(dates);
    return arrived(leadsByDate(node) ? next.stoppableAfter(from.facts().nanos()) : next, node);
  }

  /** How many times more than the mean the edges from some bound nodes into a part will give. */
  double surplus(PartialPlan from, BitSet near, BitSet part) {
    double surplus = 1;
    for (List<Traversal> ways : arrivals.values()) {
      for (Traversal way : ways) {
        if (near.get(way.near()) && part.get(way.far()) && way.fanOut() > 0) {
          surplus *= again(way, from).fanOut() / way.fanOut();
        }
      }
    }
    return surplus;
  }

  /**
   * A way that gives more rows, if its near node has been matched by such a relationship before.
   */
  private Traversal again(Traversal way, PartialPlan from) {
    for (PatternEdge edge :
        way.access() == EdgeAccess.LISTS ? graph.edgesAt(way.near()) : List.<PatternEdge>of()) {
      if (from.done().get(edge.slot())
          && edge.length() == null
          && !popularity.isPicked(way.near())
          && edge.routesFrom(way.near(), graph.kinds(way.far())).equals(way.routes())) {
        return way.withAtLeast(statistics.lengthByEntry(way.routes().get(0)));
      }
    }
    return way;
  }

  private PartialPlan expand(PartialPlan from, Traversal way) {
    int far = way.far();
    boolean inOrder =
        way.access() == EdgeAccess.LISTS && way.routes().get(0).keysToFollow().isEmpty();
    List<Restriction> dates = inOrder ? datesOf(far, from) : List.of();
    double share = Restriction.shareOf(dates);
    double open =
        way.openNanos(from.facts())
            + (dates.isEmpty()
                ? 0
                : Math.min(2 * CostModel.SEARCH, 3 * CostModel.READ * (1 + way.fanOut())));
    // A scan meets every node once, but a node that has many rows tends to have long lists too.
    VariableFacts near = from.facts().variable(way.near());
    double risk =
        near.scanned() && from.rows() <= Facts.ABOUT_ONE * near.runs()
            ? 1
            : Math.sqrt(popularity.risk(way.edge(), way.near()));
    double entries =
        isOnlyCounted(from, way, dates) ? 0 : way.entriesNanos(statistics) * share * risk;
    if (read.get(way.edge().slot())
        && way.access() == EdgeAccess.LISTS
        && !way.routes().get(0).hasPayloads()
        && demandsProperty(way.edge())) {
      entries += way.fanOut() * share * 2 * CostModel.SEARCH;
    }
    PatternEdge beside = inOrder ? edgeToPartner(from, way) : null;
    int partner = beside == null ? NONE : beside.otherEnd(far);
    int slot =
        partner != NONE && from.done().get(partner)
            ? slots.add(slots.name(partner), Type.NODE)
            : partner;
    Expand expand =
        new Expand(
            way.edge(),
            way.near(),
            graph.kinds(far),
            way.access(),
            boundsOf(dates, far, from),
            ListOptions.PLAIN.withPartner(slot));
    PartialPlan next =
        from.then(
                expand,
                way.rowsEach(statistics) * share,
                open + entries + way.buildNanos(statistics) / from.rows(),
                statistics)
            .havingTested(dates);
    if (beside != null) {
      next = next.havingDone(beside.slots());
      next = slot == partner ? next : checks.addEquality(next, slot, beside, far);
    }
    return inOrder && leadsByDate(far)
        ? next.stoppableAfter(from.facts().nanos() + from.rows() * (open + CostModel.SEARCH))
        : next;
  }

  /**
   * Tests the marks of the node that a way has led to. Their shares are those among its
   * relationships, which may be far from those in the table.
   */
  private PartialPlan labelled(PartialPlan from, Traversal way) {
    PartialPlan plan = from;
    for (Restriction each : restrictions) {
      double share = popularity.shareAt(way.edge(), way.far(), each);
      if (share >= 0 && !plan.tested().get(each.number())) {
        plan =
            plan.then(
                    new Filter(each.expr(), each.condition().at()),
                    share,
                    CostModel.READ,
                    statistics)
                .havingTested(List.of(each));
      }
    }
    return plan;
  }

  /** The edge of the pattern that leads where the lists of a way point beside each entry. */
  private @Nullable PatternEdge edgeToPartner(PartialPlan from, Traversal way) {
    List<Attribute> keys = way.routes().get(0).partnerKeys();
    for (PatternEdge edge : keys.isEmpty() ? List.<PatternEdge>of() : graph.edgesAt(way.far())) {
      if (edge.holder() == way.far()
          && edge.left() != edge.right()
          && edge.slot() != way.edge().slot()
          && !read.get(edge.slot())
          && !from.done().get(edge.slot())
          && keys.equals(requireNonNull(edge.singleLink()).keys())) {
        return edge;
      }
    }
    return null;
  }

  /**
   * Whether a walk is all that a counting subquery does, so that its lists need only be measured.
   */
  private boolean isOnlyCounted(PartialPlan from, Traversal way, List<Restriction> dates) {
    return from.plan().isArgument()
        && demand.slots().isEmpty()
        && demand.breaker() == null
        && demand.multiplicity() != Multiplicity.LISTED
        && graph.edges().size() == 1
        && dates.size() == restrictions.size()
        && way.access() == EdgeAccess.LISTS
        && !way.routes().get(0).checksDirection()
        && graph.kinds(way.far()).containsAll(way.yields());
  }

  private boolean demandsProperty(PatternEdge edge) {
    Expr variable = new Expr.Variable(edge.slot());
    return demand.propertiesOf(edge.slot()) > 0
        || graph.conditions().stream()
            .anyMatch(
                each ->
                    Exprs.contains(
                        each.expr(),
                        part ->
                            part instanceof Expr.Property property
                                && property.subject().equals(variable)));
  }

  private PartialPlan varExpand(PartialPlan from, Traversal way) {
    VarExpand expand =
        new VarExpand(
            way.edge().withTestsOn(from.facts().bound()),
            way.near(),
            false,
            graph.kinds(way.far()));
    double nanos =
        way.openNanos(from.facts())
            + way.entriesNanos(statistics) * Math.sqrt(popularity.risk(way.edge(), way.near()))
            + way.buildNanos(statistics) / from.rows();
    return from.then(expand, way.rowsEach(statistics), nanos, statistics);
  }

  private PartialPlan arrived(PartialPlan candidate, int node) {
    Facts rows = candidate.facts();
    boolean partitions =
        demand.breaker() instanceof Aggregate aggregate
            && aggregate.keyVariables().get(node)
            && rows.rows() >= FEW_ROWS
            && rows.isUniqueOn(Slots.common(aggregate.keyVariables(), rows.bound()));
    return checks.addTo(candidate.havingBound(node, partitions));
  }

  private boolean leadsByDate(int node) {
    return node == demand.leadingByDate()
        && graph.kinds(node).tables().stream().allMatch(NodeTable::isDated);
  }

  private List<Restriction> datesOf(int node, PartialPlan from) {
    List<Restriction> dates = new ArrayList<>(0);
    for (Restriction each : restrictions) {
      if (each.boundOn(node, from.done()) != null) {
        dates.add(each);
      }
    }
    return dates;
  }

  private static List<DateBound> boundsOf(List<Restriction> dates, int node, PartialPlan from) {
    return dates.isEmpty()
        ? List.of()
        : dates.stream().map(each -> requireNonNull(each.boundOn(node, from.done()))).toList();
  }
}
