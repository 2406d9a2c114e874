package io.kithdb.engine.procedure;

import io.kithdb.schema.SchemaRule;
import io.kithdb.value.ListValue;
import io.kithdb.value.TypeSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SHOW INDEXES and SHOW CONSTRAINTS, with Neo4j's names for the columns and the types. A unique
 * constraint is listed among the indexes too.
 *
 * @param types a pattern for the types to list
 */
public record RuleListing(boolean ofConstraints, String types) implements Procedure {
  @Override
  public ProcedureSignature signature() {
    ProcedureSignature signature =
        ProcedureSignature.of(ofConstraints ? "SHOW CONSTRAINTS" : "SHOW INDEXES", "");
    for (String output : outputs()) {
      signature = signature.output(output, TypeSet.ANY);
    }
    return signature;
  }

  /** Only YIELD gives the last. */
  public List<String> outputs() {
    return ofConstraints
        ? List.of(
            "id",
            "name",
            "type",
            "entityType",
            "labelsOrTypes",
            "properties",
            "ownedIndex",
            "propertyType",
            "createStatement")
        : List.of(
            "id",
            "name",
            "state",
            "populationPercent",
            "type",
            "entityType",
            "labelsOrTypes",
            "properties",
            "owningConstraint",
            "createStatement");
  }

  @Override
  public void call(Invocation call) {
    List<SchemaRule> rules = call.graph().model().whole().rules();
    rules.stream()
        .filter(
            rule ->
                (ofConstraints
                        ? rule.kind().isConstraint()
                        : rule.kind().hasIndex() || rule.isFullText())
                    && typeOf(rule).matches(types))
        .sorted(Comparator.comparing(SchemaRule::name))
        .forEach(rule -> call.emitRow(row(rules.indexOf(rule) + 1L, rule).toArray()));
  }

  private List<@Nullable Object> row(long id, SchemaRule rule) {
    String entity = rule.ofRelationships() ? "RELATIONSHIP" : "NODE";
    ListValue label = ListValue.copyOf(rule.labels());
    ListValue properties = ListValue.copyOf(rule.properties());
    String twin = rule.kind().isUnique() ? rule.name() : null;
    return ofConstraints
        ? Arrays.<@Nullable Object>asList(
            id,
            rule.name(),
            typeOf(rule),
            entity,
            label,
            properties,
            twin,
            rule.kind() == SchemaRule.RuleKind.TYPED ? rule.types().toString() : null,
            rule.toCypher())
        : Arrays.<@Nullable Object>asList(
            id,
            rule.name(),
            "ONLINE",
            100.0,
            typeOf(rule),
            entity,
            label,
            properties,
            twin,
            rule.toCypher());
  }

  private String typeOf(SchemaRule rule) {
    String entity = rule.ofRelationships() ? "RELATIONSHIP_" : "NODE_";
    return switch (ofConstraints || rule.isFullText() ? rule.kind() : SchemaRule.RuleKind.INDEX) {
      case INDEX -> "RANGE";
      case FULLTEXT -> "FULLTEXT";
      case UNIQUE -> rule.ofRelationships() ? "RELATIONSHIP_UNIQUENESS" : "UNIQUENESS";
      case KEY -> entity + "KEY";
      case REQUIRED -> entity + "PROPERTY_EXISTENCE";
      case TYPED -> entity + "PROPERTY_TYPE";
    };
  }

  @Override
  public int hiddenOutputs() {
    return 1;
  }
}
