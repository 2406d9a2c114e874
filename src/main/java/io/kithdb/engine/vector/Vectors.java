package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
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
    } else if (first instanceof StoredNode node) {
      return nodes(node, values, size);
    } else if (first instanceof StoredRelationship relationship) {
      return relationships(relationship.graph(), values, size);
    }
    return new ObjectVector(values, size);
  }

  /** One value, a number of times. */
  public static Vector repeat(@Nullable Object value, int count) {
    Vector one = of(new @Nullable Object[] {value}, 1);
    return count == 1 ? one : one.repeat(0, count);
  }

  /** Some vectors, end to end. */
  public static Vector concat(List<Vector> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int size = 0;
    boolean alike = !parts.isEmpty();
    for (Vector part : parts) {
      size = Math.addExact(size, part.size);
      alike &= areAlike(part, parts.get(0));
    }
    if (alike && parts.get(0) instanceof NodeVector nodes) {
      return new NodeVector(nodes.graph, nodes.table, join(parts, new int[size]), size);
    } else if (alike && parts.get(0) instanceof DictionaryVector words) {
      return new DictionaryVector(words.dictionary, join(parts, new int[size]), size);
    } else if (alike && parts.get(0) instanceof LongVector numbers) {
      return new LongVector(numbers.meaning, join(parts, new long[size]), size);
    }
    @Nullable Object[] values = new Object[size];
    int next = 0;
    for (Vector part : parts) {
      for (int i = 0; i < part.size; i++) {
        values[next++] = part.get(i);
      }
    }
    return of(values, size);
  }

  /** Whether equal numbers in the arrays of two vectors stand for equal values. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean areAlike(Vector left, Vector right) {
    return (left instanceof NodeVector a && right instanceof NodeVector b && a.table == b.table)
        || (left instanceof LongVector c && right instanceof LongVector d && c.meaning == d.meaning)
        || (left instanceof DictionaryVector e
            && right instanceof DictionaryVector f
            && e.dictionary == f.dictionary);
  }

  private static <A> A join(List<Vector> parts, A into) {
    int next = 0;
    for (Vector part : parts) {
      Object array =
          part instanceof NodeVector nodes
              ? nodes.rows
              : part instanceof DictionaryVector words ? words.codes : ((LongVector) part).values;
      System.arraycopy(array, 0, into, next, part.size);
      next += part.size;
    }
    return into;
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
