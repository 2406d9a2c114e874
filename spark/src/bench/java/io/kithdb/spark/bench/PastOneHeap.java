package io.kithdb.spark.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.spark.ShardedKith;
import io.kithdb.spark.ShardedReplay;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;

/**
 * Shows a network of {@code kith generate} that one JVM cannot load in a heap, loaded and queried
 * by several executors with that heap each. The answers are checked against those of a larger JVM.
 */
public final class PastOneHeap {
  private static final int SHARDS_EACH = 2;

  private PastOneHeap() {}

  /** Takes the data, the heap in MB, and the number of executors. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path data = Path.of(args[0]).toAbsolutePath();
    String heap = args[1];
    int executors = Integer.parseInt(args[2]);
    String refusal = onOneMachine(heap, data);
    if (!refusal.contains("heap")) {
      throw new IllegalStateException(
          "one JVM with " + heap + " MB should run out of heap, but said: " + refusal);
    }
    System.out.println("One JVM with " + heap + " MB: " + refusal);
    String largeHeap = String.valueOf(2 * executors * Integer.parseInt(heap));
    String expected = onOneMachine(largeHeap, data);
    try (SparkSession spark =
            ExecutorProcesses.session("processes[" + executors + "," + heap + "]").getOrCreate();
        ShardedKith shards = ShardedKith.load(spark, data, SHARDS_EACH * executors);
        ShardedReplay replay = shards.replay(data)) {
      replay.applyNext();
      System.out.println(
          executors + " executors with " + heap + " MB each: " + shards.statistics());
      if (!digest(data, shards::query).equals(expected)) {
        throw new IllegalStateException("the answers differ from those of one JVM: " + expected);
      }
      System.out.println(
          "After the first batch, all 28 variants answer as one JVM with "
              + largeHeap
              + " MB does");
    }
  }

  private static String onOneMachine(String heap, Path data)
      throws IOException, InterruptedException {
    List<String> command = ExecutorProcesses.java(heap, OneMachine.class.getName());
    command.add(data.toString());
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    process.waitFor();
    return output;
  }

  /** A hash of each variant's answers to its first three parameter rows. */
  private static String digest(Path data, Function<Query<?>, Object> engine) {
    return Catalog.BI_VARIANTS.stream()
        .map(variant -> ParameterFile.read(data.resolve("parameters"), "bi-" + variant))
        .map(rows -> rows.stream().limit(3).map(engine).toList().toString().hashCode())
        .toList()
        .toString();
  }

  /** Prints the digest, or why the data does not load. */
  public static final class OneMachine {
    private OneMachine() {}

    /** Takes the data. */
    public static void main(String[] args) {
      Path data = Path.of(args[0]);
      try (Kith db = Kith.builder().threads(1).load(data);
          Replay replay = db.replay(data)) {
        replay.applyNext();
        System.out.println(digest(data, db::query));
      } catch (DataException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
