package io.kithdb.engine.kernel;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.Gathers;
import io.kithdb.column.LongColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.engine.value.ValueSizes;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.ValueType;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.Version;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The loops that read a property from the store's columns, or a field from times. */
final class PropertyReads {
  private PropertyReads() {}

  static Kernel values(String name) {
    return (operands, worker) -> {
      if (operands[0] instanceof NodeVector nodes) {
        NodeProperty property = nodes.graph.model().property(nodes.table, name);
        return property == null ? Vectors.repeat(null, nodes.size) : read(property, nodes, worker);
      } else if (operands[0] instanceof RelationshipVector relationships) {
        return payloads(relationships, name);
      }
      return operands[0] instanceof LongVector times ? Calculations.field(times, name) : null;
    };
  }

  /** Whether a property is null. For a plain text, this decodes nothing. */
  static Kernel absence(String name) {
    Kernel values = values(name);
    return (operands, worker) -> {
      if (operands[0] instanceof NodeVector nodes) {
        NodeProperty property = nodes.graph.model().property(nodes.table, name);
        Attribute attribute = property == null ? null : property.attribute();
        if (attribute != null && attribute.type() == ValueType.TEXT) {
          return emptiness(worker.version().column(attribute).values(), nodes);
        }
      }
      Vector read = values.apply(operands, worker);
      return read == null ? null : nulls(read);
    };
  }

  static Vector nulls(Vector values) {
    long[] truths = new long[values.size];
    for (int i = 0; i < truths.length; i++) {
      truths[i] = values.isNull(i) ? 1 : 0;
    }
    return LongVector.booleans(truths);
  }

  private static Vector emptiness(LongColumn references, NodeVector nodes) {
    long[] truths = new long[nodes.size];
    for (int i = 0; i < truths.length; i++) {
      truths[i] = nodes.rows[i] < 0 || references.get(nodes.rows[i]) == TextHeap.EMPTY ? 1 : 0;
    }
    return LongVector.booleans(truths);
  }

  private static Vector read(NodeProperty property, NodeVector nodes, Worker worker) {
    Version version = worker.version();
    if (property.isWord()) {
      return words(property, nodes, version);
    } else if (property.type() == PropertyType.STRING
        && requireNonNull(property.attribute()).type().isText()) {
      return texts(property, nodes, version);
    } else if (property.type() == PropertyType.STRING
        || property.type() == PropertyType.STRING_LIST
        || !property.owners().containsAll(NodeKinds.of(nodes.table))) {
      return objects(property, nodes, worker);
    }
    LongColumn column = property.column(version);
    long scale = property.scale();
    long[] values = new long[nodes.size];
    if (scale == 1 && !NodeVector.anyNull(nodes.rows, nodes.size)) {
      Gathers.longs(
          column, nodes.rows, 0, nodes.size, NodeVector.ascend(nodes.rows, nodes.size), values);
    } else {
      Arrays.setAll(
          values, i -> nodes.isNull(i) ? LongVector.NULL : column.get(nodes.rows[i]) * scale);
    }
    return new LongVector(LongVector.Meaning.of(property.type()), values, values.length);
  }

  private static Vector words(NodeProperty property, NodeVector nodes, Version version) {
    StoredColumn column = version.column(requireNonNull(property.attribute()));
    int[] codes = NodeVector.read(column.values(), nodes.rows, nodes.size);
    if (NodeVector.anyNull(codes, codes.length)
        || !property.owners().containsAll(NodeKinds.of(nodes.table))) {
      long[] owned = KindTest.test(nodes, property.owners(), version);
      for (int i = 0; i < codes.length; i++) {
        codes[i] = owned[i] == 1 ? codes[i] : Dictionary.EMPTY;
      }
    }
    return new DictionaryVector(column.words(), codes, codes.length);
  }

  private static Vector texts(NodeProperty property, NodeVector nodes, Version version) {
    StoredColumn column = version.column(requireNonNull(property.attribute()));
    long[] owned = KindTest.test(nodes, property.owners(), version);
    long[] references = new long[nodes.size];
    for (int i = 0; i < references.length; i++) {
      if (owned[i] == 1) {
        long value = column.values().get(nodes.rows[i]);
        if (column.attribute().type() == ValueType.ADDRESS) {
          value = Addresses.isText(value) ? Addresses.textOf(value) : ~value;
        } else if (value == StoredColumn.PHOTO_OF_ID) {
          value = ~version.table(nodes.table).rows().ids().get(nodes.rows[i]);
        }
        references[i] = value;
      }
    }
    return new StoredTextVector(column, references, nodes.size);
  }

  private static Vector objects(NodeProperty property, NodeVector nodes, Worker worker) {
    @Nullable Object[] values = new Object[nodes.size];
    long bytes = 0;
    for (int i = 0; i < values.length; i++) {
      if (i > 0 && nodes.repeats(i)) {
        values[i] = values[i - 1];
      } else if (!nodes.isNull(i)) {
        values[i] = property.read(worker.version(), nodes.rows[i]);
        long size = ValueSizes.of(values[i]);
        bytes += size;
        worker.inFlight().building(bytes);
        worker.spend((int) Math.min(size, Integer.MAX_VALUE));
      }
    }
    worker.inFlight().hold(bytes);
    return new ObjectVector(values, values.length);
  }

  private static @Nullable Vector payloads(RelationshipVector relationships, String name) {
    long[] payloads = relationships.payloads;
    if (payloads == null || relationships.isNull(0)) {
      return null;
    }
    Link link = Link.of(relationships.identities[0]);
    RelationshipProperty property = relationships.graph.model().property(link);
    return property == null || !property.name().equals(name)
        ? null
        : new LongVector(LongVector.Meaning.of(property.type()), payloads, relationships.size);
  }
}
