package io.kithdb.bench;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Markdown tables of one section, printed as they grow and saved at the end. */
final class Report implements Closeable {
  private final Path folder;
  private final String name;
  private final StringBuilder text = new StringBuilder();

  Report(Path folder, String name) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.name = name;
    line(
        "JDK "
            + Runtime.version().feature()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " processors, heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB");
  }

  /** A figure to three significant digits. */
  static String figure(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  static String times(double ratio) {
    return figure(ratio) + "×";
  }

  void table(String... columns) {
    line("");
    row((Object[]) columns);
    line("|---" + "|--:".repeat(columns.length - 1) + "|");
  }

  void row(Object... cells) {
    line(
        Stream.of(cells)
            .map(cell -> cell instanceof Double value ? figure(value) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** A row of two times, in some unit for each second, and the second time over the first. */
  void ratio(String label, double unit, double first, double second) {
    row(label, first * unit, second * unit, times(second / first));
  }

  /** One {@link #ratio} for each query, and one for their geometric mean. */
  void ratios(String label, double unit, Map<String, double[]> times) {
    times.forEach((query, pair) -> ratio(query, unit, pair[0], pair[1]));
    meanRatio("**" + label + "**", unit, times);
  }

  void meanRatio(String label, double unit, Map<String, double[]> times) {
    ratio(
        label,
        unit,
        Stopwatch.geometricMean(times.values().stream().map(pair -> pair[0]).toList()),
        Stopwatch.geometricMean(times.values().stream().map(pair -> pair[1]).toList()));
  }

  void chart(String title, String peer, Map<String, double[]> times) throws IOException {
    Files.writeString(folder.resolve(name + ".svg"), new Chart(times).svg(title, peer));
  }

  @Override
  public void close() throws IOException {
    Files.writeString(folder.resolve(name + ".md"), text);
  }

  private void line(String line) {
    System.out.println(line);
    text.append(line).append('\n');
  }
}
