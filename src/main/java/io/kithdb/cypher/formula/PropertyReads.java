package io.kithdb.cypher.formula;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Dictionary;
import io.kithdb.column.Gathers;
import io.kithdb.column.LongColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.cypher.model.Link;
import io.kithdb.cypher.model.NodeKinds;
import io.kithdb.cypher.model.NodeProperty;
import io.kithdb.cypher.model.PropertyType;
import io.kithdb.cypher.model.RelationshipProperty;
import io.kithdb.cypher.value.Sizes;
import io.kithdb.cypher.vector.Boxes;
import io.kithdb.cypher.vector.Nodes;
import io.kithdb.cypher.vector.Numbers;
import io.kithdb.cypher.vector.Relationships;
import io.kithdb.cypher.vector.Vector;
import io.kithdb.cypher.vector.Vectors;
import io.kithdb.cypher.vector.Words;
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
      if (operands[0] instanceof Nodes nodes) {
        NodeProperty property = nodes.graph.model().property(nodes.table, name);
        return property == null ? Vectors.repeat(null, nodes.size) : read(property, nodes, worker);
      } else if (operands[0] instanceof Relationships relationships) {
        return payloads(relationships, name);
      }
      return operands[0] instanceof Numbers times ? Calculations.field(times, name) : null;
    };
  }

  /** Whether a property is null. For a plain text, this decodes nothing. */
  static Kernel absence(String name) {
    Kernel values = values(name);
    return (operands, worker) -> {
      if (operands[0] instanceof Nodes nodes) {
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
    return Numbers.booleans(truths);
  }

  private static Vector emptiness(LongColumn references, Nodes nodes) {
    long[] truths = new long[nodes.size];
    for (int i = 0; i < truths.length; i++) {
      truths[i] = nodes.rows[i] < 0 || references.get(nodes.rows[i]) == TextHeap.EMPTY ? 1 : 0;
    }
    return Numbers.booleans(truths);
  }

  private static Vector read(NodeProperty property, Nodes nodes, Worker worker) {
    Version version = worker.version();
    if (property.isWord()) {
      return words(property, nodes, version);
    } else if (property.type() == PropertyType.STRING
        || property.type() == PropertyType.STRING_LIST
        || !property.owners().containsAll(NodeKinds.of(nodes.table))) {
      return objects(property, nodes, worker);
    }
    LongColumn column = property.column(version);
    long scale = property.scale();
    long[] values = new long[nodes.size];
    if (scale == 1 && !Nodes.anyNull(nodes.rows, nodes.size)) {
      Gathers.longs(
          column, nodes.rows, 0, nodes.size, Nodes.ascend(nodes.rows, nodes.size), values);
    } else {
      Arrays.setAll(
          values, i -> nodes.isNull(i) ? Numbers.NULL : column.get(nodes.rows[i]) * scale);
    }
    return new Numbers(Numbers.Meaning.of(property.type()), values, values.length);
  }

  private static Vector words(NodeProperty property, Nodes nodes, Version version) {
    StoredColumn column = version.column(requireNonNull(property.attribute()));
    int[] codes = Nodes.read(column.values(), nodes.rows, nodes.size);
    if (Nodes.anyNull(codes, codes.length)
        || !property.owners().containsAll(NodeKinds.of(nodes.table))) {
      long[] owned = KindTest.test(nodes, property.owners(), version);
      for (int i = 0; i < codes.length; i++) {
        codes[i] = owned[i] == 1 ? codes[i] : Dictionary.EMPTY;
      }
    }
    return new Words(column.words(), codes, codes.length);
  }

  private static Vector objects(NodeProperty property, Nodes nodes, Worker worker) {
    @Nullable Object[] values = new Object[nodes.size];
    long bytes = 0;
    for (int i = 0; i < values.length; i++) {
      if (i > 0 && nodes.repeats(i)) {
        values[i] = values[i - 1];
      } else if (!nodes.isNull(i)) {
        values[i] = property.read(worker.version(), nodes.rows[i]);
        long size = Sizes.of(values[i]);
        bytes += size;
        worker.inFlight().building(bytes);
        worker.spend((int) Math.min(size, Integer.MAX_VALUE));
      }
    }
    worker.inFlight().hold(bytes);
    return new Boxes(values, values.length);
  }

  private static @Nullable Vector payloads(Relationships relationships, String name) {
    long[] payloads = relationships.payloads;
    if (payloads == null || relationships.isNull(0)) {
      return null;
    }
    Link link = Link.of(relationships.identities[0]);
    RelationshipProperty property = relationships.graph.model().property(link);
    return property == null || !property.name().equals(name)
        ? null
        : new Numbers(Numbers.Meaning.of(property.type()), payloads, relationships.size);
  }
}
