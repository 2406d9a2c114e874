package io.kithdb.schema;

import io.kithdb.value.Texts;
import io.kithdb.value.TypeSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * An index or a constraint on the nodes that have a label, or on the relationships of a type.
 *
 * @param label that label or type
 * @param types what a {@link RuleKind#TYPED} property may hold
 */
public record SchemaRule(
    String name,
    RuleKind kind,
    boolean ofRelationships,
    String label,
    List<String> properties,
    TypeSet types) {
  /** The same rule under another name. */
  public SchemaRule named(String other) {
    return new SchemaRule(other, kind, ofRelationships, label, properties, types);
  }

  /** Whether another rule says the same, under whatever name. */
  public boolean isEquivalentTo(SchemaRule other) {
    return kind == other.kind && coversSameAs(other) && types.equals(other.types);
  }

  /** Whether another rule is about the same properties of the same elements. */
  public boolean coversSameAs(SchemaRule other) {
    return ofRelationships == other.ofRelationships
        && label.equals(other.label)
        && properties.equals(other.properties);
  }

  /** "index" or "constraint". */
  public String noun() {
    return kind.isConstraint() ? "constraint" : "index";
  }

  /** The statement that makes it. */
  public String toCypher() {
    String listed =
        properties.stream()
            .map(property -> "x." + Texts.name(property))
            .collect(Collectors.joining(", ", "(", ")"));
    String start =
        "CREATE %s %s FOR %s "
            .formatted(
                noun().toUpperCase(Locale.ROOT),
                Texts.name(name),
                (ofRelationships ? "()-[x:%s]-()" : "(x:%s)").formatted(Texts.name(label)));
    return start
        + switch (kind) {
          case INDEX -> "ON " + listed;
          case UNIQUE -> "REQUIRE " + listed + " IS UNIQUE";
          case KEY ->
              "REQUIRE " + listed + (ofRelationships ? " IS RELATIONSHIP KEY" : " IS NODE KEY");
          case REQUIRED -> "REQUIRE " + listed + " IS NOT NULL";
          case TYPED -> "REQUIRE " + listed + " IS :: " + types;
        };
  }

  /** What a rule does. Files store the ordinal. */
  public enum RuleKind {
    /** Keeps the rows that have its first property in the order of its properties. */
    INDEX,
    /** An index in which no two rows that have all the properties have the same values. */
    UNIQUE,
    /** Unique and required. */
    KEY,
    REQUIRED,
    TYPED;

    public boolean isConstraint() {
      return this != INDEX;
    }

    public boolean hasIndex() {
      return this == INDEX || isUnique();
    }

    public boolean isUnique() {
      return this == UNIQUE || this == KEY;
    }

    public boolean isRequired() {
      return this == REQUIRED || this == KEY;
    }
  }
}
