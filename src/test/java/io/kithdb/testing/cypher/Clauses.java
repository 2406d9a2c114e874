package io.kithdb.testing.cypher;

import io.kithdb.testing.cypher.Term.Sort;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the clauses of a query, one to a line. */
record Clauses(Scope scope, Dice dice) {
  Clauses(Scope scope) {
    this(scope, scope.dice);
  }

  /** All that comes before RETURN. */
  String body(int mostAfterFirst) {
    StringJoiner lines = new StringJoiner("\n");
    lines.add(dice.percent(4) ? unwind() + "\n" + match("") : match(""));
    for (int more = dice.below(mostAfterFirst + 1); more > 0; more--) {
      lines.add(next());
    }
    return lines.toString();
  }

  /** Two queries with the same columns. */
  String union(List<Term> imported, String prefix) {
    List<Term> columns =
        Stream.of(Sort.INTEGER, Sort.STRING).map(sort -> new Term(scope.fresh("v"), sort)).toList();
    StringJoiner branches = new StringJoiner(dice.oneOf("\nUNION\n", "\nUNION ALL\n"));
    double rows = 0;
    for (int branch = 0; branch < 2; branch++) {
      Scope inner = scope.inner(imported);
      String body = new Clauses(inner).body(imported.isEmpty() ? 1 : 0);
      rows += inner.rows;
      scope.fewestRows = Math.min(scope.fewestRows, inner.fewestRows);
      branches.add(
          columns.stream()
              .map(
                  column ->
                      new Expressions(inner).of(column.sort(), dice.below(2)) + " AS " + column)
              .collect(Collectors.joining(", ", prefix + body + "\nRETURN ", "")));
    }
    scope.variables.addAll(columns);
    scope.rows = rows;
    return branches.toString();
  }

  private String next() {
    boolean anchored = !scope.all(Sort.NODE).isEmpty();
    int choice = dice.below(100);
    if (scope.rows > (anchored ? scope.maxRows() : 30) || choice < 30) {
      return anchored && dice.percent(12)
          ? new Projection(scope, false).collectInOrder()
          : "WITH " + new Projection(scope, false).write(false) + where(25);
    } else if (choice < 55) {
      double before = scope.rows;
      double fewest = scope.fewestRows;
      String text = match("OPTIONAL ");
      scope.rows = Math.max(scope.rows, before);
      scope.fewestRows = Math.min(fewest, 3 * scope.fewestRows);
      return text;
    } else if (choice < 63) {
      return unwind();
    } else if (choice < 73 && anchored) {
      return call();
    }
    if (choice >= 90 && anchored) {
      return joinOnValue();
    } else if (choice >= 88) {
      return searchForEach();
    }
    return choice < 81 && scope.rows < 100 ? new Patterns(scope, true).shortest() : match("");
  }

  /** A pattern whose texts are searched for each word of a list. */
  private String searchForEach() {
    String pattern = new Patterns(scope, true).chain(1, 2);
    String text = new Expressions(scope).of(Sort.STRING, 0);
    Term word = scope.add(new Term(scope.fresh("v"), Sort.STRING));
    return "UNWIND ['A', 'o', 'o', $name, ''] AS %s\nMATCH %s WHERE %s %s %s"
        .formatted(
            word,
            pattern,
            text,
            dice.oneOf("CONTAINS", "ENDS WITH"),
            dice.oneOf("%s", "toLower(%s)").formatted(word));
  }

  /** A pattern that only an equality of values ties to the rows so far. */
  private String joinOnValue() {
    Sort sort = dice.pick(List.of(Sort.INTEGER, Sort.STRING, Sort.STRING, Sort.TIME));
    String known = new Expressions(scope).of(sort, dice.below(2));
    Scope apart = scope.inner(List.of());
    apart.rows = 1;
    String pattern = new Patterns(apart, true).chain(0, 1);
    if (scope.rows * apart.rows > 50 * scope.maxRows()) {
      return match("");
    }
    String text =
        "MATCH %s WHERE %s = %s".formatted(pattern, new Expressions(apart).of(sort, 0), known);
    int form = dice.below(10);
    if (form < 4) {
      return "WITH * WHERE %sEXISTS { %s }".formatted(form < 2 ? "" : "NOT ", text);
    }
    scope.variables.addAll(apart.variables);
    scope.rows *= Math.max(1, apart.rows / 4);
    return form < 6 ? "OPTIONAL " + text : text;
  }

  private String match(String prefix) {
    if (dice.percent(18) && scope.rows < 100) {
      return new QuantifiedPatterns(scope).match(prefix) + where(25);
    }
    StringJoiner parts = new StringJoiner(", ", prefix + "MATCH ", "");
    scope.used.clear();
    do {
      String chain = new Patterns(scope, true).chain(dice.percent(12) ? 0 : 1, 3);
      parts.add(
          dice.percent(8)
              ? scope.add(new Term(scope.fresh("p"), Sort.PATH)) + " = " + chain
              : chain);
    } while (scope.rows < scope.maxRows() && dice.percent(22));
    return parts + where(45);
  }

  private String where(int chance) {
    if (!dice.percent(chance)) {
      return "";
    }
    scope.multiplyRows(0.4);
    Expressions expressions = new Expressions(scope);
    String pattern = dice.percent(20) ? expressions.patternCondition() : "";
    return " WHERE " + (pattern.isEmpty() ? expressions.conditions() : pattern);
  }

  private String unwind() {
    List<Term> bags = scope.all(Sort.NODE_BAG);
    scope.rows *= bags.isEmpty() ? 3 : 6;
    if (!bags.isEmpty()) {
      Term bag = dice.pick(bags);
      return "UNWIND " + bag + " AS " + scope.add(Term.node(scope.fresh("n"), bag.labels()));
    }
    String list = new Expressions(scope).of(Sort.LIST, dice.below(2));
    return "UNWIND " + list + " AS " + scope.add(new Term(scope.fresh("v"), Sort.INTEGER));
  }

  private String call() {
    List<Term> imported = List.of(dice.pick(scope.all(Sort.NODE)));
    String with = "WITH " + imported.get(0) + "\n";
    String call = dice.oneOf("CALL", "CALL", "OPTIONAL CALL");
    if (dice.percent(20)) {
      return call + " {\n" + union(imported, with) + "\n}";
    }
    Scope inner = scope.inner(imported);
    String body =
        new Clauses(inner).body(1) + "\nRETURN " + new Projection(inner, false).write(true);
    scope.variables.addAll(inner.variables);
    scope.rows = Math.max(scope.rows * 3, inner.rows);
    scope.fewestRows = Math.min(scope.fewestRows, inner.fewestRows);
    return call + " {\n" + with + body + "\n}";
  }
}
