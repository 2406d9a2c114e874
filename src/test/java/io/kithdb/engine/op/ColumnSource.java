package io.kithdb.engine.op;

import io.kithdb.column.Dictionary;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.value.ListValue;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/** Random values of many sorts, and vectors of every class that can hold them. */
final class ColumnSource {
  private static final Object[] ODD_NUMBERS = {
    0.0,
    -0.0,
    0L,
    1.0,
    1L,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    0x1p60,
    1L << 60,
    -(1L << 60),
    Long.MAX_VALUE,
    Long.MIN_VALUE,
    Long.MIN_VALUE + 1,
    0.1
  };
  private static final String[] STEMS = {
    "", "a", "a\0", "10.0.0.", "é", "\uFFFD", "😀", "a common prefix of some length "
  };

  private final Random random;
  private final StoredGraph graph;
  private final List<Object> words = new ArrayList<>();
  private final Dictionary dictionary;

  ColumnSource(Random random, StoredGraph graph) {
    this.random = random;
    this.graph = graph;
    List<String> all = IntStream.range(0, 100).mapToObj(this::text).toList();
    words.addAll(all);
    this.dictionary = DictionaryVector.dictionaryOf(all);
  }

  /** What a column holds. The first four are numbers. */
  enum Sorts {
    INTEGERS,
    FLOATS,
    LARGE_INTEGERS,
    ODD_NUMBERS,
    RISING,
    DATES,
    TIMES,
    NODES,
    WORDS,
    TEXTS,
    LISTS,
    MIXED
  }

  List<Object> any(int size) {
    return of(Sorts.values()[random.nextInt(Sorts.values().length)], size);
  }

  List<Object> numbers(int size) {
    return of(Sorts.values()[random.nextInt(4)], size);
  }

  List<Object> of(Sorts sort, int size) {
    int different = 1 + random.nextInt(1 << random.nextInt(18));
    double nulls = random.nextInt(3) == 0 ? random.nextDouble() : 0;
    List<Object> values = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      values.add(random.nextDouble() < nulls ? null : value(sort, random.nextInt(different), row));
    }
    return values;
  }

  private Object value(Sorts sort, int n, int row) {
    return switch (sort) {
      case INTEGERS -> n - 5L;
      case FLOATS -> (n - 5) / 8.0;
      case LARGE_INTEGERS -> n * 0x9E3779B97F4A7C15L;
      case ODD_NUMBERS -> ODD_NUMBERS[n % ODD_NUMBERS.length];
      case RISING -> (long) row * (n % 2 == 0 ? 1 : -1) / 3;
      case DATES -> LocalDate.ofEpochDay(n - 5);
      case TIMES -> Instant.ofEpochMilli((n - 5) * 86_400_001L);
      case NODES ->
          new StoredNode(graph, SnbTables.PERSON, n % graph.view(SnbTables.PERSON).rowLimit());
      case WORDS -> words.get(n % words.size());
      case TEXTS -> text(n);
      case LISTS -> ListValue.copyOf(List.of((long) n % 3, text(n / 3)));
      case MIXED ->
          n == 3
              ? "\uD800"
              : value(Sorts.values()[(row / 700 + n % 2) % (Sorts.values().length - 1)], n, row);
    };
  }

  private String text(int n) {
    return STEMS[n % STEMS.length] + (n < STEMS.length ? "" : String.valueOf(n / STEMS.length));
  }

  /** The rows of some columns, which get the slots from 0 on, in chunks of uneven sizes. */
  List<Chunk> chunks(List<List<Object>> columns, List<Object> weights) {
    List<Chunk> chunks = new ArrayList<>();
    boolean varied = random.nextBoolean();
    for (int from = 0, size = columns.get(0).size(), to; from < size; from = to) {
      to =
          Math.min(
              size, from + (random.nextBoolean() ? Chunk.ROWS : 1 + random.nextInt(Chunk.ROWS)));
      Chunk chunk = Chunk.UNIT.repeat(0, to - from);
      for (int slot = 0; slot < columns.size(); slot++) {
        chunk =
            chunk.with(
                slot, vector(columns.get(slot).subList(from, to), varied ? random.nextInt(4) : 0));
      }
      chunks.add(
          weights == null ? chunk : chunk.with(Chunk.WEIGHT, vector(weights.subList(from, to), 0)));
    }
    return chunks;
  }

  /** The best class for a form of 0, and others for 1 and 2. */
  Vector vector(List<Object> values, int form) {
    Object[] array = values.toArray();
    if (form == 1) {
      return new ObjectVector(array, array.length);
    }
    int[] codes =
        values.stream()
            .mapToInt(
                value ->
                    value == null
                        ? 0
                        : value instanceof String word
                            ? DictionaryVector.codeOf(dictionary, word)
                            : -1)
            .toArray();
    if (form != 2 && !NodeVector.anyNull(codes, codes.length)) {
      return new DictionaryVector(dictionary, codes, codes.length);
    }
    Vector plain = Vectors.of(array, array.length);
    return Objects.requireNonNullElse(TextVector.of(plain), plain);
  }
}
