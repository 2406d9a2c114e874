package io.kithdb.io.parse;

import io.kithdb.graph.DataException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Decides the fate of duplicate and dangling rows: an error, or when lenient a count by file. */
public final class Skips {
  private final boolean lenient;
  private final Map<Path, Long> counts = new TreeMap<>();

  public Skips(boolean lenient) {
    this.lenient = lenient;
  }

  public boolean isLenient() {
    return lenient;
  }

  /** Throws the problem, or counts the row as skipped. */
  public void reject(Path file, Supplier<DataException> problem) {
    if (!lenient) {
      throw problem.get();
    }
    count(file);
  }

  public synchronized void count(Path file) {
    counts.merge(file, 1L, Long::sum);
  }

  /** Hands over the counts so far, and forgets them. */
  public synchronized void drain(BiConsumer<Path, Long> report) {
    counts.forEach(report);
    counts.clear();
  }
}
