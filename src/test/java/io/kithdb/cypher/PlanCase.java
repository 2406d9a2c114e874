package io.kithdb.cypher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One case of the files in {@code src/test/resources/plans}. Blank lines part the cases. In a case,
 * a line that starts with {@code #} says what it shows, {@code fires:} and {@code skips:} name
 * rules, {@code uses:} names operators of the plan, {@code |} starts a row, and the other lines are
 * the query. The rows are in order if the query's last RETURN has an ORDER BY, and else sorted.
 */
record PlanCase(
    String place,
    String query,
    List<String> fires,
    List<String> skips,
    List<String> uses,
    List<String> rows) {
  private static final Path FOLDER = Path.of("src/test/resources/plans");

  static List<PlanCase> all() {
    List<PlanCase> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.sorted().toList()) {
        for (String block : Files.readString(file).split("\\R\\R+")) {
          cases.add(parse(file.getFileName().toString(), block.lines().toList()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return cases;
  }

  boolean isOrdered() {
    return query.substring(query.lastIndexOf("RETURN")).contains("ORDER BY");
  }

  @Override
  public String toString() {
    return place;
  }

  private static PlanCase parse(String file, List<String> lines) {
    List<String> query =
        lines.stream().filter(line -> !line.matches("(#|\\||fires:|skips:|uses:).*")).toList();
    return new PlanCase(
        file + ": " + String.join(" ", after("# ", lines)),
        String.join("\n", query),
        names("fires: ", lines),
        names("skips: ", lines),
        names("uses: ", lines),
        after("| ", lines));
  }

  private static List<String> names(String prefix, List<String> lines) {
    return after(prefix, lines).stream().flatMap(line -> Stream.of(line.split(", "))).toList();
  }

  private static List<String> after(String prefix, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()))
        .toList();
  }
}
