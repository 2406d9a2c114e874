package io.kithdb.engine.kernel;

import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.column.ListView;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.testing.cypher.Dice;
import io.kithdb.value.ListValue;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;

/** Makes chunks with a variable of each class of vector: with nulls, runs and extreme values. */
final class RandomColumns {
  static final List<String> NAMES =
      List.of(
          "m", "other", "p", "q", "n", "like", "flag", "small", "huge", "real", "word", "time",
          "day", "numbers", "boxes", "nodes", "mixed");

  private static final List<Object> HUGE =
      List.of(
          Long.MAX_VALUE,
          Long.MIN_VALUE + 1,
          1L << 31,
          -(1L << 52),
          (1L << 53) + 1,
          1L << 62,
          -1L,
          3L,
          1_300_000_000_000L);
  private static final List<Object> REALS =
      List.of(
          0.0,
          -0.0,
          1.0,
          2.5,
          -2.5,
          1.005,
          2.675,
          -0.001,
          1e300,
          0x1p53,
          Double.NaN,
          Double.NEGATIVE_INFINITY);
  private static final List<Object> WORDS =
      List.of("", "ok", " Ana\t", "\u2003ΟΔΟΣ ", "a😀b", "1.2.3.4", "Jazz in Peru");

  private final Dice dice;
  private final StoredGraph graph;

  RandomColumns(Dice dice, StoredGraph graph) {
    this.dice = dice;
    this.graph = graph;
  }

  /** Some of the variables have one value in all rows, and the chunk knows it. */
  Chunk chunk(int[] slots, int size) {
    Chunk chunk = Chunk.UNIT.repeat(0, size);
    for (int i = 0; i < slots.length; i++) {
      chunk =
          dice.percent(15)
              ? chunk.withShared(slots[i], column(NAMES.get(i), 1))
              : chunk.with(slots[i], column(NAMES.get(i), size));
    }
    return chunk;
  }

  private Vector column(String name, int size) {
    return switch (name) {
      case "m" -> dice.percent(50) ? scan(size) : values(size, () -> node(SnbTables.MESSAGE));
      case "other" -> values(size, () -> node(SnbTables.MESSAGE));
      case "p", "q" -> values(size, () -> node(SnbTables.PERSON));
      case "n" ->
          values(
              size,
              () -> node(dice.pick(List.of(SnbTables.TAG, SnbTables.PERSON, SnbTables.PLACE))));
      case "like" -> values(size, this::like);
      case "flag" -> values(size, () -> dice.percent(50));
      case "small" -> values(size, () -> dice.below(16) - 3L);
      case "huge" -> values(size, () -> dice.pick(HUGE));
      case "real" -> values(size, () -> dice.pick(REALS));
      case "word" -> values(size, () -> dice.pick(WORDS));
      case "time" ->
          values(
              size,
              () ->
                  Instant.ofEpochMilli(
                      (dice.below(40_000) - 9_000) * 43_200_000L + dice.below(3) * 61_999 - 1));
      case "day" -> values(size, () -> LocalDate.ofEpochDay(dice.below(9000) - 1000));
      case "numbers" -> lists(size, values(90, () -> dice.below(30) - 5L));
      case "nodes" -> lists(size, values(90, () -> node(SnbTables.PERSON)));
      case "boxes" ->
          values(size, () -> ListValue.copyOf(dice.some(4, () -> (long) dice.below(9))));
      default -> values(size, () -> dice.pick(dice.pick(List.of(HUGE, REALS, WORDS))));
    };
  }

  private Vector values(int size, Supplier<Object> value) {
    Object[] values = new Object[size];
    int nulls = dice.percent(50) ? 0 : 15;
    int repeats = dice.percent(70) ? 0 : 80;
    for (int i = 0; i < size; i++) {
      values[i] =
          i > 0 && dice.percent(repeats) ? values[i - 1] : dice.percent(nulls) ? null : value.get();
    }
    return Vectors.of(values, size);
  }

  private Vector lists(int size, Vector items) {
    int[] starts = {0, 5, 7, 40, 40, -1};
    int[] lengths = {3, 0, 60, 1, 9, 0};
    int[] picks = new int[size];
    for (int i = 0; i < size; i++) {
      picks[i] = i > 0 && dice.percent(60) ? picks[i - 1] : dice.below(starts.length);
    }
    return new ListVector(items, starts, lengths, starts.length).gather(picks, size);
  }

  private Vector scan(int size) {
    int first = dice.below(graph.view(SnbTables.MESSAGE).rowLimit() - size);
    return NodeVector.ofRun(graph, SnbTables.MESSAGE, first, size);
  }

  /** Half of the messages are among the first, where the comments and images are. */
  private StoredNode node(NodeTable table) {
    int limit = graph.view(table).rowLimit();
    return new StoredNode(
        graph, table, dice.below(dice.percent(50) ? Math.min(limit, 100) : limit));
  }

  private Object like() {
    Link link =
        GraphModel.of(SnbSchema.SNB.unextended(), false).links().stream()
            .filter(each -> each.type().equals("LIKES"))
            .findAny()
            .orElseThrow();
    Relation lists = SNB.relation(link.edge(), false);
    while (true) {
      int person = node(SnbTables.PERSON).row();
      ListView liked = graph.version().list(lists, person);
      if (liked.size() > 0) {
        return new StoredRelationship(
            graph, link.identity(person, liked.get(dice.below(liked.size()))));
      }
    }
  }
}
