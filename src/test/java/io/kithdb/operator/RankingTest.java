package io.kithdb.operator;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.day;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Window;
import io.kithdb.testing.Network;
import io.kithdb.update.RemovePost;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RankingTest {
  @Test
  void topKEqualsASortHoweverItsInputIsSplit() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      int limit = 1 + random.nextInt(200);
      List<TopK.Entry> entries =
          Stream.generate(
                  () ->
                      new TopK.Entry(
                          random.nextInt(10) - 5, random.nextInt(10), random.nextInt(10)))
              .limit(random.nextInt(400))
              .toList();
      List<TopK> halves =
          Stream.generate(
                  () -> new TopK(limit, Integer::compare, ((RowOrder) Integer::compare).reversed()))
              .limit(2)
              .toList();
      entries.forEach(
          entry -> halves.get(random.nextInt(2)).offer(entry.score(), entry.row(), entry.detail()));
      halves.get(0).addAll(halves.get(1));
      Comparator<TopK.Entry> order =
          Comparator.<TopK.Entry>comparingLong(entry -> -entry.score())
              .thenComparingInt(TopK.Entry::row)
              .thenComparingInt(entry -> -entry.detail());
      assertEquals(
          entries.stream().sorted(order).limit(limit).toList(), halves.get(0).map(entry -> entry));
    }
  }

  @Test
  void scansGroupsAndSetsAgreeWithALoopOverAnyWindow() {
    Random random = new Random(2);
    try (Network net = new Network()) {
      net.persons(DELHI, LongStream.rangeClosed(1, 200).toArray());
      // Most messages are in date order, a tail is not, and some of both are deleted.
      IntStream.range(0, 40_000)
          .forEach(
              id ->
                  net.post(id, 1 + random.nextInt(200))
                      .on(
                          day("2010-01-01")
                              .plusDays(id < 38_000 ? id / 100 : random.nextInt(400))
                              .toString()));
      random.ints(500, 0, 40_000).forEach(id -> net.add(new RemovePost(id)));
      for (int round = 0; round < 20; round++) {
        Interval interval =
            Interval.days(day("2009-12-01").plusDays(random.nextInt(200)), random.nextInt(400));
        net.db().query(graph -> checkWindow(graph, interval));
      }
    }
  }

  private static Map<Integer, Integer> asMap(Counts counts) {
    Map<Integer, Integer> map = new TreeMap<>();
    counts.forEachKey(key -> map.put(key, counts.get(key)));
    return map;
  }

  private static Counts selectByCreator(Graph graph, Window window) {
    return Selection.count(
        graph,
        graph.messages(),
        graph.persons(),
        (from, to, batch, size) -> {
          int selected = size;
          for (int row = from; row < to; row++) {
            batch[selected] = row;
            selected += window.indicator(row);
          }
          return selected;
        },
        (batch, size) -> {
          IntStream.range(0, size).forEach(i -> batch[i] = graph.messages().creator(batch[i]));
          return size;
        });
  }

  private static boolean checkWindow(Graph graph, Interval interval) {
    Messages messages = graph.messages();
    Window window = interval.in(messages);
    Map<Integer, Integer> expected = new TreeMap<>();
    Groups groups = new Groups(graph.persons());
    RowSet authors = new RowSet(graph.persons());
    for (long id = 0; id < 40_000; id++) {
      int row = messages.find(id);
      if (row != NONE && interval.contains(messages.creationDate(row))) {
        assertEquals(
            expected.merge(messages.creator(row), 1, Integer::sum) == 1,
            authors.add(messages.creator(row)));
        groups.add(messages.creator(row), row);
      }
    }
    Counts counts =
        Scan.count(
            graph,
            window,
            graph.persons(),
            (partial, from, to) ->
                IntStream.range(from, to)
                    .forEach(row -> partial.add(messages.creator(row), window.indicator(row))));
    assertEquals(expected, asMap(counts));
    assertEquals(expected, asMap(selectByCreator(graph, window)));
    assertArrayEquals(
        expected.keySet().stream().mapToInt(person -> person).toArray(), authors.toArray());
    for (int person : groups.keys()) {
      int[] grouped =
          IntStream.iterate(groups.first(person), entry -> entry != NONE, groups::next)
              .map(groups::value)
              .sorted()
              .toArray();
      assertArrayEquals(
          grouped,
          Arrays.stream(window.slice(graph.persons().posts(person)).toArray()).sorted().toArray());
    }
    int[] many = IntStream.range(0, 150).toArray();
    TopK latest = new TopK(20, messages.byId());
    window.forEach(
        row ->
            latest.offer(
                messages.creator(row) < many.length ? messages.creationDate(row) : Long.MIN_VALUE,
                row));
    assertEquals(
        latest.map(entry -> entry),
        Latest.writtenBy(graph, many, interval, 20, messages.byId()).map(entry -> entry));
    return true;
  }
}
