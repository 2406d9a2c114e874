package io.kithdb.testing.write;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** An expression, as a text and as the model computes it. A row holds the parameters too. */
record Formula(String text, BiFunction<ModelGraph, Map<String, Object>, Object> meaning) {
  static Formula variable(String name) {
    return new Formula(name, (graph, row) -> row.get(name));
  }

  static Formula constant(long value) {
    return new Formula(String.valueOf(value), (graph, row) -> value);
  }

  static Formula map(Map<String, Formula> entries) {
    return new Formula(
        entries.entrySet().stream()
            .map(entry -> entry.getKey() + ": " + entry.getValue().text)
            .collect(Collectors.joining(", ", "{", "}")),
        (graph, row) -> {
          Map<String, Object> map = new HashMap<>();
          entries.forEach((key, value) -> map.put(key, value.on(graph, row)));
          return map;
        });
  }

  Object on(ModelGraph graph, Map<String, Object> row) {
    return meaning.apply(graph, row);
  }

  /** A function of this, which is null for null. */
  Formula then(String format, BiFunction<ModelGraph, Object, Object> function) {
    return new Formula(
        format.formatted(text),
        (graph, row) -> {
          Object value = on(graph, row);
          return value == null ? null : function.apply(graph, value);
        });
  }

  /** An operator on two integers, which is null if either is. */
  Formula with(String format, Formula other, BiFunction<Long, Long, Object> operator) {
    return new Formula(
        format.formatted(text, other.text),
        (graph, row) -> {
          Long left = (Long) on(graph, row);
          Long right = (Long) other.on(graph, row);
          return left == null || right == null ? null : operator.apply(left, right);
        });
  }

  Formula property(String key) {
    return then("%s." + key, (graph, owner) -> entriesOf(owner).get(key));
  }

  Formula orElse(Formula other) {
    return new Formula(
        "coalesce(" + text + ", " + other.text + ")",
        (graph, row) -> {
          Object value = on(graph, row);
          Object otherwise = other.on(graph, row);
          return value == null ? otherwise : value;
        });
  }

  /** A copy of a map, or of the properties of a node or a relationship. */
  static Map<String, Object> entriesOf(Object owner) {
    Map<String, Object> entries = new HashMap<>();
    (owner instanceof ModelGraph.Item item ? item.alive().properties : (Map<?, ?>) owner)
        .forEach((key, value) -> entries.put((String) key, value));
    return entries;
  }
}
