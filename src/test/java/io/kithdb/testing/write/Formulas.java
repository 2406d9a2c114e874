package io.kithdb.testing.write;

import io.kithdb.testing.cypher.Dice;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The variables at one place in a statement, and random expressions over them. The properties k, a
 * and b hold integers, s holds strings, and m holds anything.
 */
final class Formulas {
  static final List<String> LABELS = List.of("A", "A", "B", "B", "C", "U");
  static final List<String> TYPES = List.of("R", "R", "S");
  static final List<String> KEYS = List.of("k", "a", "a", "b", "s", "m");
  private static final List<Object> ANYTHING =
      List.of(
          1L,
          1.0,
          2.5,
          -7L,
          Long.MAX_VALUE,
          "x",
          "",
          true,
          List.of(1L, 2L),
          List.of("a"),
          List.of(),
          LocalDate.of(2020, 2, 29));

  final Dice dice;
  final Map<String, Sort> variables;

  /** How to draw the value of each parameter of the whole statement. */
  final Map<String, Function<Dice, Object>> parameters;

  private final AtomicInteger names;
  private boolean allowsSubqueries = true;

  Formulas(Dice dice) {
    this(dice, new LinkedHashMap<>(), new LinkedHashMap<>(), new AtomicInteger());
  }

  private Formulas(
      Dice dice,
      Map<String, Sort> variables,
      Map<String, Function<Dice, Object>> parameters,
      AtomicInteger names) {
    this.dice = dice;
    this.variables = variables;
    this.parameters = parameters;
    this.names = names;
  }

  /** The same variables, for a part of the statement whose own do not leave it. */
  Formulas nested() {
    return new Formulas(dice, new LinkedHashMap<>(variables), parameters, names);
  }

  /**
   * The same scope, for MERGE, where Neo4j allows no subquery, and CREATE, where it would miss the
   * clause's own writes.
   */
  Formulas withoutSubqueries() {
    Formulas same = new Formulas(dice, variables, parameters, names);
    same.allowsSubqueries = false;
    return same;
  }

  String newName(Sort sort) {
    return sort.name().substring(0, 1).toLowerCase(Locale.ROOT) + names.getAndIncrement();
  }

  String declare(Sort sort) {
    String name = newName(sort);
    variables.put(name, sort);
    return name;
  }

  boolean has(Sort... sorts) {
    return Stream.of(sorts).anyMatch(variables::containsValue);
  }

  String any(Sort... sorts) {
    return dice.pick(
        variables.keySet().stream()
            .filter(name -> List.of(sorts).contains(variables.get(name)))
            .toList());
  }

  Formula parameter(Function<Dice, Object> source) {
    String name = "x" + parameters.size();
    parameters.put(name, source);
    return Formula.variable("$" + name);
  }

  Formula integers() {
    return parameter(values -> listOf(values, () -> (long) values.below(5)));
  }

  Formula maps() {
    return parameter(values -> listOf(values, () -> drawMap(values)));
  }

  /** A value for a property of a pattern, which reads nothing that the pattern's clause changes. */
  Formula keyValue(String key) {
    if (key.equals("s") || key.equals("m")) {
      return value(key);
    }
    Formula value = term();
    return value.text().contains(".") && dice.percent(85)
        ? value.orElse(Formula.constant(1))
        : value;
  }

  /** A value for a property, which now and then is null or fails. */
  Formula value(String key) {
    if (dice.percent(4)) {
      return new Formula("null", (graph, row) -> null);
    } else if (key.equals("s") || key.equals("m")) {
      return has(Sort.NODE, Sort.MAP) && dice.percent(30)
          ? Formula.variable(any(Sort.NODE, Sort.MAP)).property(key)
          : parameter(values -> draw(values, key));
    } else if (dice.percent(7)) {
      return term()
          .then(
              "12 / %s",
              (graph, value) -> {
                if (value.equals(0L)) {
                  throw new ModelGraph.Refusal("division by zero");
                }
                return 12 / (Long) value;
              });
    }
    return integer();
  }

  Formula integer() {
    return switch (dice.below(8)) {
      case 0, 1, 2 ->
          term()
              .orElse(Formula.constant(0))
              .with("(%s * 3 + %s) %% 101", term(), (left, right) -> (left * 3 + right) % 101);
      case 3 -> term().with("%s + %s", Formula.constant(1), Long::sum);
      case 4 -> allowsSubqueries && has(Sort.NODE) ? degree() : term();
      default -> term();
    };
  }

  Formula map() {
    if (has(Sort.MAP) && dice.percent(50)) {
      return Formula.variable(any(Sort.MAP));
    } else if (dice.percent(30)) {
      return parameter(Formulas::drawMap);
    }
    return Formula.map(entries(3, this::value));
  }

  Map<String, Formula> entries(int most, Function<String, Formula> value) {
    Map<String, Formula> entries = new LinkedHashMap<>();
    dice.some(most, () -> dice.pick(KEYS)).forEach(key -> entries.put(key, value.apply(key)));
    return entries;
  }

  Formula condition() {
    if (has(Sort.NODE) && dice.percent(25)) {
      String label = dice.pick(LABELS);
      return Formula.variable(any(Sort.NODE))
          .then(
              "%s:" + label,
              (graph, node) -> ((ModelGraph.Item) node).alive().names.contains(label));
    }
    return dice.percent(50)
        ? term().with("%s <= %s", term(), (left, right) -> left <= right)
        : term().with("%s <> %s", term(), (left, right) -> !left.equals(right));
  }

  Formula column() {
    if (!has(Sort.NODE, Sort.RELATIONSHIP) || dice.percent(40)) {
      return integer();
    }
    Formula item = Formula.variable(any(Sort.NODE, Sort.RELATIONSHIP));
    return switch (dice.below(3)) {
      case 0 -> item;
      case 1 -> item.then("properties(%s)", (graph, owner) -> Formula.entriesOf(owner));
      default -> item.property(dice.pick(KEYS));
    };
  }

  private Formula degree() {
    String type = dice.pick(TYPES);
    String node = any(Sort.NODE);
    return new Formula(
        "COUNT { (" + node + ")-[:" + type + "]->() }",
        (graph, row) ->
            row.get(node) instanceof ModelGraph.Item item
                ? graph.linksOf(item.alive()).stream()
                    .filter(link -> link.alive().start.equals(item) && link.names.contains(type))
                    .count()
                : 0L);
  }

  private Formula term() {
    if (has(Sort.INTEGER) && dice.percent(40)) {
      return Formula.variable(any(Sort.INTEGER));
    } else if (has(Sort.NODE, Sort.RELATIONSHIP, Sort.MAP) && dice.percent(70)) {
      return Formula.variable(any(Sort.NODE, Sort.RELATIONSHIP, Sort.MAP))
          .property(dice.oneOf("k", "a", "a", "b"));
    }
    return dice.percent(25)
        ? Formula.constant(dice.below(4))
        : parameter(values -> draw(values, "k"));
  }

  static Map<String, Object> drawMap(Dice values) {
    Map<String, Object> map = new HashMap<>();
    for (String key : List.of("k", "a", "b", "s", "m")) {
      if (values.percent(key.equals("k") || key.equals("a") ? 92 : 35)) {
        map.put(key, draw(values, key));
      }
    }
    return map;
  }

  private static List<Object> listOf(Dice values, Supplier<Object> item) {
    return Stream.generate(item).limit(values.percent(4) ? 0 : 1 + values.below(5)).toList();
  }

  private static Object draw(Dice values, String key) {
    if (values.percent(4)) {
      return null;
    }
    return switch (key) {
      case "s" -> values.oneOf("x", "y", "it's", "\u00e9\ud83d\ude00");
      case "m" -> values.percent(2) ? Map.of("k", 1L) : values.pick(ANYTHING);
      default -> (long) values.below(5);
    };
  }

  enum Sort {
    NODE,
    RELATIONSHIP,
    PATH,
    INTEGER,
    MAP
  }
}
