package io.kithdb.snb.workload.answers;

import io.kithdb.snb.workload.catalog.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the days of a BI result file, which does not name them. A run goes through the variants in
 * their official order once a day, so a day starts where that order starts again.
 */
public final class DayStarts {
  private final List<Long> firstLines = new ArrayList<>();
  private final List<List<Integer>> variantsByDay = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private boolean foreign;

  /** Reads a file, as far as it is a run's. */
  public DayStarts(Path file) {
    try (ExpectedLines text = new ExpectedLines(file, title -> {})) {
      for (String line = text.next(); line != null && !foreign; line = text.next()) {
        String variant = AnswerLine.variantOf(line);
        if (variant != null && Catalog.BI_VARIANTS.contains(variant)) {
          add(Catalog.BI_VARIANTS.indexOf(variant), text.number());
        } else {
          // A damaged line belongs to the day that it stands in, and fails there.
          foreign = variant != null || line.startsWith("{");
        }
      }
    }
  }

  /**
   * Whether the file can only be a run of several days: each has the same variants, and has either
   * all of them or several lines of each. The last day may be cut short.
   */
  public boolean isEvident() {
    if (foreign || variantsByDay.size() < 2) {
      return false;
    }
    List<Integer> first = variantsByDay.get(0);
    List<Integer> last = variantsByDay.get(variantsByDay.size() - 1);
    return variantsByDay.subList(0, variantsByDay.size() - 1).stream().allMatch(first::equals)
        && first.containsAll(last)
        && (first.size() == Catalog.BI_VARIANTS.size()
            || lines.indexOf(firstLines.get(1)) > first.size());
  }

  /** The first line of each day; none unless every line is of an official BI variant. */
  public List<Long> firstLines() {
    if (foreign) {
      return List.of();
    } else if (variantsByDay.size() != 1 || variantsByDay.get(0).size() > 1) {
      return List.copyOf(firstLines);
    }
    // With a single variant, only the count tells.
    List<Long> starts = new ArrayList<>();
    for (int line = 0; line < lines.size(); line += Catalog.BI_ROWS_A_DAY) {
      starts.add(lines.get(line));
    }
    return starts;
  }

  private void add(int variant, long line) {
    List<Integer> day = variantsByDay.isEmpty() ? null : variantsByDay.get(firstLines.size() - 1);
    if (day == null || variant < day.get(day.size() - 1)) {
      firstLines.add(line);
      variantsByDay.add(new ArrayList<>(List.of(variant)));
    } else if (variant > day.get(day.size() - 1)) {
      day.add(variant);
    }
    lines.add(line);
  }
}
