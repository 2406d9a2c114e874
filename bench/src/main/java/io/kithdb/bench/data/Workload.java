package io.kithdb.bench.data;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.release.LinkedBuild;
import io.kithdb.generate.NetworkGenerator;
import io.kithdb.graph.Query;
import io.kithdb.graph.Table;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.catalog.Values;
import io.kithdb.snb.workload.draw.ParameterDraw;
import io.kithdb.update.Update;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A data set, and the queries to cycle through on it.
 *
 * @param rows the most parameter rows of a BI variant or a complex read
 * @param seed of the parameters that are drawn from the data
 */
public record Workload(Path data, Path parameters, int threads, int rows, long seed) {
  /** As many as one day of the official BI run reads. */
  public static final int ROWS = 30;

  static final int COMPLEX_READS = 14;

  private static final int SHORT_READS = 7;
  private static final int SHORT_READ_IDS = 1000;

  /** The given data, or a network that is generated once and kept. */
  public static Workload of(
      @Nullable Path data, @Nullable Path parameters, double scale, int threads) {
    Path folder = data != null ? data : Folders.kept("data").resolve("realistic-" + scale);
    if (data == null && !Files.exists(folder.resolve("parameters"))) {
      NetworkGenerator.generateRealistic(folder, scale, 1);
    }
    return new Workload(
        folder, parameters != null ? parameters : folder.resolve("parameters"), threads, ROWS, 1);
  }

  /** The same data, with parameters that are drawn from it. */
  public Workload drawn() {
    return new Workload(data, DrawnParameters.folder(this), threads, rows, seed);
  }

  public Workload withRows(int most) {
    return new Workload(data, parameters, threads, most, seed);
  }

  /** This workload with twice the rows, for {@link FreshRows} to halve. */
  public Workload doubled() {
    return withRows(2 * rows);
  }

  public Workload withThreads(int count) {
    return new Workload(data, parameters, count, rows, seed);
  }

  public Kith load() {
    return Kith.builder().threads(threads).load(data);
  }

  public Kith loadWithFirstBatch() {
    Kith db = load();
    try (Replay replay = db.replay(data)) {
      replay.applyNext();
    }
    return db;
  }

  /** The first inserts of all days, in order. */
  public List<Update> inserts(Kith db, int most) {
    return LinkedBuild.readInserts(db, data, most);
  }

  /** The 28 BI variants. */
  public Map<String, List<Query<?>>> bi() {
    return read(Catalog.BI_VARIANTS.stream().map(variant -> "bi-" + variant), rows);
  }

  /**
   * The draft queries, on the parameters of their final twins. Draft 18 takes its persons from BI
   * 10.
   */
  public Map<String, List<Query<?>>> drafts() {
    Map<String, List<Query<?>>> finals = bi();
    List<Query<?>> persons = requireNonNull(finals.get("bi-10a"));
    Map<String, List<Query<?>>> queries = new LinkedHashMap<>();
    finals.forEach(
        (variant, twins) -> {
          if (variant.matches("bi-(8|11|14|15|18|19|20)[ab]?")) {
            QueryType draft = Catalog.find(Catalog.find(variant).name() + "-draft");
            queries.put(
                variant + "-draft",
                IntStream.range(0, twins.size())
                    .<Query<?>>mapToObj(
                        i -> {
                          Map<String, String> values = texts(twins.get(i));
                          values.putIfAbsent("date", values.getOrDefault("startDate", ""));
                          values.putIfAbsent(
                              "person1Id", texts(persons.get(i % persons.size())).get("personId"));
                          return draft.create(values);
                        })
                    .toList());
          }
        });
    return queries;
  }

  /** IS 1 to 7, on ids that are drawn evenly from the graph. */
  public static Map<String, List<Query<?>>> shortReads(Kith db) {
    Map<String, List<Query<?>>> queries = new LinkedHashMap<>();
    for (int number = 1; number <= SHORT_READS; number++) {
      QueryType type = Catalog.find("is-" + number);
      boolean byPerson = type.hasParameter("personId");
      SplittableRandom random = new SplittableRandom(number);
      queries.put(
          type.name(),
          db.query(
              graph -> {
                Table table = byPerson ? graph.persons() : graph.messages();
                return Stream.generate(() -> table.id(ParameterDraw.anyRow(table, random)))
                    .limit(SHORT_READ_IDS)
                    .<Query<?>>map(
                        id ->
                            type.create(Map.of(byPerson ? "personId" : "messageId", id.toString())))
                    .toList();
              }));
    }
    return queries;
  }

  /** IS 1 to 7 from files, which only a {@link #drawn} workload has. */
  public Map<String, List<Query<?>>> storedShortReads() {
    return read(
        IntStream.rangeClosed(1, SHORT_READS).mapToObj(number -> "is-" + number), SHORT_READ_IDS);
  }

  /** IC 1 to 14, on drawn parameters if the folder has none for them. */
  public Map<String, List<Query<?>>> complexReads() {
    return (hasComplexReads() ? this : drawn())
        .read(IntStream.rangeClosed(1, COMPLEX_READS).mapToObj(number -> "ic-" + number), rows);
  }

  /** Every query that this workload has parameters for, to warm one JVM with all of them. */
  public Map<String, List<Query<?>>> all(Kith db) {
    Map<String, List<Query<?>>> queries = shortReads(db);
    if (Files.exists(parameters.resolve("bi-1.csv"))) {
      queries.putAll(bi());
      queries.putAll(drafts());
    }
    if (hasComplexReads()) {
      queries.putAll(complexReads());
    }
    return queries;
  }

  /** The share of the rows that have an empty answer, as a percentage. */
  public static String emptyShare(Kith db, List<Query<?>> queries) {
    long empty =
        queries.stream().filter(query -> ParameterDraw.isEmpty(query, db.query(query))).count();
    return Math.round(100.0 * empty / queries.size()) + "%";
  }

  /** A record's components by name. */
  public static Map<String, Object> components(Object instance) {
    Map<String, Object> components = new LinkedHashMap<>();
    Iterator<Object> values = RecordShape.valuesOf(instance).iterator();
    RecordShape.of(instance.getClass())
        .names()
        .forEach(name -> components.put(name, values.next()));
    return components;
  }

  private boolean hasComplexReads() {
    return Files.exists(parameters.resolve("interactive_1_param.txt"));
  }

  private Map<String, List<Query<?>>> read(Stream<String> names, int most) {
    Map<String, List<Query<?>>> queries = new LinkedHashMap<>();
    names.forEach(
        name ->
            queries.put(name, ParameterFile.read(parameters, name).stream().limit(most).toList()));
    return queries;
  }

  private static Map<String, String> texts(Query<?> query) {
    Map<String, String> texts = new HashMap<>();
    components(query).forEach((name, value) -> texts.put(name, Values.text(value)));
    return texts;
  }
}
