package io.kithdb.schema;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One column of a table, beside its ids and creation dates. */
public final class Attribute {
  /** In place of a number, for an attribute that no file or change gives. */
  public static final int DERIVED = 0;

  private final int ordinal;
  private final int index;
  private final int indexAmongAlike;
  private final int number;
  private final NodeType owner;
  private final NodeTable table;
  private final String propertyName;
  private final ValueType type;
  private final @Nullable Reference reference;
  private final List<String> constants;
  private final @Nullable NodeType uniqueAmong;
  private final boolean discriminator;
  private final boolean listed;
  private final int relationships;
  private final @Nullable Fallback fallback;

  private Attribute(Builder given, List<Attribute> earlier, int relationships) {
    this.relationships = relationships;
    this.number = given.number;
    this.owner = given.owner;
    this.table = given.owner.table();
    this.propertyName = given.name;
    this.type = given.type;
    this.reference = given.reference;
    this.constants = given.constants;
    this.uniqueAmong = given.uniqueAmong;
    this.discriminator = given.discriminator;
    this.listed = given.listed;
    this.fallback = given.fallback;
    int columns = 0;
    int alike = 0;
    for (Attribute other : earlier) {
      columns += other.table == table ? 1 : 0;
      alike += other.table == table && other.type.isString() == type.isString() ? 1 : 0;
    }
    this.ordinal = earlier.size();
    this.index = columns;
    this.indexAmongAlike = alike;
  }

  /** Starts an attribute, which has a number in the log or is {@link #DERIVED}. */
  public static Builder of(int number, NodeType owner, String name, ValueType type) {
    return new Builder(number, owner, name, type);
  }

  /** Starts a key. */
  public static Builder of(int number, NodeType owner, String name, Reference reference) {
    Builder key = new Builder(number, owner, name, ValueType.KEY);
    key.reference = reference;
    return key;
  }

  /** Starts an attribute whose values are the places of some words. */
  public static Builder of(int number, NodeType owner, String name, List<String> constants) {
    Builder choice = new Builder(number, owner, name, ValueType.CONSTANT);
    choice.constants = List.copyOf(constants);
    return choice;
  }

  /** The key of the {@link RelationshipTable} with an ordinal. */
  static Attribute ofRelationships(int table, NodeType holders, Reference reference) {
    return new Attribute(of(DERIVED, holders, reference.type(), reference), List.of(), table);
  }

  /** The ordinal of the {@link RelationshipTable} that has the column, or -1 if its nodes do. */
  public int relationships() {
    return relationships;
  }

  /** Its place among all attributes of a schema. */
  public int ordinal() {
    return ordinal;
  }

  public int number() {
    return number;
  }

  public NodeTable table() {
    return table;
  }

  /** The nodes that are given it. The table's others inherit it, or have 0 or no key. */
  public NodeType owner() {
    return owner;
  }

  /** The attribute's place among the columns of its table. */
  public int index() {
    return index;
  }

  /** Its place among those columns of its table that hold strings, or among those that do not. */
  public int indexAmongAlike() {
    return indexAmongAlike;
  }

  public String propertyName() {
    return propertyName;
  }

  /** The name with its table's, such as "Person.firstName". */
  public String label() {
    return table.label() + "." + propertyName;
  }

  public ValueType type() {
    return type;
  }

  public boolean isKey() {
    return reference != null;
  }

  /** Only for a key. */
  public Reference reference() {
    return requireNonNull(reference);
  }

  /** The words that its numbers stand for; none unless it is a {@link ValueType#CONSTANT}. */
  public List<String> constants() {
    return constants;
  }

  /** Whether the database works it out for every row. */
  public boolean isDerived() {
    return number == DERIVED;
  }

  /** The nodes of which no two may have one value; null if any may. */
  public @Nullable NodeType uniqueAmong() {
    return uniqueAmong;
  }

  /** Whether its value says of which of its table's kinds a row is. */
  public boolean isDiscriminator() {
    return discriminator;
  }

  /**
   * Whether a node lists it among its properties. One that is not can still be read by its name.
   */
  public boolean isListed() {
    return listed;
  }

  @Override
  public String toString() {
    return label();
  }

  /** How a new node that is not given the attribute gets it, if it does. */
  public @Nullable Fallback fallback() {
    return fallback;
  }

  /** A number that follows from a string of the same node. */
  public record Fallback(Attribute source, ToLongFunction<String> rule) {}

  /** An attribute that has no place in a schema yet. */
  public static final class Builder {
    private final int number;
    private final NodeType owner;
    private final String name;
    private final ValueType type;
    private @Nullable Reference reference;
    private List<String> constants = List.of();
    private @Nullable NodeType uniqueAmong;
    private boolean discriminator;
    private boolean listed = true;
    private @Nullable Fallback fallback;

    private Builder(int number, NodeType owner, String name, ValueType type) {
      this.number = number;
      this.owner = owner;
      this.name = name;
      this.type = type;
    }

    public Builder uniqueAmong(NodeType nodes) {
      uniqueAmong = nodes;
      return this;
    }

    public Builder discriminating() {
      discriminator = true;
      return this;
    }

    public Builder unlisted() {
      listed = false;
      return this;
    }

    public Builder orElse(Attribute source, ToLongFunction<String> rule) {
      fallback = new Fallback(source, rule);
      return this;
    }

    /** Makes the attribute the next of a schema's. */
    public Attribute appendTo(List<Attribute> attributes) {
      Attribute attribute = new Attribute(this, attributes, -1);
      attributes.add(attribute);
      return attribute;
    }
  }
}
