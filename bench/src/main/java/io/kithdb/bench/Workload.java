package io.kithdb.bench;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.catalog.Catalog;
import io.kithdb.catalog.ParameterFile;
import io.kithdb.catalog.QueryType;
import io.kithdb.catalog.Values;
import io.kithdb.generate.NetworkGenerator;
import io.kithdb.graph.Query;
import io.kithdb.graph.Table;
import io.kithdb.reflect.RecordShape;
import io.kithdb.update.Update;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A data set, and the queries to cycle through on it. */
record Workload(Path data, Path parameters, int threads) {
  /** As many as one day of the official BI run reads. */
  private static final int BI_ROWS = 30;

  private static final int SHORT_READ_IDS = 1000;

  /** The given data, or a network that is generated once and kept. */
  static Workload of(@Nullable Path data, @Nullable Path parameters, double scale, int threads) {
    Path folder = data != null ? data : generatedData().resolve("scale-" + scale);
    if (data == null && !Files.exists(folder.resolve("parameters"))) {
      NetworkGenerator.generate(folder, scale, 1);
    }
    return new Workload(
        folder, parameters != null ? parameters : folder.resolve("parameters"), threads);
  }

  static Path generatedData() {
    return Path.of(System.getProperty("kith.bench.data", "target/data"));
  }

  Kith load() {
    return Kith.builder().threads(threads).load(data);
  }

  Kith loadWithFirstBatch() {
    Kith db = load();
    try (Replay replay = db.replay(data)) {
      replay.applyNext();
    }
    return db;
  }

  /** The updates of all days, in order. */
  List<Update> updates(Kith db) {
    List<Update> updates = new ArrayList<>();
    try (Replay replay = db.replay(data)) {
      while (replay.nextDay().isPresent()) {
        updates.addAll(replay.readNext());
      }
    }
    return updates;
  }

  /** The 28 BI variants. */
  Map<String, List<Query<?>>> bi() {
    Map<String, List<Query<?>>> queries = new LinkedHashMap<>();
    Catalog.BI_VARIANTS.forEach(
        variant ->
            queries.put(
                "bi-" + variant,
                ParameterFile.read(parameters, "bi-" + variant).stream().limit(BI_ROWS).toList()));
    return queries;
  }

  /**
   * The draft queries, on the parameters of their final twins. Draft 18 takes its persons from BI
   * 10.
   */
  Map<String, List<Query<?>>> drafts() {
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
  static Map<String, List<Query<?>>> shortReads(Kith db) {
    Map<String, List<Query<?>>> queries = new LinkedHashMap<>();
    for (int number = 1; number <= 7; number++) {
      QueryType type = Catalog.find("is-" + number);
      boolean byPerson = type.hasParameter("personId");
      SplittableRandom random = new SplittableRandom(number);
      queries.put(
          type.name(),
          db.query(
              graph -> {
                Table table = byPerson ? graph.persons() : graph.messages();
                LongArrayList ids = new LongArrayList();
                table.forEach(row -> ids.add(table.id(row)));
                return random
                    .ints(SHORT_READ_IDS, 0, ids.size())
                    .<Query<?>>mapToObj(
                        i ->
                            type.create(
                                Map.of(
                                    byPerson ? "personId" : "messageId",
                                    Long.toString(ids.getLong(i)))))
                    .toList();
              }));
    }
    return queries;
  }

  /** IC 1 to 14. */
  Map<String, List<Query<?>>> complexReads() {
    Map<String, List<Query<?>>> queries = new LinkedHashMap<>();
    IntStream.rangeClosed(1, 14)
        .forEach(
            number -> queries.put("ic-" + number, ParameterFile.read(parameters, "ic-" + number)));
    return queries;
  }

  /** Every query that this workload has parameters for, to warm one JVM with all of them. */
  Map<String, List<Query<?>>> all(Kith db) {
    Map<String, List<Query<?>>> queries = shortReads(db);
    if (Files.exists(parameters.resolve("bi-1.csv"))) {
      queries.putAll(bi());
      queries.putAll(drafts());
    }
    if (Files.exists(parameters.resolve("interactive_1_param.txt"))) {
      queries.putAll(complexReads());
    }
    return queries;
  }

  /** A record's components by name. */
  static Map<String, Object> components(Object instance) {
    Map<String, Object> components = new LinkedHashMap<>();
    Iterator<Object> values = RecordShape.valuesOf(instance).iterator();
    RecordShape.of(instance.getClass())
        .names()
        .forEach(name -> components.put(name, values.next()));
    return components;
  }

  private static Map<String, String> texts(Query<?> query) {
    Map<String, String> texts = new HashMap<>();
    components(query).forEach((name, value) -> texts.put(name, Values.text(value)));
    return texts;
  }
}
