package io.kithdb.format.csv;

import io.kithdb.graph.DataException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Decides the fate of duplicate and dangling rows: an error, or when lenient a count by file. It
 * also gathers the warnings about whatever else is not read.
 */
public final class Skips {
  private final boolean lenient;
  private final Map<Path, Long> counts = new TreeMap<>();
  private final Set<String> warned = new HashSet<>();
  private final Set<String> titles = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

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

  /** Takes note of a warning, unless it has been given before. */
  public synchronized void warn(String warning) {
    if (warned.add(warning)) {
      warnings.add(warning);
    }
  }

  /** A tool puts one title into all the files that it writes, so only the first is named. */
  public synchronized void warn(CsvFile.Title title) {
    if (titles.add(title.text())) {
      warnings.add(title.warning() + ", here and in any other file");
    }
  }

  /** Hands over the warnings that are new. */
  public synchronized void drainWarnings(Consumer<String> report) {
    warnings.forEach(report);
    warnings.clear();
  }
}
