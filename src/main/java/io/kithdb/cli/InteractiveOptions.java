package io.kithdb.cli;

import io.kithdb.graph.KithException;
import io.kithdb.snb.workload.InteractiveRun;
import io.kithdb.snb.workload.answers.QuerySelection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that only the Interactive run has. */
final class InteractiveOptions {
  static final String CHECKPOINT_INTERVAL = "--checkpoint-interval";

  static final List<String> NAMES =
      List.of(
          "--clients",
          "--time-compression",
          "--durable",
          CHECKPOINT_INTERVAL,
          "--warmup",
          "--max-updates",
          MixOptions.INTERLEAVE);

  private static final int MAX_CLIENTS = 4096;

  /** A year of simulated time must still fit into a count of nanoseconds. */
  private static final int MAX_COMPRESSION = 10;

  @Option(
      names = "--clients",
      paramLabel = "N",
      description = "Client threads. Default: one for each processor.")
  int clients = Runtime.getRuntime().availableProcessors();

  @Option(
      names = {"--time-compression", "--tcr"},
      paramLabel = "RATIO",
      description =
          "Keep to the streams' schedule, with its times multiplied by this: at 0.0001 a day"
              + " takes 8.64 s. Default: 0, as fast as possible.")
  double timeCompression;

  @Option(
      names = "--durable",
      paramLabel = "DB",
      description = "Make a database in this new or empty folder, and sync each commit to it.")
  @Nullable Path durable;

  @Option(
      names = CHECKPOINT_INTERVAL,
      paramLabel = "SECONDS",
      description =
          "With --durable, start a checkpoint at least this often. Default: 600, the longest that"
              + " SNB's rules allow.")
  double checkpointSeconds = 600;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Run the first N updates and their reads without measuring. Default: 0.")
  long warmup;

  @Option(
      names = "--max-updates",
      paramLabel = "N",
      description = "Stop after measuring N updates and their reads. Default: all.")
  long maxUpdates = Long.MAX_VALUE;

  void check() {
    require(
        clients >= 1 && clients <= MAX_CLIENTS,
        "--clients must be from 1 to " + MAX_CLIENTS,
        clients);
    require(
        timeCompression >= 0 && timeCompression <= MAX_COMPRESSION,
        "--time-compression multiplies the streams' times, so 0.001 is a thousand times as fast; it must be from 0 to "
            + MAX_COMPRESSION,
        timeCompression);
    require(checkpointSeconds > 0, CHECKPOINT_INTERVAL + " must be above 0", checkpointSeconds);
    require(warmup >= 0, "--warmup must not be negative", warmup);
    require(maxUpdates >= 1, "--max-updates must be at least 1", maxUpdates);
  }

  Duration checkpointInterval() {
    return Duration.ofNanos((long) Math.ceil(checkpointSeconds * 1e9));
  }

  InteractiveRun.RunSettings settings(QuerySelection selection, boolean lenient) {
    return new InteractiveRun.RunSettings(clients, timeCompression, selection, lenient);
  }

  static void requireHistograms() {
    try {
      Class.forName("org.HdrHistogram.Histogram");
    } catch (ClassNotFoundException e) {
      throw new KithException(
          "the Interactive run needs org.hdrhistogram:HdrHistogram on the class path", e);
    }
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ": " + value);
    }
  }
}
