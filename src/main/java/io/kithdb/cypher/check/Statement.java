package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.Mode;
import io.kithdb.cypher.syntax.RuleCommand;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.graph.CypherException;
import io.kithdb.value.JavaValues;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A checked text. Each variable has a number, its slot, that is unique in the whole statement.
 *
 * @param columns the names of the result's columns, whose slots are {@link Union#results}
 * @param parameters the names of the parameters that it reads, each with its first use
 * @param slots the variables, by number
 * @param mentions the labels, types and properties that it names, if its vocabulary takes any
 * @param command what it does in place of a query, if anything
 */
public record Statement(
    String text,
    Mode mode,
    Union query,
    List<String> columns,
    Map<String, TextPosition> parameters,
    List<Slot> slots,
    Vocabulary vocabulary,
    List<Mention> mentions,
    @Nullable RuleCommand command) {
  /** The same statement with other variables, or with other types for properties. */
  public Statement with(List<Slot> others, Vocabulary names) {
    return new Statement(text, mode, query, columns, parameters, others, names, mentions, command);
  }

  /** The error for a statement that writes where it may only read. */
  public static CypherException notAllowedToWrite(TextPosition at) {
    return at.error(
        "this statement writes; run it with Kith.execute, or on the command line with --write");
  }

  /** A statement for some of this one's clauses, with the same variables and parameters. */
  public Statement part(List<Clause> clauses, List<Integer> results) {
    return new Statement(
        text,
        mode,
        new Union(List.of(new Union.SingleQuery(clauses, results)), false, results),
        List.of(),
        parameters,
        slots,
        vocabulary,
        mentions,
        null);
  }

  /** Whether it names a procedure or a function that a program has registered. */
  public boolean callsRoutines() {
    return vocabulary.extensions().hasRoutines();
  }

  /** What is known of an expression's value before the statement runs. */
  public Type typeOf(Expr expr) {
    return new Inference(slots, vocabulary).typeOf(expr);
  }

  /** An expression as Cypher text, for a plan. */
  public String print(Expr expr) {
    return new ExprPrinter(slots).print(expr);
  }

  /**
   * Converts the parameters that it reads, and ignores any others. EXPLAIN gets all or none.
   *
   * @throws CypherException if one is missing, or is not a Cypher value
   */
  public Bindings bind(Map<String, ?> given, Instant now) {
    if (mode == Mode.EXPLAIN && !given.keySet().containsAll(parameters.keySet())) {
      return new Bindings(Map.of(), now);
    }
    Map<String, @Nullable Object> values = new HashMap<>();
    parameters.forEach(
        (name, at) -> {
          if (!given.containsKey(name)) {
            throw at.error(
                "the parameter "
                    + Texts.quote(name)
                    + " has no value"
                    + Spelling.hint(name, given.keySet()));
          }
          try {
            values.put(name, JavaValues.exactly(given.get(name)));
          } catch (ValueException e) {
            throw at.error("the parameter " + Texts.quote(name) + " is refused: " + e.getMessage());
          }
        });
    return new Bindings(values, now);
  }
}
