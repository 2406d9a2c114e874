package io.kithdb.testing.write;

import io.kithdb.testing.write.Formulas.Sort;
import io.kithdb.testing.write.ModelGraph.Item;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random clauses that write, other than subqueries. */
record WritePhrases(Formulas scope) {
  Phrase any(int depth) {
    int choice = scope.dice.below(scope.has(Sort.NODE, Sort.RELATIONSHIP) ? 22 : 9);
    if (choice < 3) {
      return create();
    } else if (choice < 8) {
      return merge();
    } else if (choice < 10) {
      return depth < 2 ? forEach(depth) : create();
    }
    return choice < 17 ? set() : choice < 19 ? remove() : delete();
  }

  private Phrase create() {
    Formulas before = scope.nested();
    Chain chain = Chain.of(scope, Chain.Use.CREATE);
    List<Chain> chains = new ArrayList<>(List.of(chain));
    if (scope.dice.percent(15)) {
      chains.add(Chain.of(before, Chain.Use.CREATE));
      scope.variables.putAll(before.variables);
    }
    return Phrase.expanding(
        chains.stream().map(Chain::text).collect(Collectors.joining(", ", "CREATE ", "")),
        (graph, row) -> {
          Map<String, Object> bound = row;
          for (Chain each : chains) {
            bound = each.create(graph, bound);
          }
          return List.of(bound);
        });
  }

  private Phrase merge() {
    Chain chain = mergedChain();
    WritePhrases actions = new WritePhrases(scope.withoutSubqueries());
    boolean canSet = scope.has(Sort.NODE, Sort.RELATIONSHIP);
    Phrase onCreate =
        canSet && scope.dice.percent(35) ? actions.set().after(" ON CREATE ") : Phrase.NONE;
    Phrase onMatch =
        canSet && scope.dice.percent(40) ? actions.set().after(" ON MATCH ") : Phrase.NONE;
    return Phrase.expanding(
        "MERGE " + chain.text() + onCreate.text() + onMatch.text(),
        (graph, row) -> {
          List<Map<String, Object>> found = graph.inAnyOrder(chain.match(graph, row));
          if (chain.hasNull(graph, row)) {
            throw new ModelGraph.Refusal("MERGE with null");
          } else if (found.isEmpty()) {
            return onCreate.run(graph, List.of(chain.create(graph, row)));
          }
          found.forEach(each -> onMatch.run(graph, List.of(each)));
          return found;
        });
  }

  /**
   * Neo4j's planner crashes on some MERGEs of two relationships that have a node with a unique key.
   */
  private Chain mergedChain() {
    Formulas trial = scope.nested();
    Chain chain = Chain.of(trial, Chain.Use.MERGE);
    if (chain.parts().size() > 3 && chain.text().contains(":U")) {
      return mergedChain();
    }
    scope.variables.putAll(trial.variables);
    return chain;
  }

  /** Neighbouring properties of one variable are set at once. Each other item is like a clause. */
  private Phrase set() {
    Phrase items = Phrase.NONE;
    String last = null;
    do {
      String target = scope.any(Sort.NODE, Sort.RELATIONSHIP);
      int choice = scope.dice.below(20);
      if (choice < 12 && !target.equals(last)) {
        items =
            items.then(
                ", ", choice == 0 ? dynamicProperty(target, scope.integer()) : properties(target));
        last = target;
      } else {
        items =
            items.then(", ", choice < 16 && isNode(target) ? labels(target, true) : map(target));
        last = null;
      }
    } while (scope.dice.percent(25));
    return items.after("SET ");
  }

  private Phrase properties(String target) {
    List<String> keys =
        Stream.generate(() -> scope.dice.pick(Formulas.KEYS))
            .limit(scope.dice.percent(65) ? 1 : 2 + scope.dice.below(2))
            .distinct()
            .toList();
    Map<String, Formula> values = new LinkedHashMap<>();
    keys.forEach(key -> values.put(key, scope.value(key)));
    return on(
        target,
        keys.stream()
            .map(key -> target + "." + key + " = " + values.get(key).text())
            .collect(Collectors.joining(", ")),
        (graph, row, item) -> {
          if (keys.size() == 1) {
            graph.set(item, keys.get(0), values.get(keys.get(0)).on(graph, row));
          } else {
            graph.setAll(item, Formula.entriesOf(Formula.map(values).on(graph, row)), false);
          }
        });
  }

  /** Sets a property whose name is a parameter, or removes it if there is no value. */
  private Phrase dynamicProperty(String target, Formula value) {
    Formula key = scope.parameter(values -> values.oneOf("k", "a", "b"));
    return on(
        target,
        target + "[" + key.text() + "]" + (value == null ? "" : " = " + value.text()),
        (graph, row, item) ->
            graph.set(
                item, (String) key.on(graph, row), value == null ? null : value.on(graph, row)));
  }

  private Phrase map(String target) {
    boolean replaces = scope.dice.percent(35);
    Formula map =
        scope.dice.percent(20)
            ? Formula.variable(scope.any(Sort.NODE, Sort.RELATIONSHIP))
            : scope.map();
    return on(
        target,
        target + (replaces ? " = " : " += ") + map.text(),
        (graph, row, item) -> {
          Object source = map.on(graph, row);
          if (source == null) {
            throw new ModelGraph.Refusal("null is no map");
          }
          graph.setAll(item, Formula.entriesOf(source), replaces);
        });
  }

  private Phrase labels(String target, boolean adds) {
    if (scope.dice.percent(10)) {
      Formula label = scope.parameter(values -> values.pick(Formulas.LABELS));
      return on(
          target,
          target + ":$(" + label.text() + ")",
          (graph, row, node) -> graph.label(node, (String) label.on(graph, row), adds));
    }
    List<String> labels =
        Stream.generate(() -> scope.dice.pick(Formulas.LABELS))
            .limit(scope.dice.percent(75) ? 1 : 2)
            .toList();
    return on(
        target,
        target + ":" + String.join(":", labels),
        (graph, row, node) -> labels.forEach(label -> graph.label(node, label, adds)));
  }

  private Phrase remove() {
    Phrase items = Phrase.NONE;
    do {
      String target = scope.any(Sort.NODE, Sort.RELATIONSHIP);
      String key = scope.dice.pick(Formulas.KEYS);
      items =
          items.then(
              ", ",
              isNode(target) && scope.dice.percent(50)
                  ? labels(target, false)
                  : scope.dice.percent(10)
                      ? dynamicProperty(target, null)
                      : on(
                          target,
                          target + "." + key,
                          (graph, row, item) -> graph.set(item, key, null)));
    } while (scope.dice.percent(25));
    return items.after("REMOVE ");
  }

  /** Most deleted variables are not used again, since reading them has no one right outcome. */
  private Phrase delete() {
    boolean detaches = scope.dice.percent(60);
    List<String> targets =
        Stream.generate(() -> scope.any(Sort.NODE, Sort.RELATIONSHIP, Sort.PATH))
            .limit(scope.dice.percent(70) ? 1 : 2)
            .toList();
    if (scope.dice.percent(85)) {
      targets.forEach(scope.variables::remove);
    }
    return Phrase.acting(
        (detaches ? "DETACH DELETE " : "DELETE ") + String.join(", ", targets),
        (graph, row) -> {
          for (String target : targets) {
            Object value = row.get(target);
            (value instanceof List<?> path ? path.stream() : Stream.ofNullable(value))
                .forEach(item -> graph.delete((Item) item, detaches));
          }
        });
  }

  private Phrase forEach(int depth) {
    Formulas inner = scope.nested();
    Phrase items = new ReadPhrases(inner).unwind();
    WritePhrases writes = new WritePhrases(inner);
    Phrase first = writes.any(depth + 1);
    Phrase body = scope.dice.percent(35) ? first.then(writes.any(depth + 1)) : first;
    return Phrase.acting(
        "FOREACH ("
            + items.text().replaceAll("UNWIND (.*) AS (.*)", "$2 IN $1")
            + " | "
            + body.text()
            + ")",
        (graph, row) ->
            items.run(graph, List.of(row)).forEach(item -> body.run(graph, List.of(item))));
  }

  private boolean isNode(String variable) {
    return scope.variables.get(variable) == Sort.NODE;
  }

  /** A change of a variable's node or relationship, which passes over a null. */
  private static Phrase on(String target, String text, ItemChange change) {
    return Phrase.acting(
        text,
        (graph, row) -> {
          if (row.get(target) instanceof Item item) {
            change.apply(graph, row, item.alive());
          }
        });
  }

  private interface ItemChange {
    void apply(ModelGraph graph, Map<String, Object> row, Item item);
  }
}
