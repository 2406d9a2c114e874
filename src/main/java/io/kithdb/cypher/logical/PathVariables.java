package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.PathPattern;
import io.kithdb.cypher.check.Type;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.expr.TextPosition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Says the variables inside a regular path in terms of the whole path. A search then only has to
 * find that, and a variable that nobody reads costs nothing.
 */
final class PathVariables {
  private final Expr.Variable nodes;
  private final Expr relationships;
  private final int cuts;
  private final SlotTable slots;
  private final TextPosition at;
  private final Map<Integer, Expr> values = new LinkedHashMap<>();

  /**
   * The slots are those of the path's nodes, of its relationships, and of {@link RegularPath#cuts}.
   */
  PathVariables(int nodes, int list, int cuts, SlotTable slots, TextPosition at) {
    this.nodes = new Expr.Variable(nodes);
    this.relationships = new Expr.Variable(list);
    this.cuts = cuts;
    this.slots = slots;
    this.at = at;
  }

  /** The value of each variable that has been defined. */
  Map<Integer, Expr> values() {
    return values;
  }

  /** Defines the node after a segment. */
  void defineJunction(int slot, int segment) {
    values.put(slot, new Expr.Index(nodes, start(segment + 1), at));
  }

  /** Defines the only relationship of a segment. */
  void defineRelationship(int slot, int segment) {
    values.put(slot, new Expr.Index(relationships, start(segment), at));
  }

  /** Defines the lists of a quantified pattern, which is a segment. */
  void defineLists(PathPattern.QuantifiedPart repetition, int segment) {
    int steps = repetition.body().connections().size();
    if (!relationships.equals(new Expr.Variable(repetition.slot()))
        && repetition.lists().containsValue(repetition.slot())) {
      values.put(
          repetition.slot(), new Expr.Slice(relationships, start(segment), start(segment + 1), at));
    }
    places(repetition.body())
        .forEach(
            (item, place) -> {
              Integer list = repetition.lists().get(item);
              if (list != null && list != repetition.slot()) {
                values.put(
                    list,
                    steps == 1
                        ? new Expr.Slice(
                            place.list(),
                            plus(start(segment), place.offset()),
                            plus(start(segment + 1), place.offset()),
                            at)
                        : everyRound(segment, steps, place));
              }
            });
  }

  /** That each round of a quantified pattern satisfies a condition. */
  Expr inEveryRound(PathPattern body, int segment, Expr condition) {
    Expr.Variable first = new Expr.Variable(slots.add("round", Type.INTEGER));
    Map<Integer, Expr> items = new LinkedHashMap<>();
    places(body)
        .forEach(
            (item, place) ->
                items.put(item, new Expr.Index(place.list(), plus(first, place.offset()), at)));
    return new Expr.Quantified(
        Quantifier.ALL,
        first.slot(),
        rounds(segment, body.connections().size()),
        given(items, condition),
        at);
  }

  /**
   * A condition that computes for itself the variables that have been defined, given the path's
   * nodes.
   */
  Expr selfContained(Expr condition, Expr ofPath) {
    return given(Map.of(nodes.slot(), ofPath), given(values, condition));
  }

  /**
   * Binds each variable by a loop over its one value, which also serves a subquery that reads it.
   */
  private Expr given(Map<Integer, Expr> variables, Expr condition) {
    Expr result = condition;
    for (int slot :
        Slots.common(Exprs.reads(condition), Slots.of(variables.keySet())).stream().toArray()) {
      result =
          new Expr.Quantified(
              Quantifier.ALL,
              slot,
              new Expr.ListOf(List.of(requireNonNull(variables.get(slot))), at),
              result,
              at);
    }
    return result;
  }

  private Expr everyRound(int segment, int steps, PathPlace place) {
    Expr.Variable first = new Expr.Variable(slots.add("round", Type.INTEGER));
    return new Expr.Comprehension(
        first.slot(),
        rounds(segment, steps),
        new Expr.Literal(true),
        new Expr.Index(place.list(), plus(first, place.offset()), at),
        at);
  }

  /** The places on the path at which the rounds of a segment begin. */
  private Expr rounds(int segment, int steps) {
    return new Expr.Call(
        Function.RANGE,
        List.of(start(segment), plus(start(segment + 1), -1), new Expr.Literal((long) steps)),
        at);
  }

  private Map<Integer, PathPlace> places(PathPattern body) {
    Map<Integer, PathPlace> places = new LinkedHashMap<>();
    for (int i = 0; i < body.nodes().size(); i++) {
      places.put(body.nodes().get(i).slot(), new PathPlace(nodes, i));
    }
    for (int i = 0; i < body.connections().size(); i++) {
      places.put(body.connections().get(i).slot(), new PathPlace(relationships, i));
    }
    return places;
  }

  /** The number of relationships before a segment. */
  private Expr start(int segment) {
    if (segment == 0) {
      return new Expr.Literal(0L);
    }
    return cuts == NONE
        ? new Expr.Call(Function.SIZE, List.of(relationships), at)
        : new Expr.Index(new Expr.Variable(cuts), new Expr.Literal((long) segment), at);
  }

  private Expr plus(Expr number, long more) {
    return more == 0
        ? number
        : new Expr.Binary(BinaryOperation.ADD, number, new Expr.Literal(more), at);
  }

  /** Where an element lies in the path's nodes or relationships, from the start of its round. */
  private record PathPlace(Expr list, int offset) {}
}
