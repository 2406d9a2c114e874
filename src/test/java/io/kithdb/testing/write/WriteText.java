package io.kithdb.testing.write;

import io.kithdb.testing.cypher.Dice;
import io.kithdb.testing.write.Formulas.Sort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random statement that writes, whose values are mostly parameters.
 *
 * @param columns how many it returns, which are named c0, c1 and so on
 */
record WriteText(Phrase phrase, int columns, Map<String, Function<Dice, Object>> parameters) {
  private static final int MAX_CHARACTERS = 400;

  static WriteText of(long seed) {
    Dice dice = new Dice(seed);
    return Stream.generate(() -> of(dice))
        .filter(any -> any.phrase.text().length() <= MAX_CHARACTERS)
        .findFirst()
        .orElseThrow();
  }

  private static WriteText of(Dice dice) {
    Formulas scope = new Formulas(dice);
    int columns = dice.percent(55) ? 0 : 1 + dice.below(2);
    int choice = dice.below(100);
    if (choice < 9) {
      Phrase batches = inTransactions(scope);
      return new WriteText(batches, batches.text().endsWith(" AS c0") ? 1 : 0, scope.parameters);
    }
    Supplier<Phrase> branch =
        () -> {
          Formulas own = scope.nested();
          return body(own, 0, choice < 15 ? 1 : 3).then(new ReadPhrases(own).columns(columns));
        };
    return new WriteText(
        choice < 15 ? union(branch.get(), branch.get()) : branch.get(), columns, scope.parameters);
  }

  /** Gives an empty graph some nodes and relationships. */
  static WriteText filling(long seed) {
    Formulas scope = new Formulas(new Dice(seed));
    Phrase all = Phrase.NONE;
    for (int i = 0; i < 3; i++) {
      Formulas inner = scope.nested();
      Phrase rows = new ReadPhrases(inner).unwind();
      Chain chain =
          Stream.generate(() -> Chain.of(inner.nested(), Chain.Use.CREATE))
              .filter(
                  any ->
                      any.parts().size() > 1
                          && !any.text().contains(":U")
                          && !any.text().contains("/"))
              .findFirst()
              .orElseThrow();
      all =
          all.then(
              call(
                  scope,
                  rows.then(
                      Phrase.expanding(
                          "CREATE " + chain.text(),
                          (graph, row) -> List.of(chain.create(graph, row)))),
                  null));
    }
    return new WriteText(all, 0, scope.parameters);
  }

  Map<String, Object> drawParameters(Dice dice) {
    Map<String, Object> values = new LinkedHashMap<>();
    parameters.forEach((name, source) -> values.put(name, source.apply(dice)));
    return values;
  }

  /** Runs the statement on the model. */
  Observation run(ModelGraph graph, Map<String, Object> values) {
    Map<String, Object> first = new HashMap<>();
    values.forEach((name, value) -> first.put("$" + name, value));
    try {
      List<Map<String, Object>> rows = phrase.run(graph, List.of(first));
      graph.commit();
      return Observation.of(
          rows.stream()
              .filter(row -> columns > 0)
              .map(
                  row ->
                      IntStream.range(0, columns)
                          .mapToObj(column -> row.get("c" + column))
                          .toList())
              .toList(),
          graph.counts(),
          graph.drawing());
    } catch (ModelGraph.Refusal refusal) {
      graph.rollBack();
      return Observation.failed(refusal.getMessage(), graph.drawing());
    }
  }

  /** Reads and writes in turn, which end in a write. */
  private static Phrase body(Formulas scope, int depth, int mostWrites) {
    Dice dice = scope.dice;
    ReadPhrases reads = new ReadPhrases(scope);
    Phrase all = Phrase.NONE;
    int writes = 1 + dice.below(mostWrites);
    for (int i = 0; i < writes; i++) {
      if (dice.percent(i > 0 ? 30 : depth > 0 ? 50 : 88)) {
        all = all.then(i > 0 ? reads.with() : Phrase.NONE).then(reads.any());
        if (dice.percent(30)) {
          all = all.then(reads.any());
        }
      }
      if (depth < 2 && dice.percent(depth == 0 ? 16 : 6)) {
        all =
            all.then(i > 0 ? reads.with() : Phrase.NONE)
                .then(subquery(scope, depth + 1, i < writes - 1));
      } else {
        all = all.then(new WritePhrases(scope).any(depth));
      }
    }
    return all;
  }

  private static Phrase subquery(Formulas scope, int depth, boolean returns) {
    Dice dice = scope.dice;
    String result = returns && dice.percent(75) ? scope.newName(Sort.INTEGER) : null;
    Supplier<Phrase> branch =
        () -> {
          Formulas inner = scope.nested();
          Phrase body = body(inner, depth, 2);
          return result == null
              ? body
              : body.then(
                  dice.percent(30)
                      ? count(result)
                      : ReadPhrases.project("RETURN", inner.integer(), result));
        };
    Phrase call =
        call(scope, dice.percent(12) ? union(branch.get(), branch.get()) : branch.get(), result);
    if (result != null) {
      scope.variables.put(result, Sort.INTEGER);
    }
    return call;
  }

  private static Phrase count(String name) {
    return new Phrase(
        "RETURN count(*) AS " + name, (graph, rows) -> List.of(Map.of(name, (long) rows.size())));
  }

  private static Phrase call(Formulas scope, Phrase body, String result) {
    return Phrase.expanding(
        "CALL (" + String.join(", ", scope.variables.keySet()) + ") { " + body.text() + " }",
        (graph, row) -> {
          List<Map<String, Object>> given = body.run(graph, List.of(row));
          return result == null
              ? List.of(row)
              : given.stream().map(each -> Phrase.with(row, result, each.get(result))).toList();
        });
  }

  private static Phrase union(Phrase first, Phrase second) {
    return new Phrase(
        first.text() + " UNION ALL " + second.text(),
        (graph, rows) -> {
          List<Map<String, Object>> all = new ArrayList<>(first.run(graph, rows));
          all.addAll(second.run(graph, rows));
          return all;
        });
  }

  private static Phrase inTransactions(Formulas scope) {
    Dice dice = scope.dice;
    ReadPhrases reads = new ReadPhrases(scope);
    Phrase source = dice.percent(70) ? reads.unwind() : reads.match();
    Phrase call = subquery(scope, 1, false);
    int size = 1 + dice.below(3);
    String onError = dice.oneOf("FAIL", "CONTINUE", "BREAK");
    boolean reports = !onError.equals("FAIL") && dice.percent(60);
    return source.then(
        new Phrase(
            call.text()
                + " IN TRANSACTIONS OF "
                + size
                + " ROWS ON ERROR "
                + onError
                + (reports
                    ? " REPORT STATUS AS status RETURN [status.started, status.committed, status.errorMessage IS NULL] AS c0"
                    : ""),
            (graph, rows) -> {
              List<Map<String, Object>> statuses = new ArrayList<>();
              boolean starts = true;
              for (int from = 0; from < rows.size(); from += size) {
                List<Map<String, Object>> batch =
                    rows.subList(from, Math.min(rows.size(), from + size));
                boolean commits = starts && commits(graph, call, batch, onError);
                statuses.addAll(
                    Collections.nCopies(
                        batch.size(), Map.of("c0", List.of(starts, commits, commits || !starts))));
                starts = commits || onError.equals("CONTINUE");
              }
              return statuses;
            }));
  }

  private static boolean commits(
      ModelGraph graph, Phrase call, List<Map<String, Object>> batch, String onError) {
    try {
      call.run(graph, batch);
      graph.commit();
      return true;
    } catch (ModelGraph.Refusal refusal) {
      if (onError.equals("FAIL")) {
        throw refusal;
      }
      graph.rollBack();
      return false;
    }
  }
}
