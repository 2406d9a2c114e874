package io.kithdb.bench.peer;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The files that {@link Neo4jImport} has written into a folder. A node's first column is its key,
 * which is an integer, and a relationship's first two are its start and its end. No field has a
 * line break.
 */
public record CsvGraph(Path folder) {
  /** Each file, with those of nodes first. */
  public List<Part> parts() {
    try {
      return Files.readAllLines(folder.resolve(Neo4jAdmin.ARGUMENTS)).stream()
          .map(line -> line.split("=", -1))
          .map(
              words ->
                  new Part(
                      words.length == 3 ? words[1] : "", folder.resolve(words[words.length - 1])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void importIntoNeo4j(Path home, int threads) {
    Neo4jAdmin.importFiles(folder, home, "--id-type=integer", "--threads=" + threads);
  }

  /** One file, whose type is empty if it has nodes. */
  public record Part(String type, Path file) {
    public boolean hasNodes() {
      return type.isEmpty();
    }

    /** The option that names the file to an importer. */
    public String option() {
      return hasNodes() ? "--nodes=" + file : "--relationships=" + type + "=" + file;
    }

    List<String> headings() throws IOException {
      try (BufferedReader lines = Files.newBufferedReader(file)) {
        return List.of(lines.readLine().split(",", -1));
      }
    }
  }
}
