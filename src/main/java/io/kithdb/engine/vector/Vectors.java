package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes vectors of the narrowest class that holds their values. */
public final class Vectors {
  private Vectors() {}

  /** The first values of an array, which the vector may keep. */
  public static Vector of(@Nullable Object[] values, int size) {
    Object first = null;
    for (int i = 0; i < size && first == null; i++) {
      first = values[i];
    }
    LongVector.Meaning meaning = LongVector.Meaning.holding(first);
    if (meaning != null) {
      return numbers(meaning, values, size);
    } else if (first instanceof Double) {
      return floats(values, size);
    } else if (first instanceof StoredNode node) {
      return nodes(node, values, size);
    } else if (first instanceof StoredRelationship relationship) {
      return relationships(relationship.graph(), values, size);
    }
    Vector zoned =
        first instanceof ZonedDateTime time ? ZonedVector.of(time.getZone(), values, size) : null;
    return zoned != null ? zoned : new ObjectVector(values, size);
  }

  /** The nodes with some identities from an index on, of which there must be at least one. */
  public static Vector ofNodes(StoredGraph graph, long[] identities, int from, int count) {
    int[] rows = new int[count];
    long differences = 0;
    for (int i = 0; i < count; i++) {
      rows[i] = (int) identities[from + i];
      differences |= identities[from + i] ^ identities[from];
    }
    if (differences >>> Integer.SIZE == 0) {
      return new NodeVector(
          graph, StoredNode.tableOf(graph.version(), identities[from]), rows, count);
    }
    Object[] mixed = new Object[count];
    Arrays.setAll(mixed, i -> graph.node(identities[from + i]));
    return new ObjectVector(mixed, count);
  }

  /** One value, a number of times. */
  public static Vector repeat(@Nullable Object value, int count) {
    Vector one = of(new @Nullable Object[] {value}, 1);
    return count == 1 ? one : one.repeat(0, count);
  }

  /** A vector of a size, from one that has that size or holds the one value of all rows. */
  public static Vector broadcast(Vector values, int count) {
    return values.size == count ? values : values.repeat(0, count);
  }

  /** Whether each value takes a few bytes of an array, and the vector keeps nothing else alive. */
  public static boolean isFixedWidth(Vector values) {
    return values instanceof LongVector
        || values instanceof NodeVector
        || values instanceof DictionaryVector
        || values instanceof DoubleVector
        || values instanceof StoredTextVector;
  }

  /** Some vectors, end to end. Parts that hold only nulls take the class of the others. */
  public static Vector concat(List<Vector> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int size = 0;
    Vector model = null;
    for (Vector part : parts) {
      size = Math.addExact(size, part.size);
      model = model == null && !isAllNull(part) ? part : model;
    }
    if (model == null) {
      return new ObjectVector(new Object[size], size);
    }
    List<Vector> alike = new ArrayList<>(parts.size());
    for (Vector part : parts) {
      if (model.isLike(part)) {
        alike.add(part);
      } else if (model.isLike(model) && isAllNull(part)) {
        alike.add(model.gather(Selections.filled(NONE, part.size), part.size));
      } else {
        return mixed(parts, size);
      }
    }
    return model.join(alike, size);
  }

  /** Whether equal numbers in the arrays of two vectors, and only those, stand for equal values. */
  public static boolean areAlike(Vector left, Vector right) {
    return (left instanceof NodeVector
            || left instanceof LongVector
            || left instanceof DictionaryVector)
        && left.isLike(right);
  }

  /** Whether every value is null, as in a vector without any. */
  public static boolean isAllNull(Vector values) {
    for (int i = 0; i < values.size; i++) {
      if (!values.isNull(i)) {
        return false;
      }
    }
    return true;
  }

  private static Vector mixed(List<Vector> parts, int size) {
    Vector texts =
        parts.stream().anyMatch(TextVector.class::isInstance) ? texts(parts, size) : null;
    if (texts != null) {
      return texts;
    }
    @Nullable Object[] values = new Object[size];
    int next = 0;
    for (Vector part : parts) {
      for (int i = 0; i < part.size; i++, next++) {
        values[next] = i > 0 && part.repeats(i) ? values[next - 1] : part.get(i);
      }
    }
    return of(values, size);
  }

  /** The parts as one vector of bytes, or null if one holds other values, or they are too long. */
  private static @Nullable Vector texts(List<Vector> parts, int size) {
    List<TextVector> all = new ArrayList<>(parts.size());
    long bytes = 0;
    for (Vector part : parts) {
      TextVector texts = TextVector.of(part);
      if (texts == null) {
        return null;
      }
      all.add(texts);
      for (int i = 0; i < texts.size; i++) {
        bytes += i > 0 && texts.repeats(i) ? 0 : texts.length(i);
      }
    }
    if (bytes > Utf8Builder.MAX_BYTES) {
      return null;
    }
    Utf8Builder joined = new Utf8Builder(size, bytes);
    Utf8Slice slice = new Utf8Slice();
    for (TextVector texts : all) {
      for (int i = 0; i < texts.size; i++) {
        if (texts.isNull(i)) {
          joined.addNull();
        } else if (i > 0 && texts.repeats(i)) {
          joined.addAgain();
        } else {
          joined.add(texts.read(i, slice));
        }
      }
    }
    return joined.build();
  }

  private static Vector floats(@Nullable Object[] values, int size) {
    double[] numbers = new double[size];
    for (int i = 0; i < size; i++) {
      if (values[i] != null && !(values[i] instanceof Double)) {
        return new ObjectVector(values, size);
      }
      numbers[i] = DoubleVector.unbox((Double) values[i]);
    }
    return new DoubleVector(numbers, size);
  }

  private static Vector numbers(LongVector.Meaning meaning, @Nullable Object[] values, int size) {
    long[] numbers = new long[size];
    for (int i = 0; i < size; i++) {
      Object value = values[i];
      if (value != null && LongVector.Meaning.holding(value) != meaning) {
        return new ObjectVector(values, size);
      }
      numbers[i] = value == null ? LongVector.NULL : meaning.unbox(value);
    }
    return new LongVector(meaning, numbers, size);
  }

  private static Vector nodes(StoredNode first, @Nullable Object[] values, int size) {
    int[] rows = new int[size];
    for (int i = 0; i < size; i++) {
      if (values[i] instanceof StoredNode node && node.table() == first.table()) {
        rows[i] = node.row();
      } else if (values[i] == null) {
        rows[i] = NONE;
      } else {
        return new ObjectVector(values, size);
      }
    }
    return new NodeVector(first.graph(), first.table(), rows, size);
  }

  private static Vector relationships(StoredGraph graph, @Nullable Object[] values, int size) {
    long[] identities = new long[size];
    for (int i = 0; i < size; i++) {
      if (values[i] instanceof StoredRelationship relationship) {
        identities[i] = relationship.identity();
      } else if (values[i] == null) {
        identities[i] = LongVector.NULL;
      } else {
        return new ObjectVector(values, size);
      }
    }
    return new RelationshipVector(graph, identities, null, size);
  }
}
