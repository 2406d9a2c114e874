package io.kithdb.bench.section;

import io.kithdb.bench.peer.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An ordinary question, in Cypher and in DuckDB's SQL. A file holds any number of them, after a
 * heading that is ignored:
 *
 * <pre>
 * -- name: persons-by-browser
 * How many persons use each browser?
 * -- cypher
 * MATCH (p:Person) RETURN p.browserUsed AS browser, count(*) ORDER BY browser
 * -- sql
 * SELECT browser, count(*) FROM Person GROUP BY browser ORDER BY browser
 * </pre>
 *
 * <p>Both texts give the same columns in the same order, sort their rows fully, and have no
 * parameters. The tables are those of {@code duckdb-updates.sql}.
 *
 * @param twin after a line {@code -- twin}, a text in Cypher that should take about as long; or
 *     empty
 * @param sql one text for each {@code -- sql} line, of which the fastest is timed
 */
public record Question(String name, String cypher, String twin, List<String> sql) {
  private static final List<String> OWN_FILES =
      List.of(
          "time", "ranking", "counts", "joins", "paths", "text", "reports", "everyday", "language");
  private static final Pattern BODY =
      Pattern.compile(
          "(?ms).*?^-- cypher\\s*?\\R(.+?)(?:^-- twin\\s*?\\R(.+?))?^-- sql\\s*?\\R(.+)");

  /** The project's own, which are about SF1. */
  public static List<Question> own() {
    return OWN_FILES.stream()
        .map(kind -> "questions/" + kind + ".txt")
        .flatMap(file -> parse(file, Peer.resource(file)).stream())
        .toList();
  }

  /** Those about the air-routes graph. They have no SQL, since Neo4j answers the same text. */
  static List<Question> routes() {
    return Peer.statements("questions/routes.txt").entrySet().stream()
        .map(
            named ->
                new Question(
                    named.getKey(),
                    named.getValue().split("(?m)^-- cypher", -1)[1].strip(),
                    "",
                    List.of()))
        .toList();
  }

  /** Those of a folder's {@code .txt} files. */
  public static List<Question> in(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException(folder + " is not a folder");
    }
    List<Question> questions = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".txt")).sorted().toList()) {
        questions.addAll(parse(file.toString(), Files.readString(file)));
      }
    }
    if (questions.isEmpty()) {
      throw new IllegalArgumentException(folder + " has no .txt file with a line \"-- name: \"");
    }
    Set<String> names = new HashSet<>();
    for (Question question : questions) {
      if (!names.add(question.name())) {
        throw new IllegalArgumentException(folder + " has two questions named " + question.name());
      }
    }
    return questions;
  }

  private static List<Question> parse(String file, String text) {
    List<Question> questions = new ArrayList<>();
    Peer.sections(file, text)
        .forEach(
            (name, body) -> {
              Matcher parts = BODY.matcher(body);
              if (!parts.matches()) {
                throw new IllegalArgumentException(
                    file + ": " + name + " needs a line \"-- cypher\" and then a line \"-- sql\"");
              }
              questions.add(
                  new Question(
                      name,
                      parts.group(1).strip(),
                      Objects.requireNonNullElse(parts.group(2), "").strip(),
                      List.of(parts.group(3).split("(?m)^-- sql\\s*?\\R", -1))));
            });
    return questions;
  }
}
