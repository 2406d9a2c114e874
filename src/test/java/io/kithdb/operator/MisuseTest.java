package io.kithdb.operator;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.DELHI;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.testing.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Operators that are given what their Javadoc does not rule out: they are right, or they throw. */
class MisuseTest {
  private final Network net = new Network();

  /** A triangle of the persons 1 to 3, and 4 as a friend of 3. Rows are ids - 1. */
  MisuseTest() {
    net.persons(DELHI, 1, 2, 3, 4);
    net.chain(1, 2, 3, 1);
    net.chain(3, 4);
    for (long post = 1; post <= 3; post++) {
      net.post(post, 4).on("2012-01-0" + post);
      net.likes(post, 1, 2, 3);
    }
    net.reply(4, 4, 1).on("2012-01-04");
  }

  @AfterEach
  void close() {
    net.close();
  }

  private void check(Consumer<Graph> assertions) {
    net.db()
        .query(
            graph -> {
              assertions.accept(graph);
              return true;
            });
  }

  private static void assertAllThrow(Class<? extends Throwable> type, Executable... calls) {
    for (int i = 0; i < calls.length; i++) {
      assertThrows(type, calls[i], "call " + i);
    }
  }

  @Test
  void aListOfAnotherTableIsRefusedEvenIfItsRowsAreInRange() {
    net.persons(DELHI, 5);
    check(
        graph -> {
          Rows friends = graph.persons().friends(0);
          Counts counts = new Counts(graph.messages());
          RowSet set = new RowSet(graph.messages());
          assertAllThrow(
              IllegalArgumentException.class,
              () -> counts.addEach(friends),
              () -> counts.sum(friends),
              () -> counts.reset(friends),
              () -> set.addAll(friends),
              () -> set.countIn(friends),
              () -> set.containsAny(friends),
              () -> set.removeAll(friends),
              () -> new Counts(graph.persons()).addCreators(graph.messages(), friends),
              () -> Select.groupByCreator(graph, friends));
        });
  }

  @Test
  void tiesOfOneRowGoByTheLowestDetail() {
    TopK top = new TopK(2, Integer::compare);
    for (int detail : new int[] {7, -1, 9, 3}) {
      top.offer(1, 0, detail);
    }
    assertEquals(List.of(-1, 3), top.map(TopK.Entry::detail));
  }

  private static EdgeCosts constant(long cost) {
    return (person, friends, costs) -> Arrays.fill(costs, 0, friends.size(), cost);
  }

  @Test
  void sumsThatOverflowThrowAndStayAsTheyWere() {
    check(
        graph -> {
          Counts sums = new Counts(graph.persons());
          sums.add(0, Integer.MAX_VALUE);
          sums.add(1, Integer.MIN_VALUE);
          assertAllThrow(
              ArithmeticException.class,
              () -> sums.add(0, 1),
              () -> sums.add(1, -1),
              () -> sums.addEach(graph.persons().friends(1)),
              () -> sums.addAll(sums));
          assertEquals(Integer.MAX_VALUE, sums.get(0));
          assertEquals(Integer.MIN_VALUE, sums.get(1));
        });
  }

  @Test
  void scoresRankAsTheirDoublesDo() {
    double[] ascending = {
      Double.NEGATIVE_INFINITY, -3, -1, -Double.MIN_VALUE, 0, 1e-9, 2, Double.POSITIVE_INFINITY
    };
    for (int i = 1; i < ascending.length; i++) {
      assertTrue(TopK.scoreOf(ascending[i - 1]) < TopK.scoreOf(ascending[i]), "at " + i);
    }
    assertEquals(TopK.scoreOf(0.0), TopK.scoreOf(-0.0));
    assertFails(IllegalArgumentException.class, () -> TopK.scoreOf(Double.NaN), "NaN");
  }

  @Test
  void rowsOutsideTheTableAreRefused() {
    check(
        graph -> {
          Persons persons = graph.persons();
          int[] one = {0};
          for (int row : new int[] {persons.rowLimit(), -2}) {
            int[] rows = {row};
            assertAllThrow(
                IndexOutOfBoundsException.class,
                () -> new Counts(persons).add(row, 1),
                () -> new Counts(persons).get(row),
                () -> new RowSet(persons).add(row),
                () -> new RowSet(persons).contains(row),
                () -> new RowSet(persons).remove(row),
                () -> new Groups(persons).add(row, 1),
                () -> new Groups(persons).value(0),
                () -> Neighbourhood.of(graph, row, 1),
                () -> Neighbourhood.of(graph, 0, 1).distance(row),
                () -> ShortestPaths.between(graph, 0, row),
                () -> new Dijkstra(graph, rows, constant(1)),
                () -> CheapestPaths.between(graph, one, rows, constant(1)),
                () -> NearestPairs.find(graph, one, rows, () -> constant(1), 1, cost -> cost),
                () -> Latest.writtenBy(graph, rows, Interval.ALL, 1, persons.byId()),
                () -> new ReplyScores(graph, Interval.ALL).between(0, row),
                () -> new Dialogs(graph, NONE, NONE).add(1, 0, row));
          }
        });
  }

  @Test
  void setsAndSumsOfAnotherTableAreRefused() {
    check(
        graph -> {
          assertEquals(graph.persons().rowLimit(), graph.messages().rowLimit());
          RowSet persons = new RowSet(graph.persons());
          assertAllThrow(
              IllegalArgumentException.class,
              () -> persons.addAll(new RowSet(graph.messages())),
              () -> persons.removeAll(new RowSet(graph.messages())),
              () -> new Counts(graph.persons()).addAll(new Counts(graph.messages())),
              () ->
                  new Counts(graph.tags()).addCreators(graph.messages(), graph.persons().posts(3)));
        });
  }

  @Test
  void theLatestOfAnyListOfMessagesAreRightAndOtherListsAreRefused() {
    for (long post : new long[] {2, 3, 1}) {
      net.likes(post, 4);
    }
    check(
        graph -> {
          TopK top = new TopK(1, graph.messages().byId());
          Latest.offer(graph, graph.persons().likedMessages(3), top);
          assertEquals(3, graph.messages().id(top.rows()[0]));
          assertThrows(
              IllegalArgumentException.class,
              () -> Latest.offer(graph, graph.persons().friends(0), top));
        });
  }

  @Test
  void sizesAndDistancesThatMeanNothingAreRefused() {
    check(
        graph ->
            assertAllThrow(
                IllegalArgumentException.class,
                () -> Neighbourhood.of(graph, 0, -1),
                () -> Neighbourhood.of(graph, 0, 1).at(2),
                () -> Neighbourhood.of(graph, 0, 1).at(0),
                () -> Scan.range(graph, -1, 1, Object::new, (sum, from, to) -> {}, (a, b) -> {}),
                () -> select(graph, (from, to, batch, size) -> 99, (batch, size) -> 0),
                () -> select(graph, (from, to, batch, size) -> size, (batch, size) -> 1)));
  }

  private static void select(Graph graph, Selection.Filter filter, Selection.Projection keys) {
    Selection.count(graph, graph.persons(), graph.persons(), filter, keys);
  }

  @Test
  void costsThatCannotBeAddedUpAreRefused() {
    check(
        graph -> {
          int[] first = {0};
          int[] last = {3};
          assertAllThrow(
              IllegalArgumentException.class,
              () -> new Dijkstra(graph, first, constant(-1)).next(),
              () -> CheapestPaths.between(graph, first, last, constant(Long.MAX_VALUE)));
          EdgeCosts dear = constant(Dijkstra.UNREACHED - 1);
          Dijkstra search = new Dijkstra(graph, first, dear);
          assertAllThrow(
              ArithmeticException.class,
              () -> IntStream.range(0, 4).forEach(step -> search.next()),
              () -> NearestPairs.find(graph, first, last, () -> dear, 1, cost -> cost));
        });
  }

  @Test
  void aPersonWhoIsListedTwiceCountsOnce() {
    check(
        graph -> {
          int[] twice = {3, 3};
          assertEquals(1, Triangles.count(graph, graph.persons().admirers(3), Interval.ALL));
          assertArrayEquals(
              new int[] {3, 2},
              Latest.writtenBy(graph, twice, Interval.ALL, 2, graph.messages().byId()).rows());
          assertArrayEquals(
              new int[] {3},
              NearestPairs.find(graph, twice, new int[] {0, 0}, () -> constant(1), 5, cost -> cost)
                  .rows());
          assertEquals(2, new ReplyScores(graph, Interval.ALL).between(3, 3));
        });
  }
}
