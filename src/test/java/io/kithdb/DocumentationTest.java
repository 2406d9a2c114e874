package io.kithdb;

import static io.kithdb.testing.Failures.assertContains;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.Catalog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles the Java in the manual. A block is some statements, the declaration of a record, or a
 * class that the tests of the package {@code manual} run.
 */
class DocumentationTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```java\\R(.*?)```");
  private static final Pattern CLASS =
      Pattern.compile("(?s)(?:/\\*\\*[^\\n]*\\s*)?(?:final )?class (\\w+)");

  private static final String IMPORTS =
      Stream.of(
              "io.kithdb",
              "io.kithdb.cypher",
              "io.kithdb.generate",
              "io.kithdb.graph",
              "io.kithdb.operator",
              "io.kithdb.query.bi",
              "io.kithdb.query.interactive",
              "io.kithdb.query.site",
              "io.kithdb.server",
              "io.kithdb.update",
              "io.kithdb.validate",
              "io.micrometer.core.instrument",
              "io.micrometer.core.instrument.binder",
              "java.nio.file",
              "java.time",
              "java.util",
              "java.util.function",
              "java.util.stream")
          .map(name -> "import " + name + ".*;\n")
          // Micrometer has a class of the same name.
          .collect(Collectors.joining("", "import io.kithdb.Metrics;\n", ""));

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")), docs)
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  @Test
  void theJavaCompiles(@TempDir Path folder) throws IOException {
    List<String> members = new ArrayList<>();
    for (Path page : pages()) {
      if (page.endsWith("spark.md")) {
        continue; // The library's tests have no Spark.
      }
      BLOCK
          .matcher(Files.readString(page))
          .results()
          .map(block -> block.group(1))
          .filter(code -> !CLASS.matcher(code).lookingAt())
          .forEach(
              code ->
                  members.add(
                      code.matches("(?s)(/\\*\\*.*?\\*/\\s*)?record .*")
                          ? code
                          : "void block" + members.size() + "() {\n" + code + "}\n"));
    }
    assertTrue(members.size() >= 5, members.size() + " blocks");
    Path source =
        Files.writeString(
            folder.resolve("Manual.java"),
            IMPORTS + "class Manual {\nKith db;\n" + String.join("", members) + "}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-encoding",
                "UTF-8",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertEquals(0, code, () -> errors.toString(UTF_8));
  }

  @Test
  void eachClassIsOneThatTheTestsRun() throws IOException {
    int classes = 0;
    for (Path page : pages()) {
      for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
        Matcher declared = CLASS.matcher(block.group(1));
        if (declared.lookingAt() && !page.endsWith("spark.md")) {
          assertContains(
              Files.readString(
                  Path.of("src/test/java/io/kithdb/manual", declared.group(1) + ".java")),
              block.group(1));
          classes++;
        }
      }
    }
    assertTrue(classes >= 2, classes + " classes");
  }

  @Test
  void linksLeadSomewhereAndEveryQueryIsListed() throws IOException {
    for (Path page : pages()) {
      Pattern.compile("]\\((?!http|#)([^)#]+)")
          .matcher(Files.readString(page))
          .results()
          .forEach(
              link ->
                  assertTrue(
                      Files.exists(page.resolveSibling(link.group(1))),
                      page + ": " + link.group(1)));
    }
    String queries = Files.readString(Path.of("docs/queries.md"));
    Catalog.ALL.forEach(
        type ->
            assertContains(
                queries,
                "`"
                    + type.name()
                    + "` | `"
                    + type.type().getSimpleName()
                    + "("
                    + String.join(", ", RecordShape.of(type.type()).names())
                    + ")`"));
  }
}
