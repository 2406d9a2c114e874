package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.schema.SchemaRule;
import org.jspecify.annotations.Nullable;

/** A statement that makes or drops an index or a constraint. */
public sealed interface RuleCommand {
  /** Where it starts. */
  TextPosition at();

  /** The parameter that gives the rule's name, if the text does not. */
  Term.@Nullable Parameter parameter();

  /** CREATE INDEX and CREATE CONSTRAINT. */
  record CreateRule(
      SchemaRule rule, Term.@Nullable Parameter parameter, boolean ifMissing, TextPosition at)
      implements RuleCommand {}

  /** DROP INDEX and DROP CONSTRAINT. */
  record RemoveRule(
      String name,
      Term.@Nullable Parameter parameter,
      boolean isConstraint,
      boolean ifPresent,
      TextPosition at)
      implements RuleCommand {}
}
