package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.schema.SchemaRule;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement that makes or drops an index or a constraint. */
public sealed interface RuleCommand {
  /** Where it starts. */
  TextPosition at();

  /** The parameter that gives the rule's name, if the text does not. */
  Term.@Nullable Parameter parameter();

  /**
   * CREATE INDEX and CREATE CONSTRAINT.
   *
   * @param options those of a full-text index: a map or a parameter
   */
  record CreateRule(
      SchemaRule rule,
      Term.@Nullable Parameter parameter,
      boolean ifMissing,
      @Nullable Term options,
      TextPosition at)
      implements RuleCommand {
    public Stream<Term.Parameter> optionParameters() {
      return parameters(options);
    }

    private static Stream<Term.Parameter> parameters(@Nullable Term term) {
      if (term instanceof Term.MapOf map) {
        return map.entries().stream().flatMap(entry -> parameters(entry.value()));
      }
      return term instanceof Term.Parameter parameter ? Stream.of(parameter) : Stream.empty();
    }
  }

  /** DROP INDEX and DROP CONSTRAINT. */
  record RemoveRule(
      String name,
      Term.@Nullable Parameter parameter,
      boolean isConstraint,
      boolean ifPresent,
      TextPosition at)
      implements RuleCommand {}
}
