package io.kithdb.bench.harness;

import io.kithdb.bench.HeadToHead;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a section is to measure, and how long it may take. {@link HeadToHead} explains each. */
public record Plan(
    List<String> parts,
    Pattern only,
    double seconds,
    int rounds,
    int size,
    Duration cap,
    double warming) {
  public boolean wantsAny(String... names) {
    return Stream.of(names).anyMatch(parts::contains);
  }

  /** Those whose names match. A BI query's name also picks its variants. */
  public <T> Map<String, T> pick(Map<String, T> named) {
    Map<String, T> picked = new LinkedHashMap<>(named);
    picked.keySet().removeIf(name -> !picks(name) && !picks(name.replaceFirst("(?<=\\d)[ab]", "")));
    return picked;
  }

  public boolean picks(String name) {
    return only.matcher(name).matches();
  }

  public double capSeconds() {
    return cap.toMillis() / 1e3;
  }

  /** Warms the JVM with some tasks, and reports how much the JIT still had to do at the end. */
  public void warm(List<Runnable> tasks, Report report) {
    if (!tasks.isEmpty()) {
      long start = System.nanoTime();
      double share = Stopwatch.warmUntilCompiled(tasks, warming);
      report.note(
          "Warming took %d s, and the JIT was compiling for %d%% of its last round."
              .formatted(Math.round(Stopwatch.secondsSince(start)), Math.round(100 * share)));
    }
  }

  public Plan withWarming(double most) {
    return new Plan(parts, only, seconds, rounds, size, cap, most);
  }

  public Stopwatch watch() {
    return new Stopwatch(seconds, rounds);
  }
}
