package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.DateBound;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.ListFacts;
import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator;
import io.kithdb.cypher.logical.PatternOperator.BuildPath;
import io.kithdb.cypher.logical.PatternOperator.Climb;
import io.kithdb.cypher.logical.PatternOperator.DateFilter;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.ExpandInto;
import io.kithdb.cypher.logical.PatternOperator.KindFilter;
import io.kithdb.cypher.logical.PatternOperator.NodeScan;
import io.kithdb.cypher.logical.PatternOperator.NodeSeek;
import io.kithdb.cypher.logical.PatternOperator.SeekBy;
import io.kithdb.cypher.logical.PatternOperator.ShortestPath;
import io.kithdb.cypher.logical.PatternOperator.VarExpand;
import io.kithdb.cypher.logical.PropertyBound;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.plan.PipelineBuilder.Paging;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.kernel.DateCutoff;
import io.kithdb.engine.kernel.DateRange;
import io.kithdb.engine.kernel.KindTest;
import io.kithdb.engine.kernel.OrderCutoff;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.match.EdgeLookup;
import io.kithdb.engine.match.ExpandAny;
import io.kithdb.engine.match.ExpandLists;
import io.kithdb.engine.match.FollowKey;
import io.kithdb.engine.match.HopSlots;
import io.kithdb.engine.match.IndexScan;
import io.kithdb.engine.match.IndexSeek;
import io.kithdb.engine.match.ListSelection;
import io.kithdb.engine.match.NodeLookup;
import io.kithdb.engine.match.TableScan;
import io.kithdb.engine.model.Forest;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.op.Operators;
import io.kithdb.engine.path.Descendants;
import io.kithdb.engine.path.Paths;
import io.kithdb.schema.NodeTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the engine's operator for one that reads the graph. It binds only what will be read. */
final class PatternPlanner {
  private final ExpressionPlanner.Site site;
  private final Demand demand;
  private final @Nullable LogicalOperator next;
  private final PipelineBuilder pipeline;
  private final Statistics statistics;

  /** The demand is that on the operator, and the next one takes its rows. */
  PatternPlanner(
      ExpressionPlanner.Site site,
      Demand demand,
      @Nullable LogicalOperator next,
      PipelineBuilder pipeline,
      Statistics statistics) {
    this.site = site;
    this.demand = demand;
    this.next = next;
    this.pipeline = pipeline;
    this.statistics = statistics;
  }

  Operator plan(PatternOperator operator) {
    if (operator instanceof NodeScan scan) {
      List<NodeTable> tables = scan.kinds().tables();
      return new TableScan(
          scan.node(),
          tables,
          range(tables, scan.dates()),
          scan.cutOff() ? cutoff(tables.get(0), true) : null,
          PropertyBound.tests(scan.hints()),
          site.compileAll(PropertyBound.values(scan.hints())));
    } else if (operator instanceof PatternOperator.RangeSeek seek) {
      return seek(seek);
    } else if (operator instanceof NodeSeek seek) {
      return seek(seek);
    } else if (operator instanceof KindFilter filter) {
      return Operators.filter(new KindTest(filter.node(), filter.kinds()));
    } else if (operator instanceof DateFilter filter) {
      return Operators.filter(
          requireNonNull(range(List.of(filter.table()), filter.dates())).holdsFor(filter.node()));
    } else if (operator instanceof Expand expand) {
      return expand(expand);
    } else if (operator instanceof ExpandInto into) {
      return new EdgeLookup(
          slotsOf(into.edge(), into.near()),
          into.edge().routesFrom(into.near(), NodeKinds.ANY),
          into.at());
    } else if (operator instanceof VarExpand expand) {
      return new SearchPlanner(site, demand).plan(expand);
    } else if (operator instanceof ShortestPath search) {
      return new SearchPlanner(site, demand).plan(search);
    } else if (operator instanceof BuildPath path) {
      List<Integer> edges = path.edges().stream().map(PatternEdge::slot).toList();
      return Operators.project(
          new int[] {path.slot()},
          List.of(
              path.onlyNodes() ? Paths.nodes(path.start(), edges) : Paths.of(path.start(), edges)));
    }
    return operator instanceof Climb climb ? climb(climb.edge()) : (in, worker, sink) -> true;
  }

  private Operator seek(NodeSeek seek) {
    VectorExpr value = site.compile(seek.value());
    ListFacts list = ListFacts.of(seek.value(), site.rows());
    if (seek.by() == SeekBy.NODE
        && seek.isList()
        && list.distinct()
        && list.kinds() != null
        && seek.kinds().containsAll(list.kinds())) {
      return Operators.unwind(value, seek.node());
    }
    NodeLookup lookup =
        switch (seek.by()) {
          case NODE -> NodeLookup.ITSELF;
          case IDENTITY -> NodeLookup.BY_NUMBER;
          case ELEMENT_ID -> NodeLookup.BY_ELEMENT_ID;
          case RELATIONSHIP -> NodeLookup.BY_RELATIONSHIP;
          case PROPERTY -> NodeLookup.of(statistics.properties(seek.kinds(), seek.property()));
          case ITEM -> NodeLookup.ofItems(statistics.properties(seek.kinds(), seek.property()));
        };
    return new IndexSeek(seek.node(), seek.kinds(), lookup, value, seek.isList(), seek.at());
  }

  private Operator seek(PatternOperator.RangeSeek seek) {
    Sort sort =
        seek.order() != null
                && seek.order().equals(demand.leadingProperty(seek.node()))
                && !pipeline.runsOnChunks()
            ? (Sort) demand.breaker()
            : null;
    OrderCutoff cutoff = sort == null ? null : new OrderCutoff();
    if (cutoff != null) {
      pipeline.heed(cutoff, true);
    }
    return new IndexScan(
        seek.node(),
        seek.kinds(),
        seek.index(),
        seek.side(),
        PropertyBound.tests(seek.bounds()),
        site.compileAll(PropertyBound.values(seek.bounds())),
        cutoff,
        sort != null && sort.keys().get(0).descending());
  }

  private Operator expand(Expand expand) {
    HopSlots slots = slotsOf(expand.edge(), expand.near());
    List<Route> routes = expand.routes();
    return switch (expand.access()) {
      case KEY -> new FollowKey(slots, routes.get(0));
      case LISTS ->
          new ExpandLists(
              slots,
              routes.get(0),
              demand.ifRead(expand.options().partnerSlot()),
              routes.get(0).hasPayloads() && demand.readsOnlyPropertiesOf(expand.edge().slot()),
              selection(expand, routes.get(0).farTable()));
      case DESCENT ->
          new Descendants(slots, requireNonNull(Forest.of(routes.get(0).link())).toParent());
      case GENERAL -> new ExpandAny(slots, routes, expand.wanted());
    };
  }

  private ListSelection selection(Expand expand, NodeTable table) {
    PatternEdge other = expand.options().intersect();
    int anchor = other == null ? NONE : other.otherEnd(expand.far());
    ListSelection.Intersection intersection =
        other == null
            ? null
            : new ListSelection.Intersection(
                anchor, other.routesFrom(anchor, NodeKinds.ANY).get(0));
    ListSelection.Leading leading = null;
    if (expand.options().cutOff() && other == null && next instanceof Sort sort) {
      Paging paging = site.paging(sort);
      leading =
          new ListSelection.Leading(paging.skip(), paging.limit(), sort.keys().get(0).descending());
    }
    return new ListSelection(
        range(List.of(table), expand.dates()),
        expand.options().cutOff() ? cutoff(table, false) : null,
        leading,
        intersection);
  }

  /** A sort that runs for each row by itself has no one bar to tell. */
  private @Nullable DateCutoff cutoff(NodeTable table, boolean onOneThread) {
    if (pipeline.runsOnChunks() || !(demand.breaker() instanceof Sort sort)) {
      return null;
    }
    DateCutoff cutoff = new DateCutoff(table, sort.keys().get(0).descending());
    pipeline.heed(cutoff, onOneThread);
    return cutoff;
  }

  private Operator climb(PatternEdge edge) {
    Link link = requireNonNull(edge.soleLink());
    Map<Integer, VectorExpr> values = new LinkedHashMap<>();
    values.put(edge.slot(), Paths.climb(edge.start(), link, edge.start() != edge.left()));
    values.put(edge.lengthSlot(), Paths.depth(edge.start(), link));
    values.keySet().removeIf(slot -> !demand.slots().get(slot));
    return Operators.project(
        values.keySet().stream().mapToInt(Integer::intValue).toArray(),
        List.copyOf(values.values()));
  }

  private @Nullable DateRange range(List<NodeTable> tables, List<DateBound> dates) {
    if (dates.isEmpty()) {
      return null;
    }
    List<DateRange.Bound> bounds =
        dates.stream()
            .map(
                date ->
                    new DateRange.Bound(date.comparison(), site.compile(date.value()), date.unit()))
            .toList();
    return new DateRange(
        tables.get(0),
        bounds,
        dates.stream().allMatch(date -> Exprs.reads(date.value()).isEmpty()));
  }

  private HopSlots slotsOf(PatternEdge edge, int near) {
    return new HopSlots(near, edge.otherEnd(near), demand.ifRead(edge.slot()));
  }
}
