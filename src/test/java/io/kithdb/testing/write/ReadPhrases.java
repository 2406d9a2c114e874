package io.kithdb.testing.write;

import io.kithdb.testing.write.Formulas.Sort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Random clauses that read. */
record ReadPhrases(Formulas scope) {
  Phrase any() {
    int choice = scope.dice.below(scope.variables.isEmpty() ? 9 : 13);
    return choice < 4
        ? unwind()
        : choice < 9 ? match() : choice < 10 ? filter() : choice < 11 ? sort() : group();
  }

  /** What must stand between a write and a read. */
  Phrase with() {
    if (!scope.variables.isEmpty()) {
      return Phrase.NONE.after("WITH *");
    }
    return project("WITH", Formula.constant(1), scope.declare(Sort.INTEGER));
  }

  static Phrase project(String keyword, Formula value, String name) {
    return Phrase.expanding(
        keyword + " " + value.text() + " AS " + name,
        (graph, row) -> List.of(Phrase.with(row, name, value.on(graph, row))));
  }

  /** RETURN with the columns c0, c1 and so on. */
  Phrase columns(int count) {
    Phrase all = Phrase.NONE;
    for (int i = 0; i < count; i++) {
      all = all.then(",", project(i == 0 ? "RETURN" : "", scope.column(), "c" + i));
    }
    return all;
  }

  Phrase unwind() {
    boolean ofMaps = scope.dice.percent(40);
    Formula list = ofMaps ? scope.maps() : scope.integers();
    String name = scope.declare(ofMaps ? Sort.MAP : Sort.INTEGER);
    return Phrase.expanding(
        "UNWIND " + list.text() + " AS " + name,
        (graph, row) ->
            ((List<?>) list.on(graph, row))
                .stream().map(item -> Phrase.with(row, name, item)).toList());
  }

  Phrase match() {
    boolean isOptional = scope.dice.percent(20);
    Set<String> known = Set.copyOf(scope.variables.keySet());
    Chain chain = Chain.of(scope, Chain.Use.MATCH);
    List<String> added =
        scope.variables.keySet().stream().filter(name -> !known.contains(name)).toList();
    Formula condition = scope.dice.percent(20) ? scope.condition() : null;
    Phrase match =
        Phrase.expanding(
                (isOptional ? "OPTIONAL MATCH " : "MATCH ")
                    + chain.text()
                    + (condition == null ? "" : " WHERE " + condition.text()),
                (graph, row) -> {
                  List<Map<String, Object>> found = chain.match(graph, row);
                  if (condition != null) {
                    found.removeIf(each -> !Boolean.TRUE.equals(condition.on(graph, each)));
                  }
                  if (isOptional && found.isEmpty()) {
                    Map<String, Object> blank = new HashMap<>(row);
                    added.forEach(name -> blank.put(name, null));
                    found.add(blank);
                  }
                  return found;
                })
            .inAnyOrder();
    return !scope.variables.isEmpty() && scope.dice.percent(35) ? match.then(sort()) : match;
  }

  private Phrase filter() {
    Formula condition = scope.condition();
    return Phrase.expanding(
        "WITH * WHERE " + condition.text(),
        (graph, row) -> Boolean.TRUE.equals(condition.on(graph, row)) ? List.of(row) : List.of());
  }

  /** Sorts by the integers in scope, and by the integer properties of all else. */
  private Phrase sort() {
    List<Formula> keys = new ArrayList<>();
    scope.variables.forEach(
        (name, sort) -> {
          Formula value = Formula.variable(name);
          if (sort != Sort.PATH) {
            keys.addAll(
                sort == Sort.INTEGER
                    ? List.of(value)
                    : List.of(value.property("k"), value.property("a")));
          }
        });
    if (keys.isEmpty()) {
      return with();
    }
    int limit = scope.dice.percent(30) ? scope.dice.below(4) : Integer.MAX_VALUE;
    return new Phrase(
        "WITH * ORDER BY "
            + keys.stream().map(Formula::text).collect(Collectors.joining(", "))
            + (limit == Integer.MAX_VALUE ? "" : " LIMIT " + limit),
        (graph, rows) -> {
          Function<Map<String, Object>, long[]> values =
              row ->
                  keys.stream()
                      .mapToLong(
                          key -> key.on(graph, row) instanceof Long value ? value : Long.MAX_VALUE)
                      .toArray();
          rows.forEach(values::apply);
          return graph.inAnyOrder(rows).stream()
              .sorted(Comparator.comparing(values, Arrays::compare))
              .limit(limit)
              .toList();
        });
  }

  private Phrase group() {
    if (!scope.has(Sort.NODE, Sort.RELATIONSHIP, Sort.INTEGER)) {
      return filter();
    }
    String key = scope.any(Sort.NODE, Sort.RELATIONSHIP, Sort.INTEGER);
    scope.variables.keySet().retainAll(Set.of(key));
    String count = scope.dice.percent(50) ? scope.declare(Sort.INTEGER) : null;
    return new Phrase(
            count == null ? "WITH DISTINCT " + key : "WITH " + key + ", count(*) AS " + count,
            (graph, rows) -> {
              Map<Object, List<Map<String, Object>>> groups = new LinkedHashMap<>();
              rows.forEach(
                  row ->
                      groups.computeIfAbsent(row.get(key), unused -> new ArrayList<>()).add(row));
              return groups.values().stream()
                  .map(group -> Phrase.with(group.get(0), count, (long) group.size()))
                  .toList();
            })
        .inAnyOrder();
  }
}
