package io.kithdb.cli;

import java.time.Duration;
import picocli.CommandLine.Option;

/** How long a query may take. */
class TimeoutOption {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop the query after this long.")
  double timeoutSeconds = Double.POSITIVE_INFINITY;

  final Duration timeout() {
    if (!(timeoutSeconds >= 0)) {
      throw new IllegalArgumentException("--timeout must not be negative: " + timeoutSeconds);
    }
    return Duration.ofNanos((long) (timeoutSeconds * 1e9));
  }
}
