package io.kithdb.cypher.tck;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the scenarios of the TCK's jar. It knows as much of Gherkin as those files use. */
final class Features {
  private static final Pattern TITLE = Pattern.compile("Scenario(?: Outline)?: (\\[\\d+]).*");
  private static final Pattern STEP = Pattern.compile("(Given|When|Then|And) .*|Examples:");
  private static final Pattern CELL = Pattern.compile("\\G((?:[^|\\\\]++|\\\\.)*+)\\|");

  static final List<Scenario> ALL = readJar();

  private Features() {}

  private static List<Scenario> readJar() {
    URL known = Features.class.getResource("/features/expressions/null/Null1.feature");
    try (JarFile jar = open(known)) {
      List<Scenario> scenarios = new ArrayList<>();
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".feature")) {
          String text =
              new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
          scenarios.addAll(read(entry.getName().replaceAll(".*/|\\.feature", ""), text));
        }
      }
      return scenarios;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens a copy of the jar's handle, since the cached one serves the class loader too. */
  private static JarFile open(URL entry) throws IOException {
    JarURLConnection connection = (JarURLConnection) entry.openConnection();
    connection.setUseCaches(false);
    return connection.getJarFile();
  }

  /** The statement that makes one of the TCK's named graphs. */
  static String graph(String name) {
    try (InputStream in =
        Features.class.getResourceAsStream("/graphs/" + name + "/" + name + ".cypher")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Scenario> read(String feature, String text) {
    List<Scenario> outlines = new ArrayList<>();
    List<Scenario.Step> background = new ArrayList<>();
    List<Scenario.Step> steps = background;
    boolean quoted = false;
    for (String line : text.lines().map(String::strip).toList()) {
      Matcher title = TITLE.matcher(line);
      if (line.equals("\"\"\"")) {
        quoted = !quoted;
      } else if (quoted) {
        steps.get(steps.size() - 1).text().append(line).append('\n');
      } else if (title.matches()) {
        steps = new ArrayList<>(background);
        outlines.add(new Scenario(feature + " " + title.group(1), steps));
      } else if (STEP.matcher(line).matches()) {
        steps.add(new Scenario.Step(line, new StringBuilder(), new ArrayList<>()));
      } else if (line.startsWith("|")) {
        steps.get(steps.size() - 1).table().add(cells(line));
      }
    }
    List<Scenario> scenarios = new ArrayList<>();
    outlines.forEach(outline -> expand(outline, scenarios));
    return scenarios;
  }

  private static List<String> cells(String line) {
    return CELL.matcher(line.substring(1))
        .results()
        .map(cell -> cell.group(1).strip().replace("\\|", "|").replace("\\\\", "\\"))
        .toList();
  }

  private static void expand(Scenario outline, List<Scenario> scenarios) {
    List<List<String>> examples = outline.step("Examples:").map(Scenario.Step::table).orElse(null);
    if (examples == null) {
      scenarios.add(outline);
      return;
    }
    for (int i = 1; i < examples.size(); i++) {
      List<String> values = examples.get(i);
      UnaryOperator<String> fill = text -> fill(text, examples.get(0), values);
      List<Scenario.Step> steps = new ArrayList<>();
      for (Scenario.Step step : outline.steps().subList(0, outline.steps().size() - 1)) {
        steps.add(
            new Scenario.Step(
                fill.apply(step.line()),
                new StringBuilder(fill.apply(step.text().toString())),
                step.table().stream().map(row -> row.stream().map(fill).toList()).toList()));
      }
      scenarios.add(new Scenario(outline.name() + " #" + i, steps));
    }
  }

  private static String fill(String text, List<String> names, List<String> values) {
    String filled = text;
    for (int i = 0; i < names.size() && filled.contains("<"); i++) {
      filled = filled.replace("<" + names.get(i) + ">", values.get(i));
    }
    return filled;
  }
}
