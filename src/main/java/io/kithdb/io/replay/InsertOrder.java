package io.kithdb.io.replay;

import io.kithdb.column.Permutations;
import io.kithdb.io.replay.UpdateSource.Entry;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;

/** Orders the inserts into one table by date and id, as its rows are, but parents first. */
final class InsertOrder {
  private InsertOrder() {}

  static List<Entry> of(NodeTable table, List<Entry> inserts) {
    List<Entry> ordered = byDateAndId(inserts);
    for (Attribute key : Attribute.of(table)) {
      if (key.isKey() && !key.isDerived() && key.reference().target().table() == table) {
        ordered = parentsFirst(ordered, key);
      }
    }
    return ordered;
  }

  private static List<Entry> byDateAndId(List<Entry> inserts) {
    long[] dates = new long[inserts.size()];
    long[] ids = new long[dates.length];
    for (int i = 0; i < dates.length; i++) {
      dates[i] = node(inserts.get(i)).date();
      ids[i] = node(inserts.get(i)).id();
    }
    int[] order = Permutations.sorting(dates);
    Permutations.breakTies(order, dates, 0, order.length, ids);
    List<Entry> ordered = new ArrayList<>(order.length);
    for (int index : order) {
      ordered.add(inserts.get(index));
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
