package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.check.Clause.SortKey;
import io.kithdb.cypher.logical.DateBound;
import io.kithdb.cypher.logical.ListOptions;
import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.CollectOrder;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.HashJoin;
import io.kithdb.cypher.logical.LogicalOperator.JoinKind;
import io.kithdb.cypher.logical.LogicalOperator.PartitionedAggregate;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.LogicalOperator.Unwind;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator;
import io.kithdb.cypher.logical.PatternOperator.DateFilter;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.ExpandInto;
import io.kithdb.cypher.logical.PatternOperator.KindFilter;
import io.kithdb.cypher.logical.PatternOperator.NoMatch;
import io.kithdb.cypher.logical.PatternOperator.NodeScan;
import io.kithdb.cypher.logical.PatternOperator.NodeSeek;
import io.kithdb.cypher.logical.PatternOperator.SeekBy;
import io.kithdb.cypher.logical.PatternOperator.ShortestPath;
import io.kithdb.cypher.logical.PatternOperator.VarExpand;
import io.kithdb.cypher.logical.PropertyBound;
import io.kithdb.cypher.logical.RegularPath;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.cypher.logical.TrailMode;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.kernel.DateUnit;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.Route;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names and describes logical operators for EXPLAIN. */
final class PlanPrinter {
  private final SlotTable slots;

  PlanPrinter(SlotTable slots) {
    this.slots = slots;
  }

  static String name(LogicalOperator operator) {
    if (operator instanceof Filter filter) {
      Expr tested = filter.condition() instanceof Expr.Not not ? not.operand() : filter.condition();
      boolean joins = tested instanceof Expr.Subquery subquery && Subplan.of(subquery).isOneJoin();
      return !joins ? "Filter" : filter.condition() instanceof Expr.Not ? "AntiJoin" : "SemiJoin";
    } else if (operator instanceof Aggregate aggregate) {
      return aggregate.calls().isEmpty() ? "Distinct" : "Aggregate";
    } else if (operator instanceof Sort sort) {
      return sort.keys().isEmpty() ? "Limit" : sort.limit() == null ? "Sort" : "TopK";
    } else if (operator instanceof Apply apply && apply.branches().size() > 1) {
      return "Union";
    } else if (operator instanceof HashJoin join && join.kind() != JoinKind.INNER) {
      return join.kind() == JoinKind.COUNT ? "CountJoin" : "MarkJoin";
    } else if (operator instanceof VarExpand expand && expand.edge().regular() != null) {
      return expand.edge().regular().isPlainShortest() ? "ShortestTrails" : "RegularPath";
    } else if (operator instanceof VarExpand expand && expand.edge().mode() != TrailMode.LIST) {
      return expand.edge().mode() == TrailMode.REACH ? "Reach" : "CountTrails";
    }
    return operator instanceof ShortestPath search && search.all()
        ? "AllShortestPaths"
        : operator.getClass().getSimpleName();
  }

  String details(LogicalOperator operator) {
    if (operator instanceof PatternOperator pattern) {
      return detailsOf(pattern);
    } else if (operator instanceof Aggregate aggregate) {
      return join(
          Stream.concat(
              aggregate.keys().values().stream().map(slots::print),
              aggregate.calls().stream().map(call -> print(call, aggregate))));
    } else if (operator instanceof PartitionedAggregate partitioned) {
      return details(partitioned.aggregate());
    } else if (operator instanceof Sort sort) {
      return (print(sort.keys())
              + (sort.skip() == null ? "" : " SKIP " + slots.print(sort.skip().expr()))
              + (sort.limit() == null ? "" : " LIMIT " + slots.print(sort.limit().expr())))
          .strip();
    } else if (operator instanceof LogicalOperator.CallProcedure call) {
      String arguments = join(call.arguments().stream().map(slots::print));
      return call.procedure().signature().name()
          + (arguments.isEmpty() ? "" : "(" + arguments + ")");
    } else if (operator instanceof Unwind unwind) {
      return slots.print(unwind.list()) + " AS " + slots.name(unwind.slot());
    }
    String expressions = join(operator.expressions().stream().map(slots::print));
    return operator instanceof HashJoin join && !join.anchors().isEmpty()
        ? expressions + "; built for each " + join(join.anchors().stream().mapToObj(slots::name))
        : expressions;
  }

  private String detailsOf(PatternOperator operator) {
    if (operator instanceof NodeScan scan) {
      return node(scan.node(), scan.kinds())
          + print(scan.node(), scan.dates())
          + (scan.cutOff() ? ", until the sort has enough" : "")
          + (scan.hints().isEmpty()
              ? ""
              : ", in the pages that may have " + printBounds(scan.hints()));
    } else if (operator instanceof PatternOperator.RangeSeek seek) {
      return node(seek.node(), seek.kinds())
          + " by the "
          + seek.index().noun()
          + " "
          + seek.index().name()
          + (seek.bounds().isEmpty() ? "" : " for " + printBounds(seek.bounds()))
          + (seek.order() == null ? "" : ", until the sort has enough");
    } else if (operator instanceof NodeSeek seek) {
      String by =
          switch (seek.by()) {
            case NODE -> "itself";
            case IDENTITY -> "id()";
            case ELEMENT_ID -> "elementId()";
            case RELATIONSHIP -> "the id of its relationship";
            case PROPERTY, ITEM -> seek.property();
          };
      return node(seek.node(), seek.kinds())
          + " by "
          + by
          + (seek.isList() ? " IN " : seek.by() == SeekBy.ITEM ? " holding " : " = ")
          + slots.print(seek.value());
    } else if (operator instanceof KindFilter filter) {
      return node(filter.node(), filter.kinds());
    } else if (operator instanceof DateFilter filter) {
      return node(filter.node(), NodeKinds.ANY) + print(filter.node(), filter.dates());
    } else if (operator instanceof Expand expand) {
      return edge(expand.edge(), expand.near(), expand.yields())
          + print(expand.far(), expand.dates())
          + print(expand.options(), expand.far());
    } else if (operator instanceof ExpandInto into) {
      return edge(into.edge(), into.near(), NodeKinds.ANY);
    } else if (operator instanceof VarExpand expand) {
      RegularPath regular = expand.edge().regular();
      return (regular != null && regular.selector().selects() ? regular.selector() + " " : "")
          + edge(expand.edge(), expand.near(), expand.wanted())
          + where(expand.expressions());
    } else if (operator instanceof ShortestPath search) {
      return edge(search.edge(), search.edge().left(), NodeKinds.ANY) + where(search.expressions());
    }
    return operator instanceof NoMatch
        ? "the schema has no such pattern"
        : join(operator.binds().stream().mapToObj(slots::name));
  }

  private String printBounds(List<PropertyBound> bounds) {
    return join(
        bounds.stream()
            .map(
                bound ->
                    switch (bound.test().kind()) {
                      case LABEL -> ":" + bound.test().name();
                      case PRESENT -> bound.test().name();
                      default ->
                          bound.test().name()
                              + (bound.test().unit() == DateUnit.MILLISECOND
                                  ? ""
                                  : "'s " + bound.test().unit().name().toLowerCase(Locale.ROOT))
                              + " "
                              + bound.test().kind().symbol()
                              + " "
                              + slots.print(bound.value());
                    }));
  }

  private String where(List<Expr> conditions) {
    return conditions.isEmpty() ? "" : " WHERE " + join(conditions.stream().map(slots::print));
  }

  private String print(ListOptions options, int far) {
    PatternEdge other = options.intersect();
    return (options.partnerSlot() == NONE ? "" : ", with " + slots.name(options.partnerSlot()))
        + (other == null ? "" : ", and " + edge(other, other.otherEnd(far), NodeKinds.ANY))
        + (options.cutOff() ? ", as far as the sort needs" : "");
  }

  private String print(int node, List<DateBound> dates) {
    StringJoiner text = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    String date = slots.name(node) + "." + NodeProperty.CREATION_DATE;
    dates.forEach(
        each ->
            text.add(
                switch (each.unit()) {
                      case MILLISECOND -> date;
                      case DAY -> "date(" + date + ")";
                      case YEAR -> date + ".year";
                    }
                    + " "
                    + each.comparison().symbol()
                    + " "
                    + slots.print(each.value())));
    return text.toString();
  }

  private String print(AggregateCall call, Aggregate aggregate) {
    CollectOrder order = aggregate.orders().get(call.slot());
    return call.function().spelling()
        + (call.distinct() ? "(DISTINCT " : "(")
        + (call.arguments().isEmpty() ? "*" : join(call.arguments().stream().map(slots::print)))
        + (order == null
            ? ""
            : " ORDER BY "
                + print(order.keys())
                + (order.limit() == Integer.MAX_VALUE ? "" : " LIMIT " + order.limit()))
        + ")";
  }

  private String print(List<SortKey> keys) {
    return join(
        keys.stream().map(key -> slots.print(key.expr()) + (key.descending() ? " DESC" : "")));
  }

  private String node(int node, NodeKinds kinds) {
    return "(" + slots.name(node) + (kinds.equals(NodeKinds.ANY) ? "" : ":" + kinds) + ")";
  }

  private String edge(PatternEdge edge, int near, NodeKinds far) {
    List<Route> routes = edge.routesFrom(near, NodeKinds.ANY);
    String types =
        routes.stream()
            .map(route -> route.link().type())
            .distinct()
            .collect(Collectors.joining("|"));
    Length length = edge.length();
    String bounds =
        length == null
            ? ""
            : "*" + length.min() + ".." + (length.max() == Length.UNBOUNDED ? "" : length.max());
    boolean forward = routes.stream().allMatch(route -> !route.backward() && !route.bothWays());
    boolean backward =
        !forward && routes.stream().allMatch(route -> route.backward() && !route.bothWays());
    return node(near, NodeKinds.ANY)
        + (backward ? "<-[:" : "-[:")
        + types
        + bounds
        + (forward ? "]->" : "]-")
        + node(edge.otherEnd(near), far);
  }

  private static String join(Stream<String> parts) {
    return parts.collect(Collectors.joining(", "));
  }
}
