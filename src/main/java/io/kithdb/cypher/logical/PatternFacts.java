package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.PatternOperator.BuildPath;
import io.kithdb.cypher.logical.PatternOperator.Climb;
import io.kithdb.cypher.logical.PatternOperator.EdgeAccess;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.ExpandInto;
import io.kithdb.cypher.logical.PatternOperator.KindFilter;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PatternOperator.NoMatch;
import io.kithdb.cypher.logical.PatternOperator.NodeScan;
import io.kithdb.cypher.logical.PatternOperator.NodeSeek;
import io.kithdb.cypher.logical.PatternOperator.SeekBy;
import io.kithdb.cypher.logical.PatternOperator.ShortestPath;
import io.kithdb.cypher.logical.PatternOperator.VarExpand;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.schema.Attribute;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of {@link FactsDerivation} for the operators that read the graph. */
final class PatternFacts {
  /** The rows for each row that a pattern is expected to give before it has been ordered. */
  private static final double USUAL_FAN_OUT = 10;

  /** A key into a node's own table mostly names a row nearby, which saves this share of misses. */
  private static final double NEARBY = 0.4;

  private final Facts in;
  private final Facts out;
  private final Statistics statistics;

  /** The output has its estimates already. */
  PatternFacts(Facts in, Facts out, Statistics statistics) {
    this.in = in;
    this.out = out;
    this.statistics = statistics;
  }

  static double usualFanOut(PatternOperator operator) {
    return operator instanceof Match
            || operator instanceof NodeScan
            || operator instanceof Expand
            || operator instanceof VarExpand
        ? USUAL_FAN_OUT
        : 1;
  }

  /** Notes what a condition that has held says about a node with a unique property. */
  static void noteEquality(Expr condition, Facts facts, Statistics statistics) {
    if (condition instanceof Expr.Compare compare && compare.comparison() == Comparison.EQUAL) {
      noteEquality(compare.left(), compare.right(), facts, statistics);
      noteEquality(compare.right(), compare.left(), facts, statistics);
    }
  }

  private static void noteEquality(Expr side, Expr value, Facts facts, Statistics statistics) {
    int node = statistics.nodeIdentifiedBy(side, facts);
    if (node != NONE && Exprs.isDeterministic(value)) {
      facts.depend(Exprs.reads(value), Slots.of(node));
    }
  }

  void derive(PatternOperator operator) {
    if (operator instanceof Match match) {
      match(match.graph());
    } else if (operator instanceof NoMatch nothing) {
      Slots.without(nothing.variables(), in.bound()).stream()
          .forEach(slot -> out.bind(slot, VariableFacts.value(1, 1)));
    } else if (operator instanceof NodeScan scan) {
      bindNode(scan.node(), scan.kinds(), out.rows, out.rows);
      out.bind(scan.node(), out.variable(scan.node()).withRuns(out.rows, true));
    } else if (operator instanceof NodeSeek seek) {
      seek(seek);
    } else if (operator instanceof PatternOperator.RangeSeek seek) {
      BitSet reads = Slots.readBy(seek.expressions());
      double fanOut = Math.max(1, out.rows / in.rows);
      bindNode(
          seek.node(),
          seek.kinds(),
          fanOut <= Facts.ABOUT_ONE ? in.runs(reads) : out.rows,
          in.combinations(reads) * fanOut);
    } else if (operator instanceof KindFilter filter) {
      narrow(filter.node(), filter.kinds());
    } else if (operator instanceof Expand expand) {
      expand(expand);
    } else if (operator instanceof ExpandInto into) {
      bindEdge(into.edge());
      out.weighted |= into.edge().routes().stream().anyMatch(route -> route.link().isCounted());
    } else if (operator instanceof VarExpand expand) {
      varExpand(expand);
    } else if (operator instanceof ShortestPath search) {
      bindEdge(search.edge());
      if (!search.all()) {
        out.depend(in.bound(), search.edge().slots());
      }
    } else if (operator instanceof Climb climb) {
      bindEdge(climb.edge());
      out.depend(Slots.of(climb.edge().start()), climb.edge().slots());
    } else if (operator instanceof BuildPath path) {
      out.bind(
          path.slot(),
          path.onlyNodes() ? present() : present().withItems(ListFacts.ofLength(lengthOf(path))));
    }
  }

  private void match(QueryGraph graph) {
    graph
        .nodes()
        .forEach(
            (node, kinds) -> {
              if (in.bound().get(node)) {
                narrow(node, kinds);
              } else {
                bindNode(node, kinds, out.rows, out.rows);
              }
            });
    graph.edges().forEach(this::bindEdge);
    graph.conditions().forEach(condition -> noteEquality(condition.expr(), out, statistics));
  }

  private void seek(NodeSeek seek) {
    BitSet reads = Exprs.reads(seek.value());
    boolean findsOne =
        !seek.isList()
            && (seek.by() != SeekBy.PROPERTY
                ? seek.by() != SeekBy.ITEM && seek.by() != SeekBy.RELATIONSHIP
                : statistics.isUnique(seek.kinds(), seek.property()));
    double fanOut = Math.max(1, out.rows / in.rows);
    bindNode(
        seek.node(),
        seek.kinds(),
        findsOne || fanOut <= Facts.ABOUT_ONE ? in.runs(reads) : out.rows,
        in.combinations(reads) * fanOut);
    if (findsOne) {
      out.depend(reads, seek.binds());
    }
  }

  private void expand(Expand expand) {
    BitSet near = Slots.of(expand.near());
    boolean follows = expand.access() == EdgeAccess.KEY;
    double distinct = in.combinations(near) * (follows ? 1 : out.rows / in.rows);
    bindNode(expand.far(), expand.yields(), follows ? in.runs(near) : out.rows, distinct);
    VariableFacts far = out.variable(expand.far());
    Link link = expand.edge().singleLink();
    if (in.variable(expand.near()).scanned()
        && link != null
        && link.fromTable() == link.toTable()) {
      out.bind(expand.far(), far.matched(expand.yields(), far.missNanos() * NEARBY));
    }
    bindEdge(expand.edge());
    out.weighted |= link != null && expand.routes().get(0).isCounted();
    int partner = expand.options().partnerSlot();
    if (partner != NONE) {
      List<Attribute> keys = expand.routes().get(0).partnerKeys();
      bindNode(
          partner,
          NodeKinds.of(keys.get(keys.size() - 1).reference().target()),
          out.rows,
          out.rows);
      out.depend(Slots.of(expand.far()), Slots.of(partner));
    }
  }

  private void varExpand(VarExpand expand) {
    if (!expand.farIsBound()) {
      bindNode(expand.edge().otherEnd(expand.near()), expand.wanted(), out.rows, out.rows);
    }
    bindEdge(expand.edge());
  }

  private void bindNode(int node, NodeKinds kinds, double runs, double distinct) {
    double values = Math.max(1, Math.min(Math.min(runs, distinct), statistics.count(kinds)));
    out.bind(
        node,
        VariableFacts.value(runs, values).matched(kinds, CostModel.missNanos(kinds, statistics)));
    out.multiply(Slots.of(node));
  }

  private void narrow(int node, NodeKinds allowed) {
    VariableFacts known = in.variable(node);
    NodeKinds kinds = known.kinds() == null ? allowed : allowed.and(known.kinds());
    out.bind(
        node,
        known.matched(
            kinds,
            known.kinds() == null ? CostModel.missNanos(kinds, statistics) : known.missNanos()));
  }

  private void bindEdge(PatternEdge edge) {
    if (edge.mode() == TrailMode.REACH) {
      return;
    }
    out.weighted |= edge.mode() == TrailMode.COUNT;
    BitSet own = Slots.of(edge.slot());
    out.multiply(own);
    if (edge.length() != null) {
      out.bind(
          edge.slot(),
          present().withItems(ListFacts.ofLength(new Expr.Variable(edge.lengthSlot()))));
      out.bind(edge.lengthSlot(), VariableFacts.value(out.rows, USUAL_FAN_OUT).withPresence(true));
      Slots.without(edge.slots(), Slots.of(edge.slot(), edge.lengthSlot())).stream()
          .forEach(cuts -> out.bind(cuts, present()));
      return;
    }
    out.bind(edge.slot(), present());
    Link link = edge.singleLink();
    if (link != null && !link.isCounted()) {
      if (edge.isSimple()) {
        out.depend(edge.ends(), own);
      }
      if (!edge.routes().get(0).bothWays()) {
        out.depend(own, edge.ends());
      }
      if (edge.holder() != NONE) {
        out.depend(Slots.of(edge.holder()), edge.ends());
      }
    }
  }

  private VariableFacts present() {
    return VariableFacts.value(out.rows, out.rows).withPresence(true);
  }

  private static Expr lengthOf(BuildPath path) {
    long singles = path.edges().stream().filter(edge -> edge.length() == null).count();
    Expr sum = null;
    for (PatternEdge edge : path.edges()) {
      if (edge.length() != null) {
        sum = plus(sum, new Expr.Variable(edge.lengthSlot()));
      }
    }
    return sum != null && singles == 0 ? sum : plus(sum, new Expr.Literal(singles));
  }

  private static Expr plus(@Nullable Expr sum, Expr more) {
    return sum == null
        ? more
        : new Expr.Binary(BinaryOperation.ADD, sum, more, TextPosition.NOWHERE);
  }
}
