package io.kithdb.schema;

import static io.kithdb.graph.Table.NONE;

import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Values for some attributes of one node. Filled by one thread, and not changed once it is shared.
 */
public final class AttributeValues {
  private final NodeTable table;
  private final List<Attribute> attributes;
  private final long[] numbers;
  private final @Nullable String[] strings;
  private long given;
  private long cleared;
  private int characters;

  public AttributeValues(Schema schema, NodeTable table) {
    this.table = table;
    this.attributes = schema.attributes(table);
    this.strings = new String[schema.stringColumns(table)];
    this.numbers = new long[attributes.size() - strings.length];
  }

  /** The attributes that it may have values for. */
  public List<Attribute> attributes() {
    return attributes;
  }

  /** Gives an optional key, unless there is none. */
  public AttributeValues set(Attribute attribute, OptionalLong id) {
    return id.isPresent() ? set(attribute, id.getAsLong()) : this;
  }

  /** Gives a number, or for a key an id. */
  public AttributeValues set(Attribute attribute, long number) {
    numbers[give(attribute, false)] = number;
    return this;
  }

  public AttributeValues set(Attribute attribute, String string) {
    strings[give(attribute, true)] = string;
    characters += string.length();
    return this;
  }

  /** Takes an optional key away, in an edit. */
  public AttributeValues clear(Attribute key) {
    cleared |= 1L << key.index();
    return set(key, NONE);
  }

  /** Whether an edit takes a key away. */
  public boolean isCleared(Attribute key) {
    return (cleared >>> key.index() & 1) != 0;
  }

  public boolean has(Attribute attribute) {
    return (given >>> attribute.index() & 1) != 0;
  }

  public long number(Attribute attribute) {
    return attribute.type().isString() ? 0 : numbers[attribute.indexAmongAlike()];
  }

  /** The string, or the empty one if none was given. */
  public String string(Attribute attribute) {
    return attribute.type().isString()
        ? Objects.requireNonNullElse(strings[attribute.indexAmongAlike()], "")
        : "";
  }

  /** The length of all strings given. */
  public int characters() {
    return characters;
  }

  private int give(Attribute attribute, boolean asString) {
    if (attribute.table() != table || attribute.type().isString() != asString) {
      throw new IllegalArgumentException(attribute.label() + " does not take this value");
    }
    given |= 1L << attribute.index();
    return attribute.indexAmongAlike();
  }
}
