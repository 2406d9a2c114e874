package io.kithdb.engine.path;

import static io.kithdb.engine.path.SpanCase.withWorker;
import static io.kithdb.graph.Table.NONE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.path.SpanCase.Match;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.testing.Network;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddPerson;
import io.kithdb.update.Update;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Searches that are large enough to go bottom-up, to use threads, and to last between chunks. */
class WideSearchTest {
  private static final int PERSONS = 4_000;
  private static final Walk KNOWS = SpanCase.walk("KNOWS", true, true);

  private static Kith one;
  private static Kith two;

  @BeforeAll
  static void build() {
    Random random = new Random(1);
    Set<List<Integer>> pairs = new LinkedHashSet<>();
    for (int i = 0; i < 12 * PERSONS; i++) {
      // The early persons are hubs, and the last ten know nobody.
      int later = 1 + random.nextInt(PERSONS - 11);
      pairs.add(List.of(random.nextInt(later), later));
    }
    one = network(PERSONS, pairs, 1);
    two = network(PERSONS, pairs, 2);
  }

  @AfterAll
  static void close() {
    one.close();
    two.close();
  }

  @Test
  void levelsAreThoseOfAQueueOnAnyNumberOfThreads() {
    for (int start : new int[] {0, 40, PERSONS - 20}) {
      Function<Worker, int[]> order =
          worker -> {
            BreadthFirstSearch search =
                new BreadthFirstSearch(
                    new ListTopology(worker.version(), SnbRelations.FRIENDS), worker.work());
            search.startAt(start).growTo(Integer.MAX_VALUE);
            assertArrayEquals(
                distances(start, worker),
                IntStream.range(0, PERSONS).map(search::distance).toArray());
            return Arrays.copyOf(search.nodes(), search.countWithin(Integer.MAX_VALUE));
          };
      assertArrayEquals(withWorker(one, order), withWorker(two, order));
    }
  }

  @Test
  void oneSearchServesTheRowsThatShareEitherEnd() {
    long[] same = persons(IntStream.generate(() -> 3_000).limit(PERSONS));
    long[] all = persons(IntStream.range(0, PERSONS));
    withWorker(
        two,
        worker -> {
          int[] expected = distances(3_000, worker);
          for (boolean sharesNear : List.of(true, false)) {
            SpanCase spans =
                new SpanCase(
                    worker,
                    KNOWS,
                    new Length(0, Length.UNBOUNDED),
                    NodeKinds.ANY,
                    sharesNear ? same : all,
                    sharesNear ? all : same);
            Operator search =
                new ShortestPathSearch(spans.span(true, true), false, null, TextPosition.NOWHERE);
            int[] found = new int[PERSONS];
            Arrays.fill(found, NONE);
            for (Match match : spans.run(search, 100).keySet()) {
              found[match.row()] = match.length();
              long[] relationships =
                  match.relationships().stream().mapToLong(Long::longValue).toArray();
              List<?> nodes =
                  Paths.path(worker.graph(), (sharesNear ? same : all)[match.row()], relationships)
                      .nodes();
              assertEquals(worker.graph().node(match.end()), nodes.get(match.length()));
            }
            assertArrayEquals(expected, found);
          }
          return null;
        });
  }

  @Test
  void longTrailsAreCountedAlikeOnAnyNumberOfThreads() {
    Function<Worker, List<Map.Entry<Match, Long>>> counts =
        worker -> {
          SpanCase spans =
              new SpanCase(
                  worker,
                  KNOWS,
                  new Length(5, 5),
                  NodeKinds.ANY,
                  persons(IntStream.of(3_000, 3_000)),
                  null);
          return List.copyOf(spans.run(new TrailCounts(spans.span(false, true)), 2).entrySet());
        };
    List<Map.Entry<Match, Long>> counted = withWorker(two, counts);
    assertEquals(withWorker(one, counts), counted);
    for (int end : new int[] {3_000, 2_000, 3_500}) {
      Map<Match, Long> listed =
          withWorker(
              one,
              worker -> {
                SpanCase spans =
                    new SpanCase(
                        worker,
                        KNOWS,
                        new Length(5, 5),
                        NodeKinds.ANY,
                        persons(IntStream.of(3_000)),
                        persons(IntStream.of(end)));
                return spans.run(new Trails(spans.span(false, true)), 1);
              });
      assertEquals(1, listed.size());
      assertTrue(counted.containsAll(listed.entrySet()));
    }
  }

  /** Listing the trails of the clique would never end, and nor would a check of each leaf. */
  @Test
  void detoursThatFailTakeLittleTime() {
    int leaves = 60_000;
    Set<List<Integer>> pairs = new LinkedHashSet<>(List.of(List.of(0, 1), List.of(1, 2)));
    for (int member = 2; member < 30; member++) {
      for (int other = 2; other < member; other++) {
        pairs.add(List.of(other, member));
      }
    }
    IntStream.range(0, leaves).forEach(leaf -> pairs.add(List.of(30, 31 + leaf)));
    try (Kith db = network(31 + leaves, pairs, 2)) {
      Map<Match, Long> ends =
          withWorker(
              db,
              worker -> {
                SpanCase spans =
                    new SpanCase(
                        worker,
                        KNOWS,
                        new Length(2, Length.UNBOUNDED),
                        NodeKinds.ANY,
                        persons(IntStream.of(0, 30)),
                        null);
                return spans.run(new Reachable(spans.span(false, false)), 2);
              });
      assertEquals(
          IntStream.range(2, 30).boxed().toList(),
          ends.keySet().stream().map(match -> (int) match.end()).sorted().toList());
    }
  }

  private static long[] persons(IntStream rows) {
    return rows.mapToLong(row -> StoredNode.identity(SnbTables.PERSON, row)).toArray();
  }

  private static int[] distances(int start, Worker worker) {
    int[] distances = new int[PERSONS];
    Arrays.fill(distances, NONE);
    distances[start] = 0;
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(start)); !queue.isEmpty(); ) {
      int node = queue.remove();
      for (int friend : worker.version().list(SnbRelations.FRIENDS, node).toArray()) {
        if (distances[friend] == NONE) {
          distances[friend] = distances[node] + 1;
          queue.add(friend);
        }
      }
    }
    return distances;
  }

  /** Persons whose rows are their ids. */
  private static Kith network(int persons, Set<List<Integer>> friendships, int threads) {
    List<Update> updates = new ArrayList<>(Network.world());
    for (long id = 0; id < persons; id++) {
      updates.add(
          new AddPerson(
              id,
              "F",
              "L",
              "female",
              LocalDate.EPOCH,
              Instant.EPOCH,
              "1.2.3.4",
              "Opera",
              Network.DELHI,
              List.of(),
              List.of(),
              List.of(),
              List.of(),
              List.of()));
    }
    friendships.forEach(
        pair -> updates.add(new AddFriendship(pair.get(0), pair.get(1), Instant.EPOCH)));
    Kith db = Kith.builder().threads(threads).empty();
    db.applyAll(updates);
    return db;
  }
}
