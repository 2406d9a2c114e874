package io.kithdb.schema;

import io.kithdb.value.Texts;
import io.kithdb.value.TypeSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An index or a constraint on the nodes that have a label, or on the relationships of a type.
 *
 * @param labels that label or type; only a full-text index may have several
 * @param types what a {@link RuleKind#TYPED} property may hold
 * @param analyser how a {@link RuleKind#FULLTEXT} index cuts texts into words; empty for other
 *     rules
 */
public record SchemaRule(
    String name,
    RuleKind kind,
    boolean ofRelationships,
    List<String> labels,
    List<String> properties,
    TypeSet types,
    String analyser) {
  /** The analyser of a full-text index that names none. */
  public static final String DEFAULT_ANALYSER = "standard-folding-no-stop-words";

  /** A rule that is not a full-text index. */
  public SchemaRule(
      String name,
      RuleKind kind,
      boolean ofRelationships,
      String label,
      List<String> properties,
      TypeSet types) {
    this(name, kind, ofRelationships, List.of(label), properties, types, "");
  }

  /** The one label or type of a rule that is not a full-text index. */
  public String label() {
    return labels.get(0);
  }

  public boolean isFullText() {
    return kind == RuleKind.FULLTEXT;
  }

  /** The same full-text index with another analyser. */
  public SchemaRule analysedBy(String other) {
    return new SchemaRule(name, kind, ofRelationships, labels, properties, types, other);
  }

  /** The same rule under another name. */
  public SchemaRule named(String other) {
    return new SchemaRule(other, kind, ofRelationships, labels, properties, types, analyser);
  }

  /** Whether another rule says the same, under whatever name. */
  public boolean isEquivalentTo(SchemaRule other) {
    return kind == other.kind
        && coversSameAs(other)
        && types.equals(other.types)
        && analyser.equals(other.analyser);
  }

  /** Whether another rule is about the same properties of the same elements. */
  public boolean coversSameAs(SchemaRule other) {
    return ofRelationships == other.ofRelationships
        && Set.copyOf(labels).equals(Set.copyOf(other.labels))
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
            .collect(Collectors.joining(", ", isFullText() ? "[" : "(", isFullText() ? "]" : ")"));
    String start =
        "CREATE %s %s FOR %s "
            .formatted(
                isFullText() ? "FULLTEXT INDEX" : noun().toUpperCase(Locale.ROOT),
                Texts.name(name),
                (ofRelationships ? "()-[x:%s]-()" : "(x:%s)")
                    .formatted(labels.stream().map(Texts::name).collect(Collectors.joining("|"))));
    return start
        + switch (kind) {
          case INDEX -> "ON " + listed;
          case FULLTEXT ->
              "ON EACH "
                  + listed
                  + " OPTIONS {indexConfig: {`fulltext.analyzer`: '"
                  + analyser
                  + "'}}";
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
    TYPED,
    /** Finds rows by the words of their properties. */
    FULLTEXT;

    public boolean isConstraint() {
      return this != INDEX && this != FULLTEXT;
    }

    /** Whether it keeps rows in the order of their values. */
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
