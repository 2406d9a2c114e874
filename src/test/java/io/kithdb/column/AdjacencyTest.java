package io.kithdb.column;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdjacencyTest {
  private static final int[] NODES = {0, 1, 63, 64, 255, 256, 700, 70_000};

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void everyVersionKeepsItsLists(int width) {
    Random random = new Random(width);
    Adjacency lists = new Adjacency(Csr.empty(width));
    Map<Integer, List<Integer>> model = new TreeMap<>();
    List<Runnable> checks = new ArrayList<>();
    for (long version = 1; version < 300; ) {
      UndoLog undo = new UndoLog(version);
      Map<Integer, List<Integer>> draft = new TreeMap<>();
      model.forEach((node, list) -> draft.put(node, new ArrayList<>(list)));
      for (int edits = random.nextInt(6); edits > 0; edits--) {
        edit(lists, draft, undo, random);
      }
      if (random.nextInt(4) == 0) {
        undo.rollBack();
        continue;
      }
      if (random.nextInt(20) == 0) {
        lists = repacked(lists, version, draft, random);
      }
      draft.values().removeIf(List::isEmpty);
      model = draft;
      Adjacency committed = lists;
      long number = version++;
      checks.add(() -> assertEquals(draft, contents(committed, number)));
    }
    checks.forEach(Runnable::run);
  }

  @Test
  void tooManyEntriesAreRefused() {
    CsrBuilder builder = new CsrBuilder(2, 3);
    builder.count(0, 400_000_000);
    builder.count(1, 400_000_000);
    assertFails(Capacity.ExceededException.class, builder::allocate, "2400000000", "limit");
  }

  private static void edit(
      Adjacency lists, Map<Integer, List<Integer>> draft, UndoLog undo, Random random) {
    int node = NODES[random.nextInt(NODES.length)];
    List<Integer> list = draft.computeIfAbsent(node, absent -> new ArrayList<>());
    int index = random.nextBoolean() ? list.size() : random.nextInt(list.size() + 1);
    if (index < list.size() && random.nextBoolean()) {
      int end = index + 1 + random.nextInt(list.size() - index);
      lists.remove(node, index, end, undo);
      list.subList(index, end).clear();
    } else {
      list.add(index, random.nextInt(1000));
      lists.insert(node, index, list.get(index), -list.get(index), undo);
    }
  }

  private static Adjacency repacked(
      Adjacency lists, long version, Map<Integer, List<Integer>> draft, Random random) {
    Additions additions = new Additions();
    for (int count = random.nextInt(5); count > 0; count--) {
      int node = NODES[random.nextInt(NODES.length)];
      additions.add(node, count, -count);
      draft.computeIfAbsent(node, absent -> new ArrayList<>()).add(count);
    }
    return new Adjacency(lists.packWith(version, additions));
  }

  private static Map<Integer, List<Integer>> contents(Adjacency lists, long version) {
    int width = lists.base().width();
    Map<Integer, List<Integer>> contents = new TreeMap<>();
    lists.forEach(
        version,
        (node, data, from, to) -> {
          contents.put(node, new ArrayList<>());
          for (int at = from; at < to; at += width) {
            assertEquals(width == 1 ? 0 : -data[at], Csr.payload(data, at, width));
            contents.get(node).add(data[at]);
          }
        });
    return contents;
  }
}
