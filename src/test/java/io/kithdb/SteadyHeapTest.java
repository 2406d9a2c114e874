package io.kithdb;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Heap;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.EditMessage;
import io.kithdb.update.EditPerson;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A writer that never pauses changes a graph of constant size, in a JVM whose heap is three times
 * that size. The database then opens in the same heap. A compaction that is put off would warn.
 */
@Exhaustive
class SteadyHeapTest {
  @TempDir Path folder;

  /**
   * The Parallel and Z collectors can use less of a small heap, so they get a larger graph. So do
   * empty posts, whose many rows leave the least for the JVM itself.
   */
  @ParameterizedTest
  @CsvSource({
    "TEXTS,G1,20",
    "TEXTS,Parallel,32",
    "TEXTS,Z,48",
    "PROSE,Serial,20",
    "NAMES,G1,20",
    "PERSONS,Serial,20",
    "POSTS,G1,28",
    "LIKES,G1,20"
  })
  void anyChurnGoesOn(Churn churn, String collector, int graphMib) throws Exception {
    assertEquals(
        "opened",
        Heap.run(
            3 * graphMib + "m",
            "-XX:+Use" + collector + "GC",
            SteadyHeapTest.class,
            churn,
            folder,
            graphMib));
  }

  public static void main(String[] args) {
    Churn churn = Churn.valueOf(args[0]);
    Path files = Path.of(args[1], "db");
    Random random = new Random(1);
    List<Long> rows;
    try (Kith db = Heap.seeded(Kith.builder().threads(2).syncCommits(false).open(files))) {
      int size = 0;
      for (; db.metrics().memoryBytes() < Long.parseLong(args[2]) << 20; size++) {
        db.applyAll(churn.add(size, random));
      }
      for (int step = 0; step < churn.rounds * size; step++) {
        db.applyAll(churn.change(step, size, random));
      }
      rows = rows(db);
    }
    for (Function<Path, Kith> opening : List.<Function<Path, Kith>>of(Kith::load, Kith::open)) {
      try (Kith db = opening.apply(files)) {
        if (!rows.equals(rows(db))) {
          throw new AssertionError(rows + " became " + rows(db));
        }
      }
    }
    System.out.print("opened");
  }

  private static List<Long> rows(Kith db) {
    return db.statistics().stream()
        .filter(table -> !table.table().equals("Dictionary"))
        .map(TableStatistics::rows)
        .toList();
  }

  /** A graph is made of parts of about 100 KB, and each step changes one. */
  enum Churn {
    TEXTS(10, 2),
    PROSE(10, 1),
    NAMES(100, 1),
    PERSONS(300, 1),
    POSTS(2000, 1),
    LIKES(50, 1);

    private static final int LIKERS = 200;
    private final int partRows;
    private final int rounds;

    Churn(int partRows, int rounds) {
      this.partRows = partRows;
      this.rounds = rounds;
    }

    List<Mutation> add(int part, Random random) {
      List<Mutation> changes = new ArrayList<>();
      if (this == LIKES && part == 0) {
        LongStream.rangeClosed(1, LIKERS).forEach(id -> changes.add(Heap.person(id, "Lee")));
      }
      for (long id : ids(part)) {
        changes.add(
            this == NAMES || this == PERSONS
                ? Heap.person(id, text(random))
                : Heap.post(id, text(random)));
        for (int liker = 1; this == LIKES && liker <= LIKERS; liker++) {
          changes.add(new AddPostLike(liker, id, Instant.ofEpochSecond(random.nextInt(1 << 30))));
        }
      }
      return changes;
    }

    List<Mutation> change(int step, int parts, Random random) {
      List<Mutation> changes = new ArrayList<>();
      for (long id : ids(step % parts)) {
        changes.add(
            switch (this) {
              case TEXTS, PROSE -> EditMessage.of(id).content(text(random));
              case NAMES -> EditPerson.of(id).lastName(text(random));
              case PERSONS -> new RemovePerson(id);
              case POSTS, LIKES -> new RemovePost(id);
            });
      }
      if (compareTo(PERSONS) >= 0) {
        add(step % parts, random).stream()
            .filter(row -> this != LIKES || !(row instanceof AddPerson))
            .forEach(changes::add);
      }
      return changes;
    }

    private long[] ids(int part) {
      return LongStream.rangeClosed(part * (long) partRows + 1, (part + 1L) * partRows).toArray();
    }

    private String text(Random random) {
      return switch (this) {
        case TEXTS -> Heap.noise(random, 10_000);
        case PROSE -> "all work and no play ".repeat(2000) + random.nextInt();
        case NAMES -> Heap.noise(random, 200);
        case PERSONS -> Heap.noise(random, 12);
        case POSTS, LIKES -> "";
      };
    }
  }
}
