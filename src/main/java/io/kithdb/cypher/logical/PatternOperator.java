package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.match.IndexScan;
import io.kithdb.engine.model.Forest;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.SchemaRule;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The operators that read the graph. A {@link Match} stands for any order of the others. */
public interface PatternOperator extends LogicalOperator {
  private static List<DateBound> mapBounds(List<DateBound> dates, UnaryOperator<Expr> rewrite) {
    return dates.stream()
        .map(date -> new DateBound(date.comparison(), rewrite.apply(date.value()), date.unit()))
        .toList();
  }

  /** Gives each row the matches of a pattern. A node that is bound already must match as it is. */
  record Match(QueryGraph graph) implements PatternOperator {
    @Override
    public Match map(UnaryOperator<Expr> rewrite) {
      return new Match(
          graph
              .withEdges(graph.edges().stream().map(edge -> edge.map(rewrite)).toList())
              .withConditions(graph.conditions().stream().map(each -> each.map(rewrite)).toList()));
    }

    @Override
    public BitSet reads() {
      BitSet slots = Slots.of(graph.nodes().keySet());
      graph.edges().forEach(edge -> slots.or(edge.testReads()));
      return slots;
    }
  }

  /** A pattern that the schema rules out, with the variables that it would bind. */
  record NoMatch(BitSet variables) implements PatternOperator {}

  /**
   * Gives each row every node of some tables, within some dates.
   *
   * @param cutOff whether it goes in the order of the sort that follows, and stops when that does
   * @param hints by which it may skip pages. Later operators test them
   */
  record NodeScan(
      int node, NodeKinds kinds, List<DateBound> dates, boolean cutOff, List<PropertyBound> hints)
      implements PatternOperator {
    public NodeScan(int node, NodeKinds kinds) {
      this(node, kinds, List.of(), false, List.of());
    }

    @Override
    public NodeScan map(UnaryOperator<Expr> rewrite) {
      return new NodeScan(
          node, kinds, mapBounds(dates, rewrite), cutOff, PropertyBound.mapAll(hints, rewrite));
    }

    @Override
    public BitSet binds() {
      return Slots.of(node);
    }
  }

  /** Gives each row the nodes of some kinds that a value, or any item of a list, identifies. */
  record NodeSeek(
      int node,
      NodeKinds kinds,
      SeekBy by,
      String property,
      Expr value,
      boolean isList,
      TextPosition at)
      implements PatternOperator {
    @Override
    public NodeSeek map(UnaryOperator<Expr> rewrite) {
      return new NodeSeek(node, kinds, by, property, rewrite.apply(value), isList, at);
    }

    @Override
    public BitSet binds() {
      return Slots.of(node);
    }
  }

  /**
   * Gives each row at least the nodes of some tables that are within some bounds of an index, or
   * that have such a relationship. Later operators test the bounds.
   *
   * @param order the property of the node by which it may go in the order of the sort that follows,
   *     and stop when that does
   */
  record RangeSeek(
      int node,
      NodeKinds kinds,
      SchemaRule index,
      IndexScan.IndexSide side,
      List<PropertyBound> bounds,
      @Nullable String order)
      implements PatternOperator {
    @Override
    public RangeSeek map(UnaryOperator<Expr> rewrite) {
      return new RangeSeek(node, kinds, index, side, PropertyBound.mapAll(bounds, rewrite), order);
    }

    @Override
    public BitSet binds() {
      return Slots.of(node);
    }
  }

  /** What the value of a seek is. */
  enum SeekBy {
    /** The node itself. */
    NODE,
    /** What {@code id} gives for it. */
    IDENTITY,
    /** What {@code elementId} gives for it. */
    ELEMENT_ID,
    /**
     * What either gives for a relationship that it may be an end of. A later operator tests that.
     */
    RELATIONSHIP,
    /** A property that has an index. */
    PROPERTY,
    /** An item of a list property that has an index. */
    ITEM
  }

  /** Keeps the rows in which a variable is a node of some kinds. */
  record KindFilter(int node, NodeKinds kinds) implements PatternOperator {
    @Override
    public BitSet reads() {
      return Slots.of(node);
    }
  }

  /** Keeps the rows whose node was created within some dates, mostly without reading its date. */
  record DateFilter(int node, NodeTable table, List<DateBound> dates) implements PatternOperator {
    @Override
    public DateFilter map(UnaryOperator<Expr> rewrite) {
      return new DateFilter(node, table, mapBounds(dates, rewrite));
    }

    @Override
    public BitSet reads() {
      return Slots.of(node);
    }
  }

  /** Binds the far end of a single relationship. */
  record Expand(
      PatternEdge edge,
      int near,
      NodeKinds wanted,
      EdgeAccess access,
      List<DateBound> dates,
      ListOptions options)
      implements PatternOperator {
    public int far() {
      return edge.otherEnd(near);
    }

    public List<Route> routes() {
      return edge.routesFrom(near, wanted);
    }

    /** The kinds that it gives, which in bulk may be more than those wanted. */
    public NodeKinds yields() {
      return access == EdgeAccess.GENERAL ? wanted : routes().get(0).yields();
    }

    public Expand with(ListOptions others) {
      return new Expand(edge, near, wanted, access, dates, others);
    }

    @Override
    public Expand map(UnaryOperator<Expr> rewrite) {
      return new Expand(edge, near, wanted, access, mapBounds(dates, rewrite), options);
    }

    @Override
    public BitSet reads() {
      return Slots.union(Slots.of(near), options.reads());
    }

    @Override
    public BitSet binds() {
      return Slots.of(far(), edge.slot(), options.partnerSlot());
    }
  }

  /** How an {@link Expand} finds the far nodes. */
  enum EdgeAccess {
    /** In a column of the near node. */
    KEY,
    /** In the store's lists, in bulk. */
    LISTS,
    /** Down the trees of a {@link Forest}, from their roots. */
    DESCENT,
    /** A relationship at a time, along any routes. */
    GENERAL
  }

  /** Matches a single relationship whose ends are both bound. */
  record ExpandInto(PatternEdge edge, int near, TextPosition at) implements PatternOperator {
    @Override
    public BitSet reads() {
      return edge.ends();
    }

    @Override
    public BitSet binds() {
      return Slots.of(edge.slot());
    }
  }

  /** Matches a variable length from one end. */
  record VarExpand(PatternEdge edge, int near, boolean farIsBound, NodeKinds wanted)
      implements PatternOperator {
    @Override
    public VarExpand map(UnaryOperator<Expr> rewrite) {
      return new VarExpand(edge.map(rewrite), near, farIsBound, wanted);
    }

    @Override
    public BitSet reads() {
      return Slots.union(farIsBound ? edge.ends() : Slots.of(near), edge.testReads());
    }

    @Override
    public BitSet binds() {
      return Slots.union(Slots.of(farIsBound ? NONE : edge.otherEnd(near)), edge.slots());
    }
  }

  /**
   * Gives each row one or all of the shortest paths between two bound nodes.
   *
   * @param path the slot in which the conditions find the path
   * @param conditions what a path must satisfy to count
   */
  record ShortestPath(
      PatternEdge edge, int path, boolean all, List<Expr> conditions, TextPosition at)
      implements PatternOperator {
    @Override
    public ShortestPath map(UnaryOperator<Expr> rewrite) {
      return new ShortestPath(
          edge.map(rewrite), path, all, conditions.stream().map(rewrite).toList(), at);
    }

    @Override
    public BitSet reads() {
      return Slots.union(edge.ends(), edge.testReads());
    }

    @Override
    public BitSet binds() {
      return Slots.of(edge.slot(), edge.lengthSlot());
    }
  }

  /**
   * Binds a path, or only the list of its nodes, from its first node and the relationships of its
   * edges.
   */
  record BuildPath(int slot, int start, List<PatternEdge> edges, boolean onlyNodes)
      implements PatternOperator {
    @Override
    public BitSet reads() {
      BitSet slots = Slots.of(start);
      edges.forEach(edge -> slots.set(edge.slot()));
      return slots;
    }

    @Override
    public BitSet binds() {
      return Slots.of(slot);
    }
  }

  /** Binds the relationships and the length of an edge that leads up to a root of a forest. */
  record Climb(PatternEdge edge) implements PatternOperator {
    @Override
    public BitSet reads() {
      return Slots.of(edge.start());
    }

    @Override
    public BitSet binds() {
      return Slots.of(edge.slot(), edge.lengthSlot());
    }
  }
}
