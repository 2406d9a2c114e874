package io.kithdb.cypher.tck;

import io.kithdb.Kith;
import io.kithdb.cypher.CypherResult;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.ZonedRow;
import io.kithdb.engine.scalar.EmptyGraph;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.KithException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs a scenario, and says what went wrong. */
final class Verdict {
  private static final Pattern RAISED = Pattern.compile(".* raised at (.*): (.*)");
  private static final Pattern NAMED_GRAPH = Pattern.compile("Given the (.*) graph");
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
          Map.entry("CreatingVarLength", "cannot make a relationship of variable length"),
          Map.entry("DeleteConnectedNode", "still has a relationship"),
          Map.entry("DeletedEntityAccess", "has been deleted"),
          Map.entry("DifferentColumnsInUnion", "columns of the same names"),
          Map.entry("FloatingPointOverflow", "too large for a float"),
          Map.entry("IntegerOverflow", "too large for a 64-bit integer"),
          Map.entry("InvalidAggregation", "the aggregate .* cannot stand here"),
          Map.entry("InvalidArgumentPassingMode", "arguments in parentheses"),
          Map.entry("InvalidArgumentType", WRONG_TYPE + "|does not apply to"),
          Map.entry("InvalidArgumentValue", WRONG_TYPE),
          Map.entry("InvalidClauseComposition", "cannot be mixed|an expression cannot write"),
          Map.entry("InvalidDelete", "REMOVE takes a label"),
          Map.entry("InvalidNumberLiteral", "is not a number"),
          Map.entry("InvalidNumberOfArguments", "takes \\d+ arguments?, not"),
          Map.entry("InvalidParameterUse", "a parameter cannot stand for"),
          Map.entry("InvalidPropertyType", "a property cannot hold"),
          Map.entry("InvalidRelationshipPattern", "expected ']' but found"),
          Map.entry("InvalidUnicodeCharacter", "unexpected character"),
          Map.entry("InvalidUnicodeLiteral", "Unicode escape"),
          Map.entry("MapElementAccessByNonString", "expected a string but"),
          Map.entry("MissingParameter", "the parameter .* has no value"),
          Map.entry("MergeReadOwnWrites", "MERGE cannot match or make .* null"),
          Map.entry("NegativeIntegerArgument", "cannot be negative"),
          Map.entry("NestedAggregation", "the aggregate .* cannot stand here"),
          Map.entry("NoExpressionAlias", "needs a name"),
          Map.entry("NoSingleRelationshipType", "needs exactly one type"),
          Map.entry("NoVariablesInScope", "needs a variable"),
          Map.entry("NonConstantExpression", "cannot read variables|random value"),
          Map.entry("NumberOutOfRange", "cannot be 0|a percentile must be from"),
          Map.entry("ProcedureNotFound", "unknown procedure"),
          Map.entry("RelationshipUniquenessViolation", "cannot use the relationship .* twice"),
          Map.entry("RequiresDirectedRelationship", "needs one direction"),
          Map.entry("UndefinedVariable", "unknown variable|must name the columns .* as in YIELD"),
          Map.entry(
              "UnexpectedSyntax",
              "but found ('|the end)|unexpected character|not a number|never closed|not a value|must name the columns"),
          Map.entry("UnknownFunction", "unknown function"),
          Map.entry("VariableAlreadyBound", "is already defined"),
          Map.entry("VariableTypeConflict", "the variable '\\w+' is .*, not a|is already defined"));

  private Verdict() {}

  /** Why a scenario fails, or nothing if it passes. */
  static Optional<String> of(Scenario scenario, EmptyGraph graph, boolean plain) {
    Scenario.Step outcome = scenario.step("Then ").orElseThrow();
    try {
      Statement statement = Checker.check(scenario.query(), Vocabulary.LENIENT);
      if (isRefusedEarly(outcome)) {
        return Optional.of("was accepted");
      }
      return compare(
          outcome, statement.columns(), graph.rows(statement, scenario.parameters(), plain));
    } catch (CypherException e) {
      return compare(outcome, e);
    }
  }

  /**
   * The same for a scenario that is given an empty database, and is run as a program would run it.
   */
  static Optional<String> of(Scenario scenario, Kith db) {
    List<Scenario.Step> steps = scenario.steps();
    Optional<String> failure = Optional.empty();
    SideEffects before = null;
    for (int i = 0; i < steps.size() && failure.isEmpty(); i++) {
      Scenario.Step step = steps.get(i);
      Matcher named = NAMED_GRAPH.matcher(step.line());
      try {
        if (named.matches()) {
          db.execute(Features.graph(named.group(1)));
        } else if (step.line().contains("having executed")) {
          db.execute(step.statement());
        } else if (step.line().startsWith("When ")) {
          before = SideEffects.of(db);
          failure = run(db, step.statement(), scenario.parameters(), steps.get(i + 1));
        } else if (step.line().contains("side effects") || RAISED.matcher(step.line()).matches()) {
          Map<String, Long> wanted = SideEffects.wanted(step.table());
          Map<String, Long> found = SideEffects.of(db).since(before);
          failure =
              wanted.equals(found)
                  ? failure
                  : Optional.of("has the side effects " + found + " for " + wanted);
        }
      } catch (RuntimeException e) {
        failure = Optional.of("'" + step.line() + "' throws " + e);
      }
    }
    return failure;
  }

  private static Optional<String> run(
      Kith db, String text, Map<String, Object> parameters, Scenario.Step outcome) {
    try {
      if (isRefusedEarly(outcome)) {
        db.execute("EXPLAIN " + text, parameters);
        return Optional.of("was accepted");
      }
      CypherResult result = db.execute(text, parameters);
      return compare(
          outcome,
          result.columns().stream().map(CypherResult.Column::name).toList(),
          result.rows().stream().map(row -> row.as(ZonedRow.class).values()).toList());
    } catch (KithException e) {
      return compare(outcome, e);
    }
  }

  private static boolean isRefusedEarly(Scenario.Step outcome) {
    // EXPLAIN needs no parameters.
    return outcome.line().contains("raised at compile time")
        && !outcome.line().endsWith("MissingParameter");
  }

  private static Optional<String> compare(Scenario.Step outcome, KithException error) {
    Matcher raised = RAISED.matcher(outcome.line());
    String cause = error.getMessage().lines().findFirst().orElseThrow();
    boolean expected =
        raised.matches()
            && CAUSES.containsKey(raised.group(2))
            && Pattern.compile(CAUSES.get(raised.group(2))).matcher(cause).find();
    return expected ? Optional.empty() : Optional.of(cause);
  }

  private static Optional<String> compare(
      Scenario.Step outcome, List<String> columns, List<? extends List<Object>> rows) {
    if (RAISED.matcher(outcome.line()).matches()) {
      return Optional.of("gave " + rows);
    }
    List<List<String>> table = outcome.table();
    if (!table.isEmpty() && !table.get(0).equals(columns)) {
      return Optional.of("has the columns " + columns);
    }
    Stream<List<Object>> wanted =
        table.stream().skip(1).map(row -> row.stream().map(Cell::parse).toList());
    List<String> expected = show(wanted, outcome.line());
    List<String> actual = show(rows.stream(), outcome.line());
    return expected.equals(actual) ? Optional.empty() : Optional.of(actual + " for " + expected);
  }

  private static List<String> show(Stream<? extends List<Object>> rows, String rule) {
    boolean sortLists = rule.contains("ignoring element order");
    Stream<String> shown =
        rows.map(row -> row.stream().map(value -> Cell.show(value, sortLists)).toList().toString());
    return (rule.contains("in order") ? shown : shown.sorted()).toList();
  }
}
