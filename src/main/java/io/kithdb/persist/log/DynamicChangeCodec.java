package io.kithdb.persist.log;

import static io.kithdb.persist.log.LogOutput.number;
import static java.util.Objects.requireNonNull;

import io.kithdb.persist.checkpoint.RuleCodec;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.TableName;
import io.kithdb.store.PropertyValues;
import io.kithdb.store.write.Refusal;
import io.kithdb.value.ValueException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@link DynamicChange}s of one transaction in the log.
 *
 * <pre>
 *  6 (add a node)          label of its table | id | count | other labels | properties
 *  7 (add a relationship)  table | id | id of its start | id of its end | properties
 *  8 (set a property)      element | name | value
 *  9 (set a label)         element | label | 1 to add it, or 0
 * 10 (remove)              element
 * 11 (add a rule)          a value, as {@link RuleCodec} gives it
 * 12 (drop a rule)         name
 * table:      type | label of the starts' table | label of the ends' table
 * element:    0 | label of its table | id, or 1 | table | id
 * properties: count | for each: name | value
 * value:      byte count, 0 for null | the bytes of {@link PropertyValues}
 * </pre>
 *
 * A name, a label or a type is its place among those of the transaction, and when new a string too.
 */
final class DynamicChangeCodec {
  private static final int CREATE_NODE = 6;
  private static final int CREATE_RELATIONSHIP = 7;
  private static final int SET_PROPERTY = 8;
  private static final int SET_LABEL = 9;
  private static final int DELETE = 10;
  private static final int ADD_RULE = 11;
  private static final int DROP_RULE = 12;

  private final Map<String, Integer> written = new HashMap<>();
  private final List<String> read = new ArrayList<>();
  private final PropertyValues encoder = new PropertyValues();

  void write(DynamicChange change, LogOutput out) {
    if (change instanceof DynamicChange.CreateNode node) {
      write(node.table().label(), out.write(CREATE_NODE));
      out.write(node.id()).write(node.labels().size());
      node.labels().forEach(label -> write(label, out));
      write(node.properties(), out);
    } else if (change instanceof DynamicChange.CreateRelationship relationship) {
      write(relationship.table(), out.write(CREATE_RELATIONSHIP));
      write(
          relationship.properties(),
          out.write(relationship.id()).write(relationship.startId()).write(relationship.endId()));
    } else if (change instanceof DynamicChange.SetProperty set) {
      write(set.element(), out.write(SET_PROPERTY));
      write(set.name(), out);
      write(set.name(), set.value(), out);
    } else if (change instanceof DynamicChange.SetLabel set) {
      write(set.element(), out.write(SET_LABEL));
      write(set.label(), out);
      out.write(set.isPresent() ? 1 : 0);
    } else if (change instanceof DynamicChange.DeleteElement deleted) {
      write(deleted.element(), out.write(DELETE));
    } else if (change instanceof DynamicChange.AddRule added) {
      out.write(ADD_RULE).write(RuleCodec.encode(added.rule()));
    } else {
      write(((DynamicChange.DropRule) change).name(), out.write(DROP_RULE));
    }
  }

  /** Reads the rest of a change, after the number of its kind. */
  DynamicChange read(int kind, ByteBuffer in) {
    return switch (kind) {
      case CREATE_NODE ->
          new DynamicChange.CreateNode(label(in), number(in), names(in), properties(in));
      case CREATE_RELATIONSHIP ->
          new DynamicChange.CreateRelationship(
              type(in), number(in), number(in), number(in), properties(in));
      case SET_PROPERTY -> new DynamicChange.SetProperty(element(in), name(in), value(in));
      case SET_LABEL -> new DynamicChange.SetLabel(element(in), name(in), number(in) != 0);
      case DELETE -> new DynamicChange.DeleteElement(element(in));
      case ADD_RULE -> new DynamicChange.AddRule(RuleCodec.decode(LogOutput.bytes(in)));
      case DROP_RULE -> new DynamicChange.DropRule(name(in));
      default -> throw new TransactionCodec.UnknownNumberException(kind);
    };
  }

  private void write(String name, LogOutput out) {
    Integer known = written.get(name);
    if (known != null) {
      out.write(known);
    } else {
      out.write(written.size()).write(name);
      written.put(name, written.size());
    }
  }

  private void write(TableName.OfType table, LogOutput out) {
    write(table.type(), out);
    write(table.from().label(), out);
    write(table.to().label(), out);
  }

  private void write(ElementId element, LogOutput out) {
    if (element.table() instanceof TableName.OfType table) {
      write(table, out.write(1));
    } else {
      write(((TableName.OfLabel) element.table()).label(), out.write(0));
    }
    out.write(element.id());
  }

  private void write(Map<String, Object> properties, LogOutput out) {
    out.write(properties.size());
    properties.forEach(
        (name, value) -> {
          write(name, out);
          write(name, value, out);
        });
  }

  /** A transaction may be encoded before the store has seen its values. */
  private void write(String property, @Nullable Object value, LogOutput out) {
    if (value == null) {
      out.write(0);
      return;
    }
    try {
      ByteBuffer bytes = encoder.bytes(PropertyValues.checked(value));
      out.write(bytes.array(), bytes.position());
    } catch (ValueException e) {
      throw Refusal.ofValue(property, e);
    }
  }

  private String name(ByteBuffer in) {
    int place = Math.toIntExact(number(in));
    if (place == read.size()) {
      read.add(LogOutput.string(in));
    }
    return read.get(place);
  }

  private List<String> names(ByteBuffer in) {
    List<String> names = new ArrayList<>(0);
    for (long count = number(in); count > 0; count--) {
      names.add(name(in));
    }
    return names;
  }

  private TableName.OfLabel label(ByteBuffer in) {
    return new TableName.OfLabel(name(in));
  }

  private TableName.OfType type(ByteBuffer in) {
    return new TableName.OfType(name(in), label(in), label(in));
  }

  private ElementId element(ByteBuffer in) {
    return new ElementId(number(in) == 0 ? label(in) : type(in), number(in));
  }

  private Map<String, Object> properties(ByteBuffer in) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (long count = number(in); count > 0; count--) {
      properties.put(name(in), requireNonNull(value(in)));
    }
    return properties;
  }

  private static @Nullable Object value(ByteBuffer in) {
    byte[] bytes = LogOutput.bytes(in);
    return bytes.length == 0 ? null : PropertyValues.decode(bytes, 0, bytes.length);
  }
}
