package io.kithdb.cypher.tck;

import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.engine.scalar.EmptyGraph;
import io.kithdb.graph.CypherException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs a scenario, and says what went wrong. */
final class Verdict {
  private static final Pattern RAISED = Pattern.compile(".* raised at (.*): (.*)");
  private static final String WRONG_TYPE =
      "expected (an? [\\w ]+(,| or) )*an? [\\w ]+ but found (an? |null)";

  /**
   * What the message must say for each of the TCK's errors, so that a scenario does not pass
   * because its text was refused for another reason.
   */
  private static final Map<String, String> CAUSES =
      Map.ofEntries(
          Map.entry("*", WRONG_TYPE),
          Map.entry("AmbiguousAggregationExpression", "stands beside an aggregate"),
          Map.entry("ColumnNameConflict", "two columns are named"),
          Map.entry("DifferentColumnsInUnion", "columns of the same names"),
          Map.entry("FloatingPointOverflow", "too large for a float"),
          Map.entry("IntegerOverflow", "too large for a 64-bit integer"),
          Map.entry("InvalidAggregation", "the aggregate .* cannot stand here"),
          Map.entry("InvalidArgumentType", WRONG_TYPE + "|does not apply to"),
          Map.entry("InvalidArgumentValue", WRONG_TYPE),
          Map.entry("InvalidClauseComposition", "cannot be mixed"),
          Map.entry("InvalidNumberLiteral", "is not a number"),
          Map.entry("InvalidParameterUse", "a parameter cannot stand for"),
          Map.entry("InvalidUnicodeCharacter", "unexpected character"),
          Map.entry("InvalidUnicodeLiteral", "Unicode escape"),
          Map.entry("MapElementAccessByNonString", "expected a string but"),
          Map.entry("NegativeIntegerArgument", "cannot be negative"),
          Map.entry("NestedAggregation", "the aggregate .* cannot stand here"),
          Map.entry("NoExpressionAlias", "needs a name"),
          Map.entry("NoVariablesInScope", "needs a variable"),
          Map.entry("NonConstantExpression", "cannot read variables|random value"),
          Map.entry("NumberOutOfRange", "cannot be 0"),
          Map.entry("RelationshipUniquenessViolation", "cannot use the relationship .* twice"),
          Map.entry("UndefinedVariable", "unknown variable"),
          Map.entry(
              "UnexpectedSyntax",
              "but found ('|the end)|unexpected character|not a number|never closed|not a value"),
          Map.entry("UnknownFunction", "unknown function"),
          Map.entry("VariableAlreadyBound", "is already defined"),
          Map.entry("VariableTypeConflict", "the variable '\\w+' is .*, not a|is already defined"));

  private Verdict() {}

  /** Why a scenario fails, or nothing if it passes. */
  static Optional<String> of(Scenario scenario, EmptyGraph graph, boolean plain) {
    Scenario.Step outcome = scenario.step("Then ").orElseThrow();
    Matcher raised = RAISED.matcher(outcome.line());
    Map<String, Object> parameters = new HashMap<>();
    scenario
        .step("parameters are")
        .ifPresent(
            step ->
                step.table().forEach(row -> parameters.put(row.get(0), Cell.parse(row.get(1)))));
    try {
      Statement statement = Checker.check(scenario.query(), Vocabulary.LENIENT);
      if (raised.matches() && raised.group(1).equals("compile time")) {
        return Optional.of("was accepted");
      }
      List<List<Object>> rows = graph.rows(statement, parameters, plain);
      return raised.matches() ? Optional.of("gave " + rows) : compare(outcome, statement, rows);
    } catch (CypherException e) {
      String cause = e.getMessage().lines().findFirst().orElseThrow();
      boolean expected =
          raised.matches() && Pattern.compile(CAUSES.get(raised.group(2))).matcher(cause).find();
      return expected ? Optional.empty() : Optional.of(cause);
    }
  }

  private static Optional<String> compare(
      Scenario.Step outcome, Statement statement, List<List<Object>> rows) {
    List<List<String>> table = outcome.table();
    if (!table.isEmpty() && !table.get(0).equals(statement.columns())) {
      return Optional.of("has the columns " + statement.columns());
    }
    Stream<List<Object>> wanted =
        table.stream().skip(1).map(row -> row.stream().map(Cell::parse).toList());
    List<String> expected = show(wanted, outcome.line());
    List<String> actual = show(rows.stream(), outcome.line());
    return expected.equals(actual) ? Optional.empty() : Optional.of(actual + " for " + expected);
  }

  private static List<String> show(Stream<List<Object>> rows, String rule) {
    boolean sortLists = rule.contains("ignoring element order");
    Stream<String> shown =
        rows.map(row -> row.stream().map(value -> Cell.show(value, sortLists)).toList().toString());
    return (rule.contains("in order") ? shown : shown.sorted()).toList();
  }
}
