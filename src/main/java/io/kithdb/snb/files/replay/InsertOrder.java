package io.kithdb.snb.files.replay;

import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.column.Permutations;
import io.kithdb.operator.Pairs;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeTable;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.snb.files.replay.UpdateSource.Entry;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Orders the inserts into one table by date and id, as its rows are, but parents first. */
final class InsertOrder {
  private InsertOrder() {}

  /** The records of some chunks by date and id, each as its chunk's index above its own. */
  static long[] byDateAndId(List<ParsedChunk> chunks) {
    LongArrayList records = new LongArrayList();
    LongArrayList dates = new LongArrayList();
    LongArrayList ids = new LongArrayList();
    for (int index = 0; index < chunks.size(); index++) {
      ParsedChunk chunk = chunks.get(index);
      dates.addElements(dates.size(), chunk.numbers(Field.CREATED), 0, chunk.size());
      ids.addElements(ids.size(), chunk.numbers(Field.ID), 0, chunk.size());
      for (int record = 0; record < chunk.size(); record++) {
        records.add(Pairs.of(index, record));
      }
    }
    long[] sortedDates = dates.toLongArray();
    int[] order = Permutations.sorting(sortedDates);
    Permutations.breakTies(order, sortedDates, 0, order.length, ids.elements());
    long[] ordered = new long[order.length];
    Arrays.setAll(ordered, place -> records.getLong(order[place]));
    return ordered;
  }

  /** Updates of any kinds: the nodes in the order of their references, the edges, the deletes. */
  static List<Entry> nodesFirst(List<Entry> updates) {
    List<Entry> ordered = new ArrayList<>(updates.size());
    for (NodeTable table : SNB.tables()) {
      List<Entry> nodes =
          updates.stream()
              .filter(
                  update ->
                      update.change() instanceof Change.AddNode node
                          && node.type().table() == table)
              .toList();
      ordered.addAll(nodes.size() > 1 ? parentsFirst(table, nodes) : nodes);
    }
    updates.stream()
        .filter(other -> !(other.change() instanceof Change.AddNode))
        .sorted(Comparator.comparing(other -> !(other.change() instanceof Change.AddEdge)))
        .forEach(ordered::add);
    return ordered;
  }

  static List<Entry> parentsFirst(NodeTable table, List<Entry> inserts) {
    List<Entry> ordered = inserts;
    for (Attribute key : SNB.attributes(table)) {
      if (key.isKey() && !key.isDerived() && key.reference().target().table() == table) {
        ordered = parentsFirst(ordered, key);
      }
    }
    return ordered;
  }

  /** Holds each node back until its parent has passed. A cycle comes last, and is refused there. */
  private static List<Entry> parentsFirst(List<Entry> inserts, Attribute parent) {
    LongSet pending = new LongOpenHashSet(2 * inserts.size());
    inserts.forEach(insert -> pending.add(node(insert).id()));
    Long2ObjectMap<List<Entry>> waiting = new Long2ObjectOpenHashMap<>();
    List<Entry> ordered = new ArrayList<>(inserts.size());
    for (Entry insert : inserts) {
      AttributeValues values = node(insert).values();
      if (values.has(parent) && pending.contains(values.number(parent))) {
        waiting.computeIfAbsent(values.number(parent), id -> new ArrayList<>()).add(insert);
        continue;
      }
      ordered.add(insert);
      for (int i = ordered.size() - 1; i < ordered.size(); i++) {
        long id = node(ordered.get(i)).id();
        pending.remove(id);
        List<Entry> released = waiting.isEmpty() ? null : waiting.remove(id);
        if (released != null) {
          ordered.addAll(released);
        }
      }
    }
    waiting.values().forEach(ordered::addAll);
    return ordered;
  }

  private static Change.AddNode node(Entry insert) {
    return (Change.AddNode) insert.change();
  }
}
