package io.kithdb.bench.harness;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Markdown tables of one section, printed as they grow and saved at the end. */
public final class Report implements Closeable {
  private final Path folder;
  private final String name;
  private final StringBuilder text = new StringBuilder();
  private int width;

  public Report(Path folder, String name) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.name = name;
    line(
        processor()
            + ", JDK "
            + Runtime.version().feature()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " processors, heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB");
  }

  /** A figure to three significant digits. */
  public static String figure(double value) {
    return !Double.isFinite(value)
        ? "-"
        : BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  public static String times(double ratio) {
    return figure(ratio) + "×";
  }

  public void note(String sentence) {
    line("");
    line(sentence);
  }

  public void table(String... columns) {
    line("");
    width = columns.length;
    row((Object[]) columns);
    line("|---" + "|--:".repeat(columns.length - 1) + "|");
  }

  public void row(Object... cells) {
    line(
        Stream.concat(Stream.of(cells), Stream.generate(() -> ""))
            .limit(width)
            .map(cell -> cell instanceof Double value ? figure(value) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** A row of two times, in some unit for each second, and the second time over the first. */
  public void ratio(String label, double unit, double first, double second) {
    row(label, first * unit, second * unit, times(second / first));
  }

  public void ratio(String label, double unit, double[] pair) {
    ratio(label, unit, pair[0], pair[1]);
  }

  /** One {@link #ratio} for each query, and their {@link #summary}. */
  public void ratios(String label, double unit, Map<String, double[]> times) {
    times.forEach((query, pair) -> ratio(query, unit, pair));
    summary(label, unit, times);
  }

  /** Rows for the geometric mean, for the total time, and for the query with the least ratio. */
  public void summary(String label, double unit, Map<String, double[]> times) {
    if (times.isEmpty()) {
      return;
    }
    ratio(
        "**" + label + "**",
        unit,
        Stopwatch.geometricMean(times.values().stream().map(pair -> pair[0]).toList()),
        Stopwatch.geometricMean(times.values().stream().map(pair -> pair[1]).toList()));
    ratio(
        "**Total time**",
        unit,
        times.values().stream().mapToDouble(pair -> pair[0]).sum(),
        times.values().stream().mapToDouble(pair -> pair[1]).sum());
    String least =
        Collections.min(
            times.keySet(),
            Comparator.comparingDouble(query -> times.get(query)[1] / times.get(query)[0]));
    ratio("Least: " + least, unit, times.get(least));
  }

  /** Draws the times into a file with the section's name and a suffix. */
  public void chart(String suffix, String title, String peer, Map<String, double[]> times)
      throws IOException {
    if (!times.isEmpty()) {
      Files.writeString(folder.resolve(name + suffix + ".svg"), new Chart(times).svg(title, peer));
    }
  }

  /** Writes a long text into a file with the section's name and a suffix, and says where. */
  public void attach(String suffix, String content) throws IOException {
    note("See " + Files.writeString(folder.resolve(name + suffix), content).getFileName() + ".");
  }

  @Override
  public void close() throws IOException {
    Files.writeString(folder.resolve(name + ".md"), text);
  }

  /** The model's name where Linux gives it, and otherwise the architecture. */
  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }

  private void line(String line) {
    System.out.println(line);
    text.append(line).append('\n');
  }
}
