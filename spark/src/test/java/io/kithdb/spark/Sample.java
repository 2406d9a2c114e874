package io.kithdb.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.engine.Work;
import io.kithdb.generate.NetworkGenerator;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A generated network whose files a test may spoil, and the ways to compare its two forms. */
public record Sample(Path folder) {
  static final String SNAPSHOT = "initial_snapshot";
  static final LocalDate FIRST_DAY = LocalDate.of(2012, 11, 29);

  public static Sample generate(Path parent, double scale) {
    Path folder = parent.resolve("scale-" + scale);
    NetworkGenerator.generate(folder, scale, 7);
    return new Sample(folder);
  }

  /** A table's file in the snapshot, or among the first day's "inserts" or "deletes". */
  public Path file(String section, String table) {
    Path parts = folder.resolve(section).resolve("dynamic").resolve(table);
    return (section.equals(SNAPSHOT) ? parts : parts.resolve("batch_id=" + FIRST_DAY))
        .resolve("part-00000.csv");
  }

  /** One field of every row of a table of the snapshot. */
  List<String> column(String table, int field) throws IOException {
    return Files.readAllLines(file(SNAPSHOT, table)).stream()
        .skip(1)
        .map(line -> line.split("\\|", -1)[field])
        .toList();
  }

  /** Adds lines to a table, until the result is closed. */
  public AutoCloseable append(String section, String table, List<String> lines) throws IOException {
    Path file = file(section, table);
    if (!Files.exists(file)) {
      Files.createDirectories(file.getParent());
      String header = Files.readAllLines(file(SNAPSHOT, table)).get(0);
      Files.write(file, List.of(section.equals("deletes") ? "deletionDate|id" : header));
    }
    byte[] before = Files.readAllBytes(file);
    Files.write(file, lines, StandardOpenOption.APPEND);
    return () -> Files.write(file, before);
  }

  /** Some parameter rows of each variant. */
  List<Query<?>> queries(int from, int to) {
    return Catalog.BI_VARIANTS.stream()
        .flatMap(
            variant ->
                ParameterFile.read(folder.resolve("parameters"), "bi-" + variant).stream()
                    .limit(to)
                    .skip(from))
        .toList();
  }

  static void assertSameAnswers(Kith expected, ShardedKith actual, List<Query<?>> queries) {
    for (Query<?> query : queries) {
      assertEquals(expected.query(query), actual.query(query), query.toString());
    }
  }

  static void assertSameContents(Kith expected, ShardedKith actual) {
    assertEquals(expected.query(new Contents()), contents(actual));
  }

  static long contents(ShardedKith shards) {
    return shards.queryShards(new Contents(), Long::sum);
  }

  /** The ids of the processes in which a query runs. */
  static Set<Long> holders(ShardedKith shards) {
    return shards.queryShards(
        graph -> Set.of(ProcessHandle.current().pid()),
        (some, others) ->
            Stream.concat(some.stream(), others.stream()).collect(Collectors.toSet()));
  }

  /** A sum of hashes of every forum and message, with their attributes and their edges. */
  private record Contents() implements Query<Long> {
    @Override
    public Long run(Graph graph) {
      long sum = 0;
      try (Work work = Work.begin(graph)) {
        for (int row : Morsels.scan(work, graph.forums()).collect(all -> all).toArray()) {
          sum += forum(graph, row).hashCode();
        }
        for (int row : Morsels.scan(work, graph.messages()).collect(all -> all).toArray()) {
          sum += message(graph, row).hashCode();
        }
      }
      return sum;
    }

    private static List<?> forum(Graph graph, int row) {
      Forums forums = graph.forums();
      return List.of(
          forums.id(row),
          forums.creationDate(row),
          forums.title(row),
          forums.kind(row).name(),
          forums.moderator(row) == Table.NONE ? -1 : graph.persons().id(forums.moderator(row)),
          ids(graph.persons(), forums.members(row)),
          ids(graph.tags(), forums.tags(row)));
    }

    private static List<?> message(Graph graph, int row) {
      Messages messages = graph.messages();
      return List.of(
          messages.id(row),
          messages.creationDate(row),
          messages.text(row),
          messages.length(row),
          messages.language(row),
          messages.locationIp(row),
          messages.browserUsed(row),
          graph.persons().id(messages.creator(row)),
          graph.places().id(messages.country(row)),
          graph.forums().id(messages.forum(row)),
          ids(messages, messages.replies(row)),
          ids(graph.persons(), messages.likers(row)),
          ids(graph.tags(), messages.tags(row)));
    }

    private static List<Long> ids(Table table, Rows rows) {
      return IntStream.of(rows.toArray()).mapToObj(table::id).sorted().toList();
    }
  }
}
