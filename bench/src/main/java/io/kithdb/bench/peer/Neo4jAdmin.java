package io.kithdb.bench.peer;

import io.kithdb.bench.harness.Processes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.neo4j.cli.AdminTool;

/** Neo4j's importer, in a new process with the collector that its launcher chooses. */
public final class Neo4jAdmin {
  /** The file in a folder that names the others, with one option on each line. */
  public static final String ARGUMENTS = "import.args";

  private Neo4jAdmin() {}

  /** Makes a store in a new home from the files of a folder, in which the importer runs. */
  public static void importFiles(Path folder, Path home, String... options) {
    try {
      Files.createDirectories(home.resolve("conf"));
      Files.writeString(home.resolve("conf/neo4j.conf"), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> words =
        new ArrayList<>(
            List.of(
                Processes.java().toString(),
                "-XX:+UseParallelGC",
                "-cp",
                System.getProperty("java.class.path"),
                AdminTool.class.getName(),
                "database",
                "import",
                "full",
                "neo4j",
                "--max-off-heap-memory=2g",
                "--report-file=" + home.resolve("import.report")));
    words.addAll(List.of(options));
    words.add("@" + ARGUMENTS);
    ProcessBuilder command = new ProcessBuilder(words).directory(folder.toFile());
    command.environment().put("NEO4J_HOME", home.toString());
    command.environment().put("NEO4J_CONF", home.resolve("conf").toString());
    Processes.run(command);
  }
}
