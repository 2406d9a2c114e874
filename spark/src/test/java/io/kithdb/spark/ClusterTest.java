package io.kithdb.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.spark.bench.ExecutorProcesses;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManagerMaster;
import org.apache.spark.storage.RDDBlockId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import scala.Function1;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Two executor processes with two cores each, from their start until one is killed. The tests share
 * them, so they run in order.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(300)
class ClusterTest {
  private static final int CORES = 4;
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private static Sample sample;
  private static SparkSession spark;

  @TempDir Path signals;

  @BeforeAll
  static void start(@TempDir Path folder) {
    sample = Sample.generate(folder, 0.01);
    spark =
        Sessions.start(
            ExecutorProcesses.sessionWithoutWaiting("processes[2,512]")
                .config("spark.executor.cores", CORES / 2)
                .config("spark.shuffle.io.maxRetries", 0)
                .config("spark.locality.wait", "0s")
                .config("spark.locality.wait.process", "1s"));
  }

  @AfterAll
  static void stop() {
    Sessions.stop();
  }

  @Test
  @Order(1)
  void aLoadWaitsForExecutorsThatTheMasterDoesNotWaitFor() {
    try (ShardedKith shards = ShardedKith.builder(spark).load(sample.folder())) {
      assertEquals(CORES, shards.statistics().size());
      assertEquals(Set.of(pid(0), pid(1)), Sample.holders(shards));
    }
  }

  @Test
  @Order(2)
  void tasksAwayFromTheirShardsAnswerRightlyAndEveryOldShardIsFreed() throws Exception {
    try (Kith whole = Kith.load(sample.folder());
        ShardedKith shards = ShardedKith.load(spark, sample.folder(), CORES);
        Replay expected = whole.replay(sample.folder());
        ShardedReplay actual = shards.replay(sample.folder())) {
      assertEquals(Set.of(pid(0), pid(1)), Sample.holders(shards));
      try (AutoCloseable busy = occupy(Set.of(pid(0)))) {
        assertEquals(Set.of(pid(1)), Sample.holders(shards));
        Sample.assertSameContents(whole, shards);
        assertEquals(expected.applyNext(), actual.applyNext());
      }
      // Every shard is now on the second executor, so this batch has to build them all anew.
      try (AutoCloseable busy = occupy(Set.of(pid(1)))) {
        assertEquals(expected.applyNext(), actual.applyNext());
        assertEquals(Set.of(pid(0)), Sample.holders(shards));
      }
      Sample.assertSameContents(whole, shards);
      Sample.assertSameAnswers(whole, shards, sample.queries(0, 1).subList(0, 4));
      await("only the last generation is left", () -> generations().size() == 1);
    }
    await("every shard is freed", () -> generations().isEmpty());
  }

  @Test
  @Order(3)
  void shardsThatAreLostDuringAnInterruptedQueryAreRebuiltAllTheSame() throws Exception {
    try (ShardedKith shards = ShardedKith.load(spark, sample.folder(), 2)) {
      int generation = newestGeneration();
      try (AutoCloseable busy = occupy(Set.of(pid(0), pid(1)))) {
        FutureTask<Long> query = new FutureTask<>(() -> Sample.contents(shards));
        Thread thread = new Thread(query);
        thread.start();
        await(
            "the query waits", () -> spark.sparkContext().dagScheduler().activeJobs().size() == 2);
        blocks().removeRdd(generation, true);
        assertEquals(0, storedShards(generation));
        thread.interrupt();
        assertInstanceOf(
            QueryAbortedException.class,
            assertThrows(ExecutionException.class, query::get).getCause());
      }
      await("the shards are rebuilt", () -> storedShards(generation) == 2);
    }
  }

  @Test
  @Order(4)
  void closingDuringARecoveryEndsItAndLeavesNoShard() throws Exception {
    try (ShardedKith shards = ShardedKith.load(spark, sample.folder(), 2)) {
      blocks().removeRdd(newestGeneration(), true);
      Query<?> query = sample.queries(0, 1).get(0);
      assertThrows(QueryAbortedException.class, () -> shards.query(query, Duration.ofMillis(5)));
    }
    await(
        "no task runs",
        () ->
            spark
                    .sparkContext()
                    .statusStore()
                    .executorList(true)
                    .forall(executor -> executor.activeTasks() == 0)
                && spark.sparkContext().dagScheduler().activeJobs().isEmpty());
    await("every shard is freed", () -> generations().isEmpty());
  }

  @Test
  @Order(5)
  void aKilledExecutorsShardsRecoverUnderATimeLimitThatIsShorterThanTheRecovery() throws Exception {
    Query<?> query = sample.queries(0, 1).get(0);
    try (Kith whole = Kith.builder().until(Sample.FIRST_DAY).load(sample.folder());
        ShardedKith shards =
            ShardedKith.builder(spark)
                .shards(CORES)
                .until(Sample.FIRST_DAY)
                .load(sample.folder())) {
      int generation = newestGeneration();
      ExecutorProcesses.of(spark).get(0).destroyForcibly().waitFor();
      await("Spark notices the loss", () -> storedShards(generation) < CORES);
      await(
          "the shards are rebuilt",
          () -> {
            try {
              assertEquals(whole.query(query), shards.query(query, Duration.ofMillis(1)));
            } catch (QueryAbortedException stop) {
              assertEquals(QueryAbortedException.Reason.TIMEOUT, stop.reason());
            }
            return storedShards(generation) == CORES;
          });
      assertEquals(whole.query(query), shards.query(query, PATIENCE));
      Sample.assertSameContents(whole, shards);
    }
    await("every shard is freed", () -> generations().isEmpty());
  }

  /** Keeps every core of some executors busy, until the result is closed. */
  private AutoCloseable occupy(Set<Long> executors) throws Exception {
    String folder = Files.createTempDirectory(signals, "busy").toString();
    // No task ends before all have begun, so each takes a core of its own.
    Future<Void> job =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(IntStream.range(0, CORES).boxed().toList(), CORES)
            .foreachAsync(
                task -> {
                  Files.createFile(Path.of(folder, "task" + task));
                  int files = executors.contains(ProcessHandle.current().pid()) ? CORES + 1 : CORES;
                  while (count(folder) < files) {
                    Thread.sleep(20);
                  }
                });
    await("every core has a task", () -> count(folder) == CORES);
    return () -> {
      Files.createFile(Path.of(folder, "done"));
      job.get();
    };
  }

  private static int count(String folder) {
    return Path.of(folder).toFile().list().length;
  }

  private static void await(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      assertTrue(System.nanoTime() - start < PATIENCE.toNanos(), "gave up waiting until " + what);
      Thread.sleep(50);
    }
  }

  private static long pid(int executor) {
    return ExecutorProcesses.of(spark).get(executor).pid();
  }

  private static BlockManagerMaster blocks() {
    return spark.sparkContext().env().blockManager().master();
  }

  /** The RDDs that have blocks. The executors are asked, since the driver forgets at once. */
  private static List<Integer> generations() {
    return CollectionConverters.asJava(blocks().getMatchingBlockIds(new IsRdd(), true)).stream()
        .map(block -> block.asRDDId().get().rddId())
        .distinct()
        .sorted()
        .toList();
  }

  private static int newestGeneration() {
    List<Integer> all = generations();
    return all.get(all.size() - 1);
  }

  private static long storedShards(int generation) {
    return IntStream.range(0, CORES)
        .filter(shard -> blocks().contains(new RDDBlockId(generation, shard)))
        .count();
  }

  private record IsRdd() implements Function1<BlockId, Object>, Serializable {
    @Override
    public Object apply(BlockId block) {
      return block.isRDD();
    }
  }
}
