package io.kithdb.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.spark.bench.ExecutorProcesses;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Executors that are processes of their own, and executors that are too small. */
class ExecutorsTest {
  private static Sample sample;

  @BeforeAll
  static void generate(@TempDir Path folder) {
    sample = Sample.generate(folder, 0.01);
  }

  @AfterAll
  static void stop() {
    Sessions.stop();
  }

  @Test
  void aKilledExecutorsShardsAreRebuiltWithTheirBatches() {
    SparkSession spark =
        Sessions.start(
            ExecutorProcesses.session("processes[2,512]")
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                // Spark would otherwise knock at the dead executor for a quarter of a minute.
                .config("spark.shuffle.io.maxRetries", 0)
                .config("spark.locality.wait.process", "3s"));
    LocalDate killedAfter = Sample.FIRST_DAY.plusDays(3);
    try (Kith whole = Kith.load(sample.folder());
        ShardedKith shards = ShardedKith.load(spark, sample.folder(), 4);
        Replay expected = whole.replay(sample.folder());
        ShardedReplay actual = shards.replay(sample.folder())) {
      expected.applyUntil(killedAfter);
      actual.applyUntil(killedAfter);
      List<Process> executors = ExecutorProcesses.of(spark);
      assertEquals(Set.of(executors.get(0).pid(), executors.get(1).pid()), Sample.holders(shards));

      // It dies in the middle of a query.
      long victim = executors.get(0).pid();
      ShardQuery<Integer> fatal =
          graph -> {
            if (ProcessHandle.current().pid() == victim) {
              Runtime.getRuntime().halt(137);
            }
            return graph.messages().count();
          };
      assertEquals(
          whole.<Integer>query(graph -> graph.messages().count()),
          shards.queryShards(fatal, Integer::sum));
      assertEquals(Set.of(executors.get(1).pid()), Sample.holders(shards));
      Sample.assertSameContents(whole, shards);

      assertEquals(expected.applyNext(), actual.applyNext());
      Sample.assertSameAnswers(whole, shards, sample.queries(0, 1));
    }
  }

  @Test
  void shardsThatSparkHasNoRoomForGetAdvice() {
    SparkSession spark =
        Sessions.start(
            ExecutorProcesses.session("local[1]").config("spark.memory.fraction", 0.0002));
    String message =
        assertThrows(KithException.class, () -> ShardedKith.load(spark, sample.folder(), 1))
            .getMessage();
    assertTrue(message.contains("more shards") && message.contains("more memory"), message);
  }

  @Test
  void aShardIsNotRebuiltFromAFileThatHasChanged() throws Exception {
    SparkContext context = Sessions.local().sparkContext();
    try (ShardedKith shards =
        ShardedKith.builder(Sessions.local())
            .shards(2)
            .until(Sample.FIRST_DAY)
            .load(sample.folder())) {
      long contents = Sample.contents(shards);
      context
          .env()
          .blockManager()
          .master()
          .removeRdd((int) context.getPersistentRDDs().head()._1(), true);
      try (AutoCloseable undo = sample.append("inserts", "Post", List.of(""))) {
        String message =
            assertThrows(DataException.class, () -> Sample.contents(shards)).getMessage();
        assertTrue(
            message.startsWith(sample.file("inserts", "Post") + ": ")
                && message.contains("has changed"),
            message);
      }
      assertEquals(contents, Sample.contents(shards));
    }
  }
}
