package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.schema.SchemaRule;

/** A statement that makes or drops an index or a constraint. */
public sealed interface RuleCommand {
  /** Where it starts. */
  TextPosition at();

  /** CREATE INDEX and CREATE CONSTRAINT. */
  record CreateRule(SchemaRule rule, boolean ifMissing, TextPosition at) implements RuleCommand {}

  /** DROP INDEX and DROP CONSTRAINT. */
  record RemoveRule(String name, boolean isConstraint, boolean ifPresent, TextPosition at)
      implements RuleCommand {}
}
