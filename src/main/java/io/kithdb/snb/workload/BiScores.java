package io.kithdb.snb.workload;

import io.kithdb.snb.workload.catalog.Catalog;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The power and throughput figures of a BI run, as LDBC's scoring script works them out. That keeps
 * times in single precision, so this class rounds at the same places, to print the same digits.
 */
public final class BiScores {
  /** The terms of a complete power figure: the writes, and each variant. */
  public static final int POWER_TERMS = 1 + Catalog.BI_VARIANTS.size();

  private static final int HOUR = 3600;
  private static final int HOURS_A_DAY = 24;

  private final float loadSeconds;
  private final Map<String, Double> powerSeconds = new LinkedHashMap<>();
  private final List<Double> throughputSeconds = new ArrayList<>();

  BiScores(double loadSeconds) {
    this.loadSeconds = (float) loadSeconds;
  }

  /** Takes a row of the timings, of the day with a number from 0. */
  void add(int day, String q, double seconds) {
    double rounded = (float) seconds;
    if (day == 0 && !q.equals("reads")) {
      powerSeconds.merge(q, rounded, Double::sum);
    } else if (day > 0 && q.equals("writes")) {
      throughputSeconds.add(rounded);
    } else if (day > 0 && q.equals("reads")) {
      throughputSeconds.set(day - 1, throughputSeconds.get(day - 1) + rounded);
    }
  }

  /** How many of the {@link #POWER_TERMS} the first day had. */
  public int powerTerms() {
    return powerSeconds.size();
  }

  /** An hour over the geometric mean of the first day's total times. */
  public OptionalDouble power() {
    OptionalDouble meanLog =
        powerSeconds.values().stream().mapToDouble(total -> Math.log(total.floatValue())).average();
    return meanLog.isEmpty() ? meanLog : OptionalDouble.of(HOUR / Math.exp(meanLog.getAsDouble()));
  }

  /** The days after the first that count: up to the one that completes an hour, or else all. */
  public int throughputBatches() {
    int batches = 0;
    while (batches < throughputSeconds.size() && !isAnHour(seconds(batches))) {
      batches++;
    }
    return batches;
  }

  /** The time of the first days after the power day, with their reads. */
  public double seconds(int batches) {
    return throughputSeconds.subList(0, batches).stream().mapToDouble(day -> day).sum();
  }

  /** Whether the throughput days took the hour that the official rules ask for. */
  public boolean lastedAnHour() {
    return isAnHour(seconds(throughputSeconds.size()));
  }

  /** The batches that would fit into what loading leaves of 24 hours. */
  public OptionalDouble throughput() {
    int batches = throughputBatches();
    return batches == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            (HOURS_A_DAY - loadSeconds / HOUR) * (batches / (seconds(batches) / HOUR)));
  }

  private static boolean isAnHour(double seconds) {
    return seconds >= HOUR;
  }
}
