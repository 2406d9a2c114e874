package io.kithdb.testing.cypher;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded query about a {@link ListedGraph}, which cannot fail whatever types its properties have.
 * It has one right answer, but for which of two equal numbers stands for both.
 */
public final class MixedQuery {
  private static final List<String> PROPERTIES = List.of("k", "v", "v", "s", "f", "t", "w", "id");
  public final Map<String, Object> parameters = new HashMap<>();
  private final Dice dice;
  private final int spread;
  private final int ranks;
  private final List<String> labels;
  private final List<String> types;
  private List<String> nodes = new ArrayList<>();
  private List<String> relationships = new ArrayList<>();
  private List<String> values = new ArrayList<>();
  private int names;
  private int hopsLeft = 4;

  /** The graph has given out so many ranks. */
  public MixedQuery(long seed, int spread, int ranks, List<String> labels, List<String> types) {
    this.dice = new Dice(seed);
    this.spread = spread;
    this.ranks = ranks;
    this.labels = labels;
    this.types = types;
  }

  /** Its rows are in order if it has a line that starts with ORDER BY. */
  public String text() {
    StringBuilder text = new StringBuilder("MATCH " + match());
    for (int i = dice.below(3); i > 0; i--) {
      text.append('\n').append(clause());
    }
    List<String> keys = new ArrayList<>();
    for (int i = dice.below(3); i > 0; i--) {
      keys.add(term());
    }
    boolean aggregates = keys.isEmpty() || dice.percent(30);
    List<String> items = new ArrayList<>(keys);
    if (aggregates) {
      items.add(aggregate());
    }
    text.append("\nRETURN ")
        .append(!aggregates && dice.percent(40) ? "DISTINCT " : "")
        .append(
            IntStream.range(0, items.size())
                .mapToObj(i -> items.get(i) + " AS c" + i)
                .collect(Collectors.joining(", ")));
    if (dice.percent(40)) {
      text.append("\nORDER BY ")
          .append(
              IntStream.range(0, items.size())
                  .mapToObj(i -> "c" + i + direction())
                  .collect(Collectors.joining(", ")))
          .append(" LIMIT ")
          .append(1 + dice.below(12));
    }
    return text.toString();
  }

  /**
   * What follows a clause that binds x: conditions on its properties, and the ids of some or all
   * that pass.
   */
  public String filter() {
    List<String> conditions = new ArrayList<>();
    String property = dice.pick(PROPERTIES);
    for (int i = dice.pick(List.of(0, 1, 1, 1, 2, 2, 3)); i > 0; i--) {
      conditions.add(bound("x", property));
      property = dice.percent(50) ? property : dice.pick(PROPERTIES);
    }
    return (conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions))
        + " RETURN x.id ORDER BY "
        + (dice.percent(50)
            ? "x." + property + direction() + ", x.id LIMIT " + (1 + dice.below(40))
            : "x.id");
  }

  private String direction() {
    return dice.pick(List.of("", "", " DESC", " DESC", " NULLS FIRST", " DESC NULLS LAST"));
  }

  private String clause() {
    String node = dice.pick(nodes);
    return switch (dice.below(8)) {
      case 0, 1 -> "MATCH " + match();
      case 2, 3 -> "OPTIONAL MATCH " + match();
      case 4 -> {
        String text =
            inner(
                () -> "MATCH " + match() + " RETURN " + (dice.percent(50) ? aggregate() : term()));
        yield dice.pick(List.of("", "OPTIONAL "))
            + "CALL (*) { "
            + text
            + " AS "
            + define("x", values)
            + " }";
      }
      case 5 -> {
        String aggregate = aggregate();
        keepOnly(node);
        yield "WITH " + node + ", " + aggregate + " AS " + define("x", values);
      }
      case 6 -> {
        keepOnly(node);
        yield "WITH DISTINCT "
            + node
            + (dice.percent(50)
                ? ""
                : " ORDER BY "
                    + node
                    + "."
                    + dice.pick(PROPERTIES)
                    + direction()
                    + ", elementId("
                    + node
                    + ") LIMIT 5");
      }
      default -> "WITH * WHERE " + condition();
    };
  }

  private void keepOnly(String node) {
    nodes = new ArrayList<>(List.of(node));
    relationships.clear();
    values.clear();
  }

  private String inner(Supplier<String> body) {
    List<List<String>> outer = List.of(nodes, relationships, values);
    nodes = new ArrayList<>(nodes);
    relationships = new ArrayList<>(relationships);
    values = new ArrayList<>(values);
    String text = body.get();
    nodes = outer.get(0);
    relationships = outer.get(1);
    values = outer.get(2);
    return text;
  }

  private String define(String prefix, List<String> scope) {
    scope.add(prefix + names);
    return prefix + names++;
  }

  private String match() {
    List<String> conditions = new ArrayList<>();
    boolean joins = !nodes.isEmpty() && hopsLeft > 1 && dice.percent(20);
    String earlier = joins ? element() : "";
    StringBuilder text = new StringBuilder(node(!nodes.isEmpty() && !joins));
    if (joins) {
      String property = dice.pick(PROPERTIES);
      hopsLeft -= 2;
      conditions.add(
          nodes.get(nodes.size() - 1)
              + "."
              + property
              + " = "
              + earlier
              + "."
              + (dice.percent(70) ? property : dice.pick(PROPERTIES)));
    }
    for (int i = dice.pick(List.of(0, 1, 1, 1, 2, 3)); i > 0 && hopsLeft-- > 0; i--) {
      text.append(arrow(true)).append(node(dice.percent(15)));
    }
    for (int i = dice.pick(List.of(0, 0, 1, 1, 2)); i > 0; i--) {
      conditions.add(condition());
    }
    return text + (conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions));
  }

  private String node(boolean isKnown) {
    return "("
        + (isKnown ? dice.pick(nodes) : define("n", nodes))
        + (dice.percent(isKnown ? 10 : 50) ? label() : "")
        + ")";
  }

  private String label() {
    return ":"
        + dice.pick(labels)
        + (dice.percent(15) ? dice.pick(List.of("|", "&!")) + dice.pick(labels) : "");
  }

  private String arrow(boolean mayName) {
    String type =
        dice.percent(25)
            ? ""
            : ":" + dice.pick(types) + (dice.percent(20) ? "|" + dice.pick(types) : "");
    String inside =
        dice.percent(12)
            ? type + dice.pick(List.of("*0..1", "*1..2", "*2"))
            : (mayName && dice.percent(50) ? define("r", relationships) : "") + type;
    return dice.pick(List.of("-[%s]->", "<-[%s]-", "-[%s]-")).formatted(inside);
  }

  private String condition() {
    String node = dice.pick(nodes);
    return switch (dice.below(14)) {
      case 0 -> node + label();
      case 1 -> node + dice.pick(List.of(" <> ", " <> ", " = ")) + dice.pick(nodes);
      case 2 -> term() + dice.pick(List.of(" = ", " <> ", " < ", " >= ")) + term();
      case 3, 4 ->
          dice.pick(List.of("", "NOT "))
              + "("
              + node
              + ")"
              + arrow(false)
              + "("
              + (dice.percent(50) ? dice.pick(nodes) : label())
              + ")";
      case 5 -> dice.pick(List.of("", "NOT ")) + "EXISTS { MATCH " + inner(this::match) + " }";
      case 6 -> "(" + condition() + " OR " + condition() + ")";
      case 7 -> "NOT (" + condition() + ")";
      default -> bound(element(), dice.pick(PROPERTIES));
    };
  }

  private String bound(String element, String property) {
    return element
        + "."
        + property
        + switch (dice.below(10)) {
          case 0 -> dice.pick(List.of(" IS NULL", " IS NOT NULL", " IS NOT NULL"));
          case 1 ->
              " IN "
                  + parameter(
                      Arrays.asList(
                          value(property), value(property), value(property), value(property)));
          case 2 ->
              property.equals("s") || property.equals("v")
                  ? " STARTS WITH "
                      + parameter(
                          dice.pick(List.of("", "a", "w1", "a\uFFFF", "a😀", "a".repeat(700))))
                  : " <> " + parameter(value(property));
          default ->
              dice.pick(List.of(" = ", " = ", " < ", " <= ", " > ", " >= "))
                  + parameter(value(property));
        };
  }

  private Object value(String property) {
    return dice.percent(2)
        ? null
        : ListedGraph.value(
            dice, dice.percent(10) ? dice.pick(PROPERTIES) : property, spread, dice.below(ranks));
  }

  private String parameter(Object value) {
    parameters.put("p" + names, value);
    return "$p" + names++;
  }

  private String element() {
    return dice.pick(relationships.isEmpty() || dice.percent(65) ? nodes : relationships);
  }

  private String term() {
    return switch (dice.below(10)) {
      case 0, 1 -> "elementId(" + element() + ")";
      case 2 ->
          "COUNT { ("
              + dice.pick(nodes)
              + ")"
              + arrow(false)
              + "("
              + (dice.percent(30) ? label() : "")
              + ") }";
      case 3 ->
          relationships.isEmpty()
              ? "size(labels(" + dice.pick(nodes) + "))"
              : dice.pick(List.of("type(%s)", "startNode(%s).k", "elementId(endNode(%s))"))
                  .formatted(dice.pick(relationships));
      case 4, 5 ->
          values.isEmpty()
              ? "coalesce(" + element() + ".s, " + element() + ".v)"
              : dice.pick(values);
      default -> element() + "." + dice.pick(PROPERTIES);
    };
  }

  private String aggregate() {
    return switch (dice.below(6)) {
      case 0, 1 -> "count(*)";
      case 2 -> "count(" + dice.pick(List.of("", "DISTINCT ")) + element() + ")";
      case 3 -> "sum(" + element() + ".k)";
      default -> dice.pick(List.of("min(", "max(", "count(", "count(DISTINCT ")) + term() + ")";
    };
  }
}
